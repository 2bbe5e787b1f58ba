// The patterns of a run, compiled with the options for matching. Every mode searches this.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <pawl/pattern_set.hpp>
#include <vector>

#include "search/settings.hpp"
#include "text/pattern_list.hpp"

namespace pawl::cli {

/// Cheap to copy. Threads may share one.
class Matcher {
 public:
  /// A search of lines leaves out the empty pattern and any that holds a line end. In other modes
  /// there is no empty one, and each pattern keeps its index. Throws std::runtime_error.
  Matcher(const PatternList& patterns, const SearchSettings& settings);

  [[nodiscard]] const PatternSet& set() const { return set_; }

  /// The base64 patterns once more, in a set that passes over line breaks and indentation.
  struct Wrapped {
    PatternSet set;
    std::vector<std::size_t> indexes;  ///< What the main set reports for each of its patterns.
  };

  /// Null if no pattern is base64.
  [[nodiscard]] const Wrapped* wrapped() const { return wrapped_.get(); }

  /// The unit in which all matches of one pattern have the same length and the same suffixes.
  enum class Unit { bytes, characters, none };
  [[nodiscard]] Unit unit() const { return unit_; }

  /// How many bytes on each side of a match can decide whether it is one.
  [[nodiscard]] std::size_t context() const { return context_; }

  /// Whether a match can lie wholly in a hole.
  [[nodiscard]] bool matches_nuls() const { return matches_nuls_; }

  /// No match is longer than this.
  [[nodiscard]] std::size_t reach() const {
    return std::max(set_.max_match_length(), wrapped_ ? wrapped_->set.max_match_length() : 0);
  }

  /// Whether no match can lie within another, so that they start in the order in which they end.
  [[nodiscard]] bool has_one_length() const { return has_one_length_; }

 private:
  Matcher(const PatternList& patterns, const SearchSettings& settings,
          const pawl::Options& options);

  Unit unit_;
  std::size_t context_;
  bool matches_nuls_;
  bool has_one_length_;
  PatternSet set_;
  std::shared_ptr<const Wrapped> wrapped_;
};

}  // namespace pawl::cli
