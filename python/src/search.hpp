// One search of one text, with results in the text's own units.
#pragma once

#include <cstddef>
#include <optional>
#include <pawl/match.hpp>
#include <vector>

#include "patterns.hpp"
#include "values.hpp"

namespace pawl::python {

/// Occurrences lie within the range. As in `re`, the text seems to end where the range does, but
/// what comes before the range still decides whether a word is whole.
///
/// Each call needs the GIL, and releases it for a large range.
class Search {
 public:
  Search(const Patterns& patterns, Text& text, std::optional<Range> range)
      : patterns_(patterns),
        text_(text),
        range_(range),
        in_place_(range && text.wide() ? patterns.in_place(text, range->size()) : nullptr) {}

  /// The leftmost, then longest.
  std::optional<Match> first();
  /// For a single pattern. An offset, or npos.
  std::size_t last();
  std::size_t count(Overlap overlap);
  std::vector<std::uint64_t> tally(Overlap overlap);
  std::vector<Match> all(Overlap overlap);

 private:
  std::optional<Match> first_in(Range range);
  std::optional<Match> first_by_windows(Range range);
  std::optional<Match> first_nearby(Range range);
  std::size_t context_before(std::size_t position);
  std::size_t last_by_windows(Range range);
  std::size_t count_in(Range range, Overlap overlap);
  std::vector<Match> all_in(Range range, Overlap overlap);
  [[nodiscard]] std::size_t reach() const;
  [[nodiscard]] std::size_t next_step(std::size_t step) const;

  /// Gives `work(range)`, for a range that can be searched as a text of its own, or `nothing`.
  template <class Result, class Work>
  Result on_own_text(Result nothing, Work work);

  const Patterns& patterns_;
  Text& text_;
  std::optional<Range> range_;
  const InPlace* in_place_;
};

}  // namespace pawl::python
