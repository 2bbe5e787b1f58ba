// The matcher for -i in a UTF-8 locale.
//
// A vector search for every spelling of a short fragment of each pattern finds the lines that might
// match. Only those are folded, and then searched for the folded patterns. Patterns in ASCII need
// none of this, except in the rare text that has a dotless i or a long s, which equal I and S.
#pragma once

#include <optional>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>

#include "search/match/byte_matcher.hpp"
#include "search/match/folding.hpp"
#include "search/match/lazy.hpp"

namespace pawl::cli {

class UnicodeMatcher final : public Matcher {
 public:
  /// `patterns` must outlive this.
  UnicodeMatcher(const PatternList& patterns, const MatchRules& rules);

  /// Whether ASCII's case falls short for these patterns.
  static bool is_needed(const PatternList& patterns);

  void find_lines(std::string_view text, std::size_t limit,
                  std::vector<LineRun>& runs) const override;
  void find_matches(std::string_view line, bool after_word, const OnMatch& on_match) const override;

 private:
  [[nodiscard]] const Folding& folding() const;
  [[nodiscard]] PatternList fold_all(const PatternList& patterns) const;
  [[nodiscard]] bool needs_folding(std::string_view text) const;
  /// Unset if every line has to be tried.
  [[nodiscard]] const std::optional<PatternSet>& fragments() const;

  Lazy<Folding> folding_;
  bool ascii_;
  PatternList folded_;  // Empty if the patterns are ASCII.
  const PatternList* patterns_;
  ByteMatcher bytes_;
  std::vector<Pattern> strays_;  // Those that equal a letter of ASCII patterns.
  Lazy<std::optional<PatternSet>> fragments_;
};

}  // namespace pawl::cli
