// The matcher for patterns that are compared byte by byte, with or without ASCII's case.
#pragma once

#include <pawl/pattern_set.hpp>

#include "search/match/matcher.hpp"
#include "search/match/words.hpp"

namespace pawl::cli {

class ByteMatcher final : public Matcher {
 public:
  /// `patterns` must outlive this.
  ByteMatcher(const PatternList& patterns, const MatchRules& rules);

  void find_lines(std::string_view text, std::size_t limit,
                  std::vector<LineRun>& runs) const override;
  void find_matches(std::string_view line, bool after_word, const OnMatch& on_match) const override;

  /// `line` has no line end.
  [[nodiscard]] bool matches(std::string_view line) const;

 private:
  [[nodiscard]] bool is_pattern(std::string_view line) const;
  /// The length of the pattern that `line` consists of, or npos.
  [[nodiscard]] std::size_t match_whole(std::string_view line) const;

  bool has_empty_;
  PatternSet set_;  // All but the empty pattern.
  Words words_;
};

}  // namespace pawl::cli
