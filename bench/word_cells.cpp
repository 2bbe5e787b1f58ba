// One word or a few, in any case, whole or not: leftmost-longest matches in four languages.
#include <unicode/utf8.h>

#include <algorithm>
#include <clocale>
#include <cwctype>
#include <memory>
#include <pawl/pawl.hpp>
#include <stdexcept>

#include "set_engines.hpp"

namespace {

constexpr std::size_t sets_per_cell = 8;

struct Character {
  UChar32 code;  ///< Negative for an invalid byte.
  std::size_t size;
};

/// The character that the byte at `at` is part of.
Character character_around(std::string_view text, std::size_t at) {
  const auto* const bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  auto end = static_cast<std::int32_t>(at);
  U8_SET_CP_START(bytes, 0, end);
  const std::int32_t start = end;
  UChar32 code = 0;
  // NOLINTNEXTLINE(bugprone-inc-dec-in-conditions): the macro is written so.
  U8_NEXT(bytes, end, static_cast<std::int32_t>(text.size()), code);
  return {code, static_cast<std::size_t>(end - start)};
}

bool is_word_at(std::string_view text, std::size_t at) {
  static const auto utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  if (at >= text.size()) return false;
  const UChar32 code = character_around(text, at).code;
  return code == '_' || iswalnum_l(static_cast<wint_t>(code), utf8) != 0;
}

/// As words_of, but by characters, since dashes and quotation marks lie outside ASCII too.
Words long_words_of(std::string_view text) {
  Words words;
  for (std::size_t end = 0; end < text.size(); ++end) {
    const std::size_t start = end;
    std::size_t letters = 0;
    for (; is_word_at(text, end); ++letters) end += character_around(text, end).size;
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
    found = find(counts ? end : start + character_around(text, start).size);
  }
  return answer;
}

Run with_any_case_set(std::string_view text, const Words& words, bool whole) {
  return leftmost_spans(pawl::PatternSet(words, pawl::Case::unicode_insensitive,
                                         whole ? pawl::Boundary::word : pawl::Boundary::none),
                        text);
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
  add("pawl", with_any_case_set);
  add("regex", with_regex<false>);
  if (whole) add("regex, ends tested", with_regex<true>);
  add("StringZilla", with_stringzilla);
}

/// One word, which must not need escaping in an expression.
void add_single_word(const char* row, const std::function<std::string_view()>& text,
                     const std::string& word, pawl::Case letter_case, pawl::Boundary boundary) {
  const Cell cell("one_word", row, "lead", cached_size);
  cell.add("pawl",
           [=] { return leftmost_spans(pawl::PatternSet({word}, letter_case, boundary), text()); });
  const std::string literal = (letter_case == pawl::Case::sensitive ? "" : "(?i)") + word;
  if (boundary == pawl::Boundary::none) {
    cell.add("regex", [=] { return regex_spans(literal, text()); });
    return;
  }
  cell.add("regex", [=] { return regex_spans("\\b" + literal + "\\b", text()); });
  cell.add("regex, ASCII boundaries",
           [=] { return regex_spans("(?-u:\\b)" + literal + "(?-u:\\b)", text()); });
}

void add_single_words() {
  constexpr pawl::Case exact = pawl::Case::sensitive;
  constexpr pawl::Boundary whole = pawl::Boundary::word;
  const auto english = [] { return ascii_english(cached_size); };
  const auto run_of = [](char byte) {
    return [byte] { return kept(std::string(cached_size, byte)); };
  };
  add_single_word("the", english, "the", exact, whole);
  add_single_word("water", english, "water", exact, whole);
  add_single_word("government", english, "government", exact, whole);
  add_single_word("0000 in zeros", run_of('0'), "0000", exact, whole);
  add_single_word("kkkx in a run of k", run_of('k'), std::string(30, 'k') + 'x',
                  pawl::Case::unicode_insensitive, pawl::Boundary::none);
}

}  // namespace

void add_word_cells() {
  for (const char* name : {"Russian", "Greek", "German", "English"}) {
    for (const std::size_t size : {1U, 4U}) {
      for (const bool whole : {false, true}) add_cell(name, size, whole);
    }
  }
  add_single_words();
}
