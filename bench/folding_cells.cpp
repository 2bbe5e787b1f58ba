// Searches that ignore accents, compatibility forms and the amount of white space.
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <set>

#include "generated.hpp"
#include "icu.hpp"
#include "set_engines.hpp"

namespace {

constexpr const char* languages[] = {"English", "French", "Vietnamese"};

/// With blanks for the characters that the two ends cut.
std::string_view prose(const std::string& language, std::size_t size) {
  if (language == "English") return ascii_english(size);
  std::string text(text_of(language, size));
  std::fill(text.begin(), std::find(text.begin(), text.end(), '\n'), ' ');
  std::fill(text.rbegin(), std::find(text.rbegin(), text.rend(), '\n'), ' ');
  return kept(text);
}

bool is_plain_word(std::string_view word) {
  return fold_with_icu(word).find_first_not_of(lowercase_letters) == std::string::npos;
}

/// The text's words of five bytes or more, and its pairs of words. No two fold alike.
Words keywords_of(std::string_view text) {
  Words keywords;
  std::set<std::string> folded;
  const auto add = [&](std::string_view keyword) {
    if (keyword.size() >= 5 && folded.insert(fold_with_icu(keyword)).second)
      keywords.emplace_back(keyword);
  };
  std::size_t previous = std::string::npos;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find(' ', start), text.size());
    const std::string_view word = text.substr(start, end - start);
    const bool usable = !word.empty() && is_plain_word(word);
    if (usable) add(word);
    if (usable && previous != std::string::npos) add(text.substr(previous, end - previous));
    previous = usable ? start : std::string::npos;
  }
  return keywords;
}

void add_keywords(const char* language) {
  const auto keywords = lazy([=] { return keywords_of(prose(language, set_text_size)); });
  for (const std::size_t size : {1000U, 20000U}) {
    const GetSetWork work = lazy(
        [=] { return SetWork{prose(language, set_text_size), draw_sets(keywords(), size, 1)}; });
    const Cell cell("folding", language, std::to_string(size), set_text_size);
    add_set_engines(cell, work, {.any_case = true, .whole_words = true, .folded = true});
    cell.add_uncompared("pawl unfolded", with_pawl(work, {.any_case = true, .whole_words = true}));
  }
}

/// What one would write for a lowercase word: each letter's accented forms, then any marks.
std::string expression_ignoring_accents(std::string_view word) {
  static const std::map<std::string, std::string> forms = [] {
    std::map<std::string, std::string> by_letter;
    for (const auto& [first, last] : {std::pair{0x61, 0x7a},
                                      {0xe0, 0x113},
                                      {0x128, 0x129},
                                      {0x168, 0x169},
                                      {0x1a0, 0x1b0},
                                      {0x1ea0, 0x1ef9}}) {
      for (UChar32 code = first; code <= last; ++code) {
        std::string form;
        icu::UnicodeString(code).toUTF8String(form);
        if (u_islower(code) != 0) by_letter[fold_with_icu(form)] += form;
      }
    }
    return by_letter;
  }();
  std::string expression;
  for (const char letter : word) expression += '[' + forms.at({letter}) + "]\\p{Mn}*";
  return expression;
}

void add_one_word(const char* language) {
  constexpr std::size_t count = 8;
  const auto words = lazy([=] {
    Words all = distinct(words_of(fold_with_icu(prose(language, cached_size)), 4));
    std::erase_if(all, [](const std::string& word) { return !is_plain_word(word); });
    return draw_sets(all, count, 1).front();
  });
  const Cell cell("folding", language, "1", cached_size * count);
  const auto add = [&](const char* engine, auto search) {
    cell.add(engine, [=] {
      std::vector<Run> searches;
      for (const std::string& word : words())
        searches.push_back(search(word, prose(language, cached_size)));
      return all_of(searches);
    });
  };
  add("pawl", [](const std::string& word, std::string_view text) {
    pawl::Options options;
    options.ignore_accents = true;
    return leftmost_spans(pawl::PatternSet(Words{word}, options), text);
  });
  add("regex", [](const std::string& word, std::string_view text) {
    return regex_spans(expression_ignoring_accents(word), text);
  });
}

}  // namespace

pawl::PatternSet folded_set(const Words& words, pawl::Boundary boundary) {
  pawl::Options options;
  options.letter_case = pawl::Case::unicode_insensitive;
  options.boundary = boundary;
  options.normalization = pawl::Normalization::nfkc;
  options.ignore_accents = true;
  options.any_space = true;
  return pawl::PatternSet(words, options);
}

void add_folding_cells() {
  for (const char* language : languages) {
    add_one_word(language);
    add_keywords(language);
  }
}
