// Turns the command's flags and the locale's rules into the library's options.
#include "search/matcher.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "text/escape.hpp"
#include "text/locale.hpp"
#include "text/utf8.hpp"
#include "text/zeros.hpp"

namespace pawl::cli {
namespace {

// The library looks past at most 255 skipped characters and 255 marks, of up to 4 bytes each.
constexpr std::size_t stretched_context = 4096;

// An option that makes sense only for Unicode text reads UTF-8 in any locale.
bool reads_utf8(const SearchSettings& settings) {
  if (settings.hex) return false;
  return locale_is_utf8() || settings.normalizes() || settings.words_by_script ||
         settings.any_space || settings.folds_beyond_ascii() ||
         is_unicode(settings.word_characters);
}

// Whether the patterns go beyond ASCII, but only in bytes that are not text.
bool are_raw_bytes(const PatternList& patterns) {
  return !is_ascii(patterns.bytes()) && std::ranges::none_of(patterns, is_unicode);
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

pawl::Options options_for(const PatternList& patterns, const SearchSettings& settings) {
  CharacterRules rules{.utf8 = reads_utf8(settings)};
  if (locale_is_utf8() || !rules.utf8) {
    const bool old_forms = settings.ignore_case && holds_old_forms(patterns.bytes());
    rules.cases_of = old_forms ? cases_with_old_forms_of : cases_of;
    rules.is_word = is_word_character;
  }
  const Boundary words = settings.words_by_script ? Boundary::word_by_script : Boundary::word;
  return {.letter_case = case_for(patterns, settings),
          .boundary = settings.whole_words ? words : Boundary::none,
          .rules = rules,
          .normalization = settings.normalization,
          .ignore_accents = settings.ignore_accents,
          .any_space = settings.any_space,
          .skip = settings.skip,
          .equate = settings.equate,
          .word_characters = settings.whole_words ? settings.word_characters : ""};
}

Matcher::Unit unit_for(const PatternList& patterns, const SearchSettings& settings, Case cases) {
  if (patterns.has_wildcards() || settings.stretches() || !settings.equate.empty()) {
    return Matcher::Unit::none;
  }
  return cases == Case::unicode_insensitive ? Matcher::Unit::characters : Matcher::Unit::bytes;
}

std::size_t context_for(const SearchSettings& settings, Case cases) {
  if (settings.stretches()) return stretched_context;
  const bool reads_characters =
      cases == Case::unicode_insensitive || settings.whole_words || !settings.equate.empty();
  return reads_characters ? max_character_size : 0;
}

// The library names its own options, and a pattern by its index. The user knows neither.
[[noreturn]] void refuse(std::string message, const PatternList& patterns) {
  const auto reword = [&](std::string_view from, std::string_view to) {
    if (const std::size_t at = message.find(from); at != npos) message.replace(at, from.size(), to);
  };
  reword("pawl: ", "");
  reword("in equate", "in --equate");
  reword("in word_characters", "in --word-chars");
  reword("is also skipped", "also in --skip");
  reword("folds to nothing: all of it is passed over",
         "has only characters that --skip, --ignore-accents or --normalize leaves out");
  const std::size_t space = message.find(' ');
  if (message.starts_with("pattern ")) {
    const std::size_t index = std::stoul(message.substr(space));
    message.replace(0, message.find(' ', space + 1), "the pattern " + in_quotes(patterns[index]));
  } else if (message.starts_with("signature ")) {
    message.replace(0, message.find('(') + 1, "bad hex ");
    reword(") is bad", "");
  }
  throw std::runtime_error(message);
}

PatternSet compile(const PatternList& patterns, const pawl::Options& options) {
  try {
    if (!patterns.has_wildcards()) return {patterns, options};
    PatternList signatures;
    for (std::size_t i = 0; i < patterns.size(); ++i) signatures.push_back(patterns.in_hex(i));
    return PatternSet::from_hex(signatures);
  } catch (const std::invalid_argument& error) {
    refuse(error.what(), patterns);
  }
}

PatternSet compile_for_lines(const PatternList& patterns, char line_end,
                             const pawl::Options& options) {
  if (!patterns.has_empty() && patterns.bytes().find(line_end) == npos) {
    return compile(patterns, options);
  }
  PatternList rest;
  for (const std::string_view pattern : patterns) {
    if (!pattern.empty() && pattern.find(line_end) == npos) rest.push_back(pattern);
  }
  return compile(rest, options);
}

// Mail, PEM and YAML break base64 at any column, and may indent the next line.
Matcher::Wrapped compile_wrapped(const PatternList& patterns, const PatternSet& main,
                                 const pawl::Options& options) {
  PatternList base64;
  std::vector<std::size_t> indexes;
  for (const std::size_t index : patterns.base64()) {
    base64.push_back(patterns[index]);
    indexes.push_back(main.first_equal(index));
  }
  return {compile(base64, {.letter_case = options.letter_case,
                           .boundary = options.boundary,
                           .rules = options.rules,
                           .skip = options.skip + "\r\n \t",
                           .word_characters = options.word_characters}),
          std::move(indexes)};
}

}  // namespace

Matcher::Matcher(const PatternList& patterns, const SearchSettings& settings)
    : Matcher(patterns, settings, options_for(patterns, settings)) {}

Matcher::Matcher(const PatternList& patterns, const SearchSettings& settings,
                 const pawl::Options& options)
    : unit_(unit_for(patterns, settings, options.letter_case)),
      context_(context_for(settings, options.letter_case)),
      matches_nuls_(settings.skips_or_equates('\0') || patterns.has_empty() ||
                    (holds_nul(patterns.bytes()) && std::ranges::any_of(patterns, is_all_zeros))),
      has_one_length_(unit_ == Unit::none ? patterns.size() == 1
                                          : have_one_length(patterns, unit_ == Unit::characters)),
      set_(settings.mode == Mode::lines ? compile_for_lines(patterns, settings.line_end, options)
                                        : compile(patterns, options)) {
  if (patterns.base64().empty()) return;
  wrapped_ = std::make_shared<const Wrapped>(compile_wrapped(patterns, set_, options));
  if (settings.whole_words) context_ = stretched_context;
}

}  // namespace pawl::cli
