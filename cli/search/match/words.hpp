// Finds occurrences that no word character adjoins (-w), in linear time for any set of patterns.
//
// The quick way is to test both ends of each occurrence. But patterns that are suffixes of one
// another can occur many times for each byte. On such a line, marks are written into the text at
// each place where a word may start or end, and into the patterns likewise, so that a plain search
// for the marked patterns finds whole words and nothing else.
#pragma once

#include <pawl/pattern_set.hpp>

#include "search/match/lazy.hpp"
#include "search/match/matcher.hpp"

namespace pawl::cli {

class Words {
 public:
  /// `set` is compiled from `patterns`, which must outlive this.
  Words(const PatternList& patterns, const PatternSet& set, const MatchRules& rules)
      : patterns_(&patterns), set_(set), rules_(rules) {}

  [[nodiscard]] bool contains(std::string_view line) const;

  /// As Matcher::find_matches, without the empty pattern.
  void find(std::string_view line, bool after_word, const Matcher::OnMatch& on_match) const;

 private:
  [[nodiscard]] const PatternSet& marked_set() const;
  void find_marked(std::string_view line, bool after_word, const Matcher::OnMatch& on_match) const;

  const PatternList* patterns_;
  PatternSet set_;
  MatchRules rules_;
  Lazy<PatternSet> marked_set_;
};

/// The first place with no word character on either side, or npos. As in grep, it may lie between
/// the bytes of a sign such as the euro's.
std::size_t find_empty_word(std::string_view line, bool after_word);

}  // namespace pawl::cli
