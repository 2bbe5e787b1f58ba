// Decides which lines match, and where: the patterns together with -i, -w and -x.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <pawl/match.hpp>
#include <string_view>
#include <vector>

#include "search/settings.hpp"
#include "text/lines.hpp"
#include "text/pattern_list.hpp"

namespace pawl::cli {

/// Adjacent lines of a text, with their line ends.
struct LineRun {
  std::size_t begin;
  std::size_t end;
  std::size_t lines;
  std::size_t lines_before = 0;  ///< In the text; counted only where they are needed.
};

struct MatchRules {
  Case letter_case = Case::sensitive;
  bool whole_words = false;
  bool whole_lines = false;
  bool crlf = false;  ///< Whether a whole line may be followed by a CR.
  /// Whether, with whole_words, a match may start where the last one ended whatever precedes it.
  bool chained_words = false;
  char line_end = '\n';
};

/// Everything here takes linear time. Threads may share one.
class Matcher {
 public:
  /// Returns false to stop.
  using OnMatch = std::function<bool(std::size_t begin, std::size_t end)>;

  Matcher(const MatchRules& rules, std::size_t reach) : rules_(rules), reach_(reach) {}
  virtual ~Matcher() = default;

  /// Appends the matching lines of `text`, which is whole lines, until there are `limit` of them.
  virtual void find_lines(std::string_view text, std::size_t limit,
                          std::vector<LineRun>& runs) const = 0;

  /// Reports the leftmost, then longest, matches that do not overlap. If the empty pattern matches,
  /// its first match is reported before them. `after_word` says that `line` is the rest of a line,
  /// and follows a word character.
  virtual void find_matches(std::string_view line, bool after_word,
                            const OnMatch& on_match) const = 0;

  [[nodiscard]] const MatchRules& rules() const { return rules_; }

  /// No match is longer than this.
  [[nodiscard]] std::size_t reach() const { return reach_; }

 protected:
  /// find_lines, given `next(from)` for a place in the first line that might match, or npos, and
  /// `accept(line)`. Lines without such a place are never looked for.
  template <class Next, class Accept>
  void collect_lines(std::string_view text, std::size_t limit, std::vector<LineRun>& runs,
                     Next next, Accept accept) const {
    for (std::size_t from = 0; from < text.size() && limit > 0;) {
      const std::size_t place = next(from);
      if (place == npos) return;
      const std::size_t begin = from + after_last(text.substr(from, place - from), rules_.line_end);
      const std::size_t end = text.find(rules_.line_end, place);
      from = end + 1;
      if (!accept(text.substr(begin, end - begin))) continue;
      --limit;
      if (runs.empty() || runs.back().end != begin) runs.push_back({begin, begin, 0});
      runs.back().end = from;
      ++runs.back().lines;
    }
  }

 private:
  MatchRules rules_;
  std::size_t reach_;
};

/// `patterns` must outlive the result.
std::unique_ptr<Matcher> make_matcher(const PatternList& patterns, const SearchSettings& settings);

}  // namespace pawl::cli
