// KMP's two tables, for any range of elements. `equal` must be an equivalence relation.
#pragma once

#include <cstddef>
#include <functional>
#include <pawl/detail/elements.hpp>
#include <pawl/detail/kmp.hpp>
#include <vector>

namespace pawl {

/// The LPS table, or prefix function: entry j is the length of the longest proper prefix of
/// pattern[0..j] that is also its suffix. It has m entries.
template <class Sequence, class Equal = std::equal_to<>>
[[nodiscard]] constexpr std::vector<std::size_t> prefix_table(Sequence&& pattern,
                                                              Equal equal = {}) {
  const auto elements = detail::copy_elements<detail::ElementOf<Sequence>>(pattern);
  const auto borders = detail::border_table(elements, equal);
  return std::vector<std::size_t>(borders.begin() + 1, borders.end());
}

/// Knuth's table: entry j is the pattern index to compare next after a mismatch at j, or -1 for
/// "advance the text". It has m + 1 entries; the last says where to resume after a match.
template <class Sequence, class Equal = std::equal_to<>>
[[nodiscard]] constexpr std::vector<std::ptrdiff_t> failure_table(Sequence&& pattern,
                                                                  Equal equal = {}) {
  return detail::knuth_table(detail::copy_elements<detail::ElementOf<Sequence>>(pattern), equal);
}

}  // namespace pawl
