// Finds a match first, and only then its line.
#include "search/lines/line_matcher.hpp"

#include <algorithm>

#include "text/lines.hpp"
#include "text/locale.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

// A fresh search after each chained word may read a pattern's length again. To stay linear, a line
// is read at most this many times, which only a longer pattern in a longer line can use up.
constexpr std::size_t max_readings = 256;

bool has_case_beyond_ascii(std::string_view pattern) {
  for (; !pattern.empty(); pattern.remove_prefix(step_size(pattern))) {
    const std::u32string cases = cases_of(first_character(pattern).code);
    if (cases.size() > 1 && std::ranges::max(cases) >= 0x80) return true;
  }
  return false;
}

// With -o -w, grep's search for fixed strings forgets what precedes the end of the last match. That
// shows only if a pattern starts outside a word, and grep has not turned to regular expressions.
bool grep_chains_words(const PatternList& patterns, const SearchSettings& settings) {
  const auto starts_outside_word = [](std::string_view pattern) {
    return !pattern.empty() && !word_starts_at(pattern, 0);
  };
  if (!settings.whole_words || settings.extends_matching() ||
      std::ranges::none_of(patterns, starts_outside_word))
    return false;
  if (!locale_is_utf8()) {
    return std::ranges::any_of(patterns, [&](std::string_view one) { return one != patterns[0]; });
  }
  return std::ranges::none_of(patterns, [&](std::string_view pattern) {
    return valid_prefix(pattern) < pattern.size() ||
           (settings.ignore_case && has_case_beyond_ascii(pattern));
  });
}

// The first place that follows no word character, in a text that follows one.
std::size_t past_word(std::string_view text) {
  std::size_t at = 0;
  while (word_starts_at(text, at)) at += step_size(text.substr(at));
  if (at == text.size()) return at;
  return at + (locale_is_utf8() ? step_size(text.substr(at)) : 1);
}

}  // namespace

LineMatcher::LineMatcher(const PatternList& patterns, const SearchSettings& settings)
    : matcher_(patterns, settings),
      line_end_(settings.line_end),
      has_empty_(patterns.has_empty()),
      whole_words_(settings.whole_words),
      whole_lines_(settings.whole_lines),
      crlf_(settings.line_end == '\n' && !settings.format.exact_bytes),
      chains_words_(grep_chains_words(patterns, settings)),
      can_restart_(!settings.extends_matching()),
      tests_each_line_(has_empty_ || settings.any_space || settings.skips_or_equates(line_end_) ||
                       (whole_lines_ && settings.stretches())),
      all_patterns_(settings.all_patterns),
      fits_lines_(patterns.bytes().find(line_end_) == npos) {
  for (std::size_t index = 0; all_patterns_ && index < matcher_.set().size(); ++index) {
    if (matcher_.set().first_equal(index) == index) ++distinct_;
  }
  if (has_empty_ && whole_words_ && settings.extends_matching()) empty_word_.emplace(settings);
  if (!whole_lines_ || !settings.stretches()) return;
  PatternList twice;
  twice.push_back(std::string(2, settings.first_unnamed('\x0e', '\x1b')));
  adjacent_ = Matcher(twice, settings).set();
}

void LineMatcher::find_lines(std::string_view text, std::size_t limit,
                             std::vector<LineRun>& runs) const {
  for (std::size_t from = 0; from < text.size() && limit > 0;) {
    const auto found = tests_each_line_ ? Match{from, 0, 0} : matcher_.set().find(text, from);
    if (!found) return;
    const auto place = static_cast<std::size_t>(found->offset);
    const std::size_t begin = from + after_last(text.substr(from, place - from), line_end_);
    const std::size_t end = text.find(line_end_, place + found->length);
    const std::string_view line = text.substr(begin, end - begin);
    from = end + 1;
    if (tests_each_line_ || all_patterns_) {
      if (!matches(line)) continue;
    } else if (whole_lines_ && (place != begin || !fills(line, found->length))) {
      continue;
    }
    --limit;
    if (runs.empty() || runs.back().end != begin) runs.push_back({begin, begin, 0});
    runs.back().end = from;
    ++runs.back().lines;
  }
}

