// pawl::Searcher beside std::search, on elements wider than a byte.
#include <unicode/unistr.h>

#include <algorithm>
#include <pawl/searcher.hpp>
#include <unordered_map>

#include "cells.hpp"
#include "texts.hpp"

namespace {

constexpr std::size_t elements = std::size_t{128} << 10;
constexpr std::size_t patterns_per_cell = 8;

std::vector<char16_t> utf16(const char* name) {
  const std::string_view text = text_of(name, cached_size);
  const auto wide =
      icu::UnicodeString::fromUTF8({text.data(), static_cast<std::int32_t>(text.size())});
  return {wide.getBuffer(), wide.getBuffer() + elements};
}

/// A number for each word of English.
std::vector<std::uint32_t> token_ids() {
  std::unordered_map<std::string, std::uint32_t> ids;
  std::vector<std::uint32_t> text;
  for (const std::string& word : words_of(text_of("English", set_text_size), 1)) {
    text.push_back(ids.emplace(word, ids.size()).first->second);
  }
  text.resize(elements);
  return text;
}

template <class Make>
void add_row(const char* row, Make make) {
  using Element = typename decltype(make())::value_type;
  using Position = const Element*;
  const auto text = lazy(make);
  for (const std::size_t size : {4U, 16U, 64U}) {
    const Cell cell("searcher", row, std::to_string(size),
                    elements * sizeof(Element) * patterns_per_cell);
    const auto add = [&](const char* engine, auto compile) {
      cell.add(engine, [=] {
        const Position first = text().data();
        const Position last = first + elements;
        std::mt19937_64 random = seeded(size);
        std::vector<Run> searches;
        while (searches.size() < patterns_per_cell) {
          const Position pattern = first + random() % (elements - size);
          searches.emplace_back([=, searcher = compile(pattern, pattern + size)] {
            Answer answer{};
            for (Position at = first; (at = std::search(at, last, searcher)) != last; at += size) {
              answer.add(static_cast<std::size_t>(at - first));
            }
            return answer;
          });
        }
        return all_of(searches);
      });
    };
    add("pawl", [](Position first, Position last) { return pawl::Searcher(first, last); });
    add("std::search",
        [](Position first, Position last) { return std::default_searcher(first, last); });
  }
}

}  // namespace

void add_searcher_cells() {
  add_row("char16_t, English", [] { return utf16("English"); });
  add_row("char16_t, Russian", [] { return utf16("Russian"); });
  add_row("uint32_t, token ids", token_ids);
}
