// The patterns of a run, compiled with -i and -w. Lines, --offsets and rewriting all search this.
#pragma once

#include <cstddef>
#include <pawl/pattern_set.hpp>

#include "search/settings.hpp"
#include "text/pattern_list.hpp"

namespace pawl::cli {

/// Cheap to copy. Threads may share one.
class Matcher {
 public:
  /// A search of lines leaves out the empty pattern and any that holds a line end. In other modes
  /// there is no empty one, and each pattern keeps its index.
  Matcher(const PatternList& patterns, const SearchSettings& settings);

  [[nodiscard]] const PatternSet& set() const { return set_; }
  [[nodiscard]] Case letter_case() const { return letter_case_; }

  /// Whether a match may differ from its pattern in size.
  [[nodiscard]] bool folds() const { return letter_case_ == Case::unicode_insensitive; }

  /// Whether the bytes next to a match have a say in it.
  [[nodiscard]] bool needs_neighbours() const { return folds() || boundary_ == Boundary::word; }

  /// No match is longer than this.
  [[nodiscard]] std::size_t reach() const { return reach_; }

  /// Whether no match can lie within another, so that they start in the order in which they end.
  [[nodiscard]] bool has_one_length() const { return has_one_length_; }

 private:
  Case letter_case_;
  Boundary boundary_;
  std::size_t reach_;
  bool has_one_length_;
  PatternSet set_;
};

}  // namespace pawl::cli
