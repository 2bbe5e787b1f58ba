// One call on a short text, with a new text and a new pattern each time.
#include <cstring>
#include <pawl/find.hpp>

#include "cells.hpp"
#include "texts.hpp"

namespace {

constexpr std::size_t calls = 4096;

std::string_view view(Slice bytes) { return {bytes.data, bytes.size}; }

/// Patterns of 3 to 16 bytes, from within the text or from elsewhere.
std::vector<Pair> draw_pairs(std::size_t size, bool present) {
  const std::string_view source = text_of("English", cached_size).substr(0, 64 << 10);
  std::mt19937_64 random = seeded(size);
  const auto part = [&random](std::string_view whole, std::size_t length) {
    return whole.substr(random() % (whole.size() - length + 1), length);
  };
  std::vector<Pair> pairs;
  while (pairs.size() < calls) {
    const std::string_view text = part(source, size);
    const std::string_view pattern = part(present ? text : source, 3 + random() % 14);
    if (present || text.find(pattern) == pawl::npos) pairs.push_back({slice(text), slice(pattern)});
  }
  return pairs;
}

template <class Find>
auto each(Find find) {
  return [find](const Pair* pairs, std::size_t count) {
    Answer answer{};
    for (std::size_t i = 0; i < count; ++i)
      answer.add(find(view(pairs[i].text), view(pairs[i].pattern)) + 1);
    return answer;
  };
}

}  // namespace

void add_one_shot_cells() {
  using Text = std::string_view;
  for (const bool present : {true, false}) {
    for (const std::size_t size : {16U, 32U, 64U, 128U, 256U, 1024U}) {
      const Cell cell("one_shot", present ? "present" : "absent", std::to_string(size), calls);
      const auto pairs = lazy([=] { return draw_pairs(size, present); });
      const auto add = [&](const char* engine, auto find_each) {
        cell.add(engine, [=] { return [=] { return find_each(pairs().data(), calls); }; });
      };
      add("pawl", each([](Text text, Text pattern) { return pawl::find(text, pattern); }));
      add("StringZilla", native().stringzilla_find_each);
      add("memchr", memchr_find_each);
      add("string_view", each([](Text text, Text pattern) { return text.find(pattern); }));
      add("memmem", each([](Text text, Text pattern) {
            return offset_in(text.data(),
                             memmem(text.data(), text.size(), pattern.data(), pattern.size()));
          }));
    }
  }
}
