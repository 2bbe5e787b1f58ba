// Chooses the matcher.
#include "search/match/matcher.hpp"

#include <algorithm>

#include "search/match/byte_matcher.hpp"
#include "search/match/characters.hpp"
#include "search/match/unicode_matcher.hpp"

namespace pawl::cli {

std::unique_ptr<Matcher> make_matcher(const PatternList& patterns, const SearchSettings& settings) {
  const bool unicode =
      settings.ignore_case && locale_is_utf8() && UnicodeMatcher::is_needed(patterns);
  // With -o -w, grep's search for fixed strings forgets what precedes the end of the last match.
  // Its search for regular expressions does not, and grep turns to that one in these cases.
  const auto grep_uses_regex = [&] {
    if (locale_is_utf8())
      return unicode || valid_prefix(patterns.bytes()) < patterns.bytes().size();
    return std::all_of(patterns.begin(), patterns.end(),
                       [&](std::string_view pattern) { return pattern == patterns[0]; });
  };
  const MatchRules rules{
      .letter_case = settings.ignore_case ? Case::ascii_insensitive : Case::sensitive,
      .whole_words = settings.whole_words,
      .whole_lines = settings.whole_lines,
      .crlf = settings.line_end == '\n' && !settings.format.exact_bytes,
      .chained_words = settings.whole_words && !grep_uses_regex(),
      .line_end = settings.line_end};
  if (unicode) return std::make_unique<UnicodeMatcher>(patterns, rules);
  return std::make_unique<ByteMatcher>(patterns, rules);
}

}  // namespace pawl::cli
