// Hands the locale's rules of case and of words to the library.
#include "search/matcher.hpp"

#include <algorithm>
#include <string_view>

#include "text/locale.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

// No character is over three times the size of one that it equals.
constexpr std::size_t max_growth = 3;

bool reads_utf8(const SearchSettings& settings) { return locale_is_utf8() && !settings.hex; }

// Whether the patterns go beyond ASCII, but only in bytes that are not text.
bool are_raw_bytes(const PatternList& patterns) {
  return !is_ascii(patterns.bytes()) &&
         std::ranges::none_of(patterns, [](std::string_view pattern) {
           return !is_ascii(pattern) && is_utf8(pattern);
         });
}

// Whether no pattern holds a character beyond ASCII, and one ends in the first bytes of such a one.
bool seek_cut_characters(const PatternList& patterns) {
  const auto is_cut = [](std::string_view pattern) { return unfinished_tail(pattern) != 0; };
  return std::ranges::any_of(patterns, is_cut) &&
         std::ranges::all_of(patterns, [](std::string_view pattern) {
           return count_characters(pattern) == pattern.size();
         });
}

Case case_for(const PatternList& patterns, const SearchSettings& settings) {
  if (!settings.ignore_case) return Case::sensitive;
  // Read as characters, binary data would hide a signature whose last byte happens to start one.
  // In lines, grep too lets a match end inside a character, though not start there.
  const bool bytewise =
      are_raw_bytes(patterns) && (settings.mode != Mode::lines || seek_cut_characters(patterns));
  return reads_utf8(settings) && !bytewise ? Case::unicode_insensitive : Case::ascii_insensitive;
}

bool have_one_length(const PatternList& patterns, bool in_characters) {
  if (!in_characters || is_ascii(patterns.bytes())) {
    return patterns.bytes().size() == patterns.size() * patterns.longest();
  }
  const std::size_t length = count_characters(patterns[0]);
  return std::ranges::all_of(
      patterns, [&](std::string_view pattern) { return count_characters(pattern) == length; });
}

PatternSet compile(const PatternList& patterns, const SearchSettings& settings, Case letter_case,
                   Boundary boundary) {
  const bool old_forms = settings.ignore_case && holds_old_forms(patterns.bytes());
  const CharacterRules rules{.cases_of = old_forms ? cases_with_old_forms_of : cases_of,
                             .is_word = is_word_character,
                             .utf8 = reads_utf8(settings)};
  const auto fits_a_line = [&](std::string_view pattern) {
    return !pattern.empty() && pattern.find(settings.line_end) == npos;
  };
  if (settings.mode != Mode::lines || std::ranges::all_of(patterns, fits_a_line)) {
    return PatternSet(patterns, letter_case, boundary, rules);
  }
  PatternList rest;
  for (const std::string_view pattern : patterns) {
    if (fits_a_line(pattern)) rest.push_back(pattern);
  }
  return PatternSet(rest, letter_case, boundary, rules);
}

}  // namespace

Matcher::Matcher(const PatternList& patterns, const SearchSettings& settings)
    : letter_case_(case_for(patterns, settings)),
      boundary_(settings.whole_words ? Boundary::word : Boundary::none),
      reach_(patterns.longest() * (folds() ? max_growth : 1)),
      has_one_length_(have_one_length(patterns, folds())),
      set_(compile(patterns, settings, letter_case_, boundary_)) {}

}  // namespace pawl::cli
