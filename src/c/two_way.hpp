// Crochemore and Perrin's Two-Way search, for when KMP's table cannot be had: it is linear too, and
// needs no memory.
//
// The pattern is cut in two at a critical point, where no repetition that spans the cut is shorter
// than the pattern's period. The right half is compared first, and a mismatch there shifts the
// pattern past all that matched. If the left half then fails, the shift is a period.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string_view>

#include "base/work.hpp"

namespace pawl::detail {

struct Suffix {
  std::size_t start = 0;
  std::size_t period = 1;
};

/// The suffix that comes last in the dictionary whose letters `less` orders.
template <class Less>
Suffix greatest_suffix(std::string_view pattern, Less less) noexcept {
  Suffix best;
  std::size_t rival = 1;
  for (std::size_t same = 0; rival + same < pattern.size();) {
    count_work();
    const char own = pattern[best.start + same];
    const char other = pattern[rival + same];
    if (less(own, other)) {
      best = {rival++, 1};
      same = 0;
    } else if (less(other, own)) {
      rival += same + 1;
      best.period = rival - best.start;
      same = 0;
    } else if (++same == best.period) {
      rival += same;
      same = 0;
    }
  }
  return best;
}

/// The offset of the first occurrence of a pattern that is not empty, or npos.
inline std::size_t two_way_find(std::string_view text, std::string_view pattern) noexcept {
  const Suffix ascending = greatest_suffix(pattern, std::less());
  const Suffix descending = greatest_suffix(pattern, std::greater());
  const auto [cut, period] = ascending.start > descending.start ? ascending : descending;
  const std::size_t size = pattern.size();
  const bool periodic = pattern.substr(0, cut) == pattern.substr(period, cut);
  const std::size_t shift = periodic ? period : std::max(cut, size - cut) + 1;

  std::size_t known = 0;  // So many bytes of the pattern match already.
  for (std::size_t at = 0; at + size <= text.size();) {
    std::size_t right = std::max(cut, known);
    for (; right < size && pattern[right] == text[at + right]; ++right) count_work();
    count_work();
    if (right < size) {
      at += right - cut + 1;
      known = 0;
      continue;
    }
    std::size_t left = cut;
    for (; left > known && pattern[left - 1] == text[at + left - 1]; --left) count_work();
    if (left <= known) return at;
    at += shift;
    known = periodic ? size - period : 0;
  }
  return std::string_view::npos;
}

}  // namespace pawl::detail
