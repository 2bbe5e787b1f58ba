// Counts of each pattern of a set, over many texts or one that arrives in chunks.
#pragma once

#include <pawl/detail/export.h>

#include <cstdint>
#include <pawl/bytes.hpp>
#include <pawl/detail/box.hpp>
#include <pawl/match.hpp>
#include <pawl/pattern_set.hpp>
#include <vector>

namespace pawl {

/// Sums what PatternSet::tally gives for each text. Feeding takes O(n) however many occurrences
/// there are, and only counts() takes time for the size of the set. A copy saves the state.
class PAWL_EXPORT Tally {
 public:
  explicit Tally(const PatternSet& set, Overlap overlap = Overlap::yes);

  /// Continues the current text.
  void feed(Bytes chunk) noexcept;

  /// Ends the current text, after one last chunk. The counts are kept.
  void finish(Bytes last_chunk = {}) noexcept;

  /// One count for each pattern, in list order. Complete once the text is finished.
  [[nodiscard]] std::vector<std::uint64_t> counts() const;

 private:
  class State;

  detail::Box<State> state_;
};

}  // namespace pawl
