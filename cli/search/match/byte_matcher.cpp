// Finds an occurrence first, and only then its line and whether -w or -x accept it.
#include "search/match/byte_matcher.hpp"

#include <algorithm>

#include "search/match/characters.hpp"

namespace pawl::cli {
namespace {

PatternSet compile(const PatternList& patterns, const MatchRules& rules) {
  const auto usable = [&](std::string_view pattern) {
    return !pattern.empty() && pattern.find(rules.line_end) == npos;
  };
  if (std::all_of(patterns.begin(), patterns.end(), usable)) {
    return PatternSet(patterns, rules.letter_case);
  }
  PatternList rest;
  for (const std::string_view pattern : patterns) {
    if (usable(pattern)) rest.push_back(pattern);
  }
  return PatternSet(rest, rules.letter_case);
}

}  // namespace

ByteMatcher::ByteMatcher(const PatternList& patterns, const MatchRules& rules)
    : Matcher(rules, patterns.longest()),
      has_empty_(std::find(patterns.begin(), patterns.end(), "") != patterns.end()),
      set_(compile(patterns, rules)),
      words_(patterns, set_, rules) {}

void ByteMatcher::find_lines(std::string_view text, std::size_t limit,
                             std::vector<LineRun>& runs) const {
  if (has_empty_) {
    return collect_lines(
        text, limit, runs, [](std::size_t from) { return from; },
        [this](std::string_view line) { return matches(line); });
  }
  std::size_t begin = 0;
  std::size_t end = 0;
  const auto next = [&](std::size_t from) {
    const auto found = set_.find(text, from);
    if (!found) return npos;
    begin = static_cast<std::size_t>(found->offset);
    end = begin + found->length;
    return begin;
  };
  // The occurrence is the leftmost and longest of its line, which mostly settles the matter.
  const auto accept = [&](std::string_view line) {
    if (rules().whole_lines) {
      const std::size_t length = end - begin;
      return line.data() == text.data() + begin &&
             (length == line.size() || (rules().crlf && line.substr(length) == "\r"));
    }
    if (!rules().whole_words) return true;
    return (!word_ends_at(text, begin) && !word_starts_at(text, end)) || words_.contains(line);
  };
  collect_lines(text, limit, runs, next, accept);
}

bool ByteMatcher::matches(std::string_view line) const {
  if (rules().whole_lines) return match_whole(line) != npos;
  if (!rules().whole_words) return has_empty_ || set_.contains(line);
  return (has_empty_ && find_empty_word(line, false) != npos) || words_.contains(line);
}

void ByteMatcher::find_matches(std::string_view line, bool after_word,
                               const OnMatch& on_match) const {
  if (rules().whole_lines) {
    const std::size_t length = match_whole(line);
    if (length != npos) on_match(0, length);
    return;
  }
  if (has_empty_) {
    const std::size_t place = rules().whole_words ? find_empty_word(line, after_word) : 0;
    if (place != npos && !on_match(place, place)) return;
  }
  if (rules().whole_words) return words_.find(line, after_word, on_match);
  for (const Match match : set_.find_all(line, Overlap::no)) {
    const auto begin = static_cast<std::size_t>(match.offset);
    if (!on_match(begin, begin + match.length)) return;
  }
}

bool ByteMatcher::is_pattern(std::string_view line) const {
  if (line.empty()) return has_empty_;
  if (line.size() > reach()) return false;
  const auto found = set_.find(line);
  return found && found->length == line.size();
}

std::size_t ByteMatcher::match_whole(std::string_view line) const {
  if (is_pattern(line)) return line.size();
  if (!rules().crlf || !line.ends_with('\r')) return npos;
  line.remove_suffix(1);
  return is_pattern(line) ? line.size() : npos;
}

}  // namespace pawl::cli
