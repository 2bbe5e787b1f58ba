// One word or a few, in any case, whole or not: leftmost-longest matches in four languages.
#include <algorithm>
#include <clocale>
#include <cwctype>
#include <memory>
#include <pawl/pawl.hpp>
#include <stdexcept>

#include "../src/unicode/utf8.hpp"
#include "cells.hpp"
#include "texts.hpp"

namespace {

namespace unicode = pawl::detail::unicode;

constexpr std::size_t sets_per_cell = 8;

bool is_word_at(std::string_view text, std::size_t at) {
  static const auto utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  if (at >= text.size()) return false;
  const char32_t code = unicode::character_at(text, unicode::character_start(text, at)).code;
  return code == '_' || iswalnum_l(code, utf8) != 0;
}

/// As words_of, but by characters, since dashes and quotation marks lie outside ASCII too.
Words long_words_of(std::string_view text) {
  Words words;
  for (std::size_t end = 0; end < text.size(); ++end) {
    const std::size_t start = end;
    std::size_t letters = 0;
    for (; is_word_at(text, end); ++letters) end += unicode::character_at(text, end).size;
    if (letters >= 4) words.emplace_back(text.substr(start, end - start));
  }
  return words;
}

/// For a peer that knows no words, or is slow with them: tests the ends of what `find(from)` gives.
template <class Find>
Answer by_finding(std::string_view text, bool test_ends, Find find) {
  Answer answer{};
  for (Slice found = find(0); found.data != nullptr;) {
    const std::size_t start = offset_in(text.data(), found.data);
    const std::size_t end = start + found.size;
    const bool counts = !test_ends || (!is_word_at(text, start - 1) && !is_word_at(text, end));
    if (counts) answer.add(start + end);
    found = find(counts ? end : start + unicode::character_at(text, start).size);
  }
  return answer;
}

Run with_pawl(std::string_view text, const Words& words, bool whole) {
  const pawl::PatternSet set(words, pawl::Case::unicode_insensitive,
                             whole ? pawl::Boundary::word : pawl::Boundary::none);
  return [text, set] {
    Answer answer{};
    for (const pawl::Match match : set.find_all(text, pawl::Overlap::no)) {
      answer.add(2 * match.offset + match.length);
    }
    return answer;
  };
}

template <bool TestEnds>
Run with_regex(std::string_view text, const Words& words, bool whole) {
  std::vector<Slice> slices;
  for (const std::string& word : words) slices.push_back(slice(word));
  const std::shared_ptr<Regex> regex(
      regex_compile(slices.data(), slices.size(), whole && !TestEnds), regex_free);
  return [=] {
    return by_finding(text, whole && TestEnds,
                      [&](std::size_t from) { return regex_find(regex.get(), slice(text), from); });
  };
}

/// It takes one word at a time.
Run with_stringzilla(std::string_view text, const Words& words, bool whole) {
  return [=, memos = std::vector<UncasedMemo>(words.size())]() mutable {
    Answer answer{};
    for (std::size_t i = 0; i < words.size(); ++i) {
      answer.add(by_finding(text, whole, [&](std::size_t from) {
        return native().stringzilla_find_uncased(slice(text.substr(from)), slice(words[i]),
                                                 memos[i]);
      }));
    }
    return answer;
  };
}

/// Sets of the text's own words, less those on which the peers disagree with each other:
/// StringZilla's full folding, for one, also equates sharp s with ss.
std::vector<Words> draw_comparable(std::string_view text, std::size_t size, bool whole) {
  std::vector<Words> sets;
  for (const Words& words : draw_sets(distinct(long_words_of(text)), size, 8 * sets_per_cell)) {
    const Answer answer = with_regex<false>(text, words, whole)();
    if (answer == with_regex<true>(text, words, whole)() &&
        answer == with_stringzilla(text, words, whole)()) {
      sets.push_back(words);
    }
    if (sets.size() == sets_per_cell) return sets;
  }
  throw std::runtime_error("the peers agree on too few sets of words");
}

void add_cell(const std::string& name, std::size_t size, bool whole) {
  const Cell cell("any_case", name, std::to_string(size) + (whole ? ", whole" : ""),
                  cached_size * sets_per_cell);
  const auto sets = lazy([=] { return draw_comparable(text_of(name, cached_size), size, whole); });
  const auto add = [&](const char* engine, Run (*prepare)(std::string_view, const Words&, bool)) {
    cell.add(engine, [=] {
      std::vector<Run> searches;
      for (const Words& words : sets())
        searches.push_back(prepare(text_of(name, cached_size), words, whole));
      return all_of(searches);
    });
  };
  add("pawl", with_pawl);
  add("regex", with_regex<false>);
  if (whole) add("regex, ends tested", with_regex<true>);
  add("StringZilla", with_stringzilla);
}

}  // namespace

void add_word_cells() {
  for (const char* name : {"Russian", "Greek", "German", "English"}) {
    for (const std::size_t size : {1U, 4U}) {
      for (const bool whole : {false, true}) add_cell(name, size, whole);
    }
  }
}