void LineMatcher::find_matches(std::string_view line, bool after_word,
                               const OnMatch& on_match) const {
  if (whole_lines_) {
    if (const std::size_t length = match_whole(line); length != npos) on_match(0, length);
    return;
  }
  const std::size_t empty = find_empty(line, after_word);
  if (empty != npos && !on_match(empty, empty)) return;
  std::size_t from = whole_words_ && after_word ? past_word(line) : 0;
  const auto report = [&](const Match& match) {
    const std::size_t begin = from + static_cast<std::size_t>(match.offset);
    return on_match(begin, begin + match.length);
  };
  for (std::size_t read = 0; chains_words_ && read < max_readings * line.size();
       read += std::min(reach(), line.size())) {
    const auto found = matcher_.set().find(line.substr(from));
    if (!found || !report(*found)) return;
    from += static_cast<std::size_t>(found->offset) + found->length;
  }
  for (const Match match : matcher_.set().find_all(line.substr(from), Overlap::no)) {
    if (!report(match)) return;
  }
}

// Whether a match of this length at the start of `line` satisfies -x.
bool LineMatcher::fills(std::string_view line, std::size_t length) const {
  return length == line.size() || (crlf_ && line.substr(length) == "\r");
}

// With -w, that takes a place with no word character on either side. As in grep, it may lie between
// the bytes of a sign such as the euro's.
std::size_t LineMatcher::find_empty(std::string_view line, bool after_word) const {
  if (!has_empty_) return npos;
  if (!whole_words_) return 0;
  if (empty_word_) return empty_word_->find(line, after_word);
  for (std::size_t at = 0; at <= line.size(); ++at) {
    if (!word_starts_at(line, at) && !(at == 0 ? after_word : word_ends_at(line, at))) return at;
  }
  return npos;
}

bool LineMatcher::ends_in_word(std::string_view text, bool after_word) const {
  return empty_word_ && empty_word_->ends_in_word(text, after_word);
}

// Whether the options pass over all of `text`. If so, two characters around it match as neighbours.
bool LineMatcher::is_skipped(std::string_view text) const {
  if (text.empty() || !adjacent_) return text.empty();
  const std::string framed = std::string((*adjacent_)[0]).insert(1, text);
  const auto found = adjacent_->find(framed);
  return found && found->length == framed.size();
}

// How much of the line is a match that satisfies -x, or npos.
std::size_t LineMatcher::match_whole(std::string_view line) const {
  if (line.size() > reach() + matcher_.context() + 1) return npos;
  const std::size_t without_cr = line.size() - (crlf_ && line.ends_with('\r') ? 1 : 0);
  const auto covered = [&](std::size_t begin, std::size_t end) {
    const std::size_t size = std::max(end, without_cr);
    return is_skipped(line.substr(0, begin)) && is_skipped(line.substr(end, size - end)) ? size
                                                                                         : npos;
  };
  if (const auto found = matcher_.set().find(line)) {
    const auto begin = static_cast<std::size_t>(found->offset);
    if (const std::size_t size = covered(begin, begin + found->length); size != npos) return size;
  }
  return has_empty_ ? covered(0, 0) : npos;
}

bool LineMatcher::holds_all(std::span<const std::uint64_t> counts) const {
  return fits_lines_ && std::ranges::count(counts, 0U) == 0;
}

bool LineMatcher::matches(std::string_view line) const {
  const PatternSet& set = matcher_.set();
  // A tally takes time for each pattern, so it is made only for a line that may hold them all.
  if (all_patterns_) return set.count(line) >= distinct_ && holds_all(set.tally(line));
  if (whole_lines_) return match_whole(line) != npos;
  return find_empty(line, false) != npos || set.contains(line);
}

}  // namespace pawl::cli
