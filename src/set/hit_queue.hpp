// Sorts hits that arrive nearly in order.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "base/work.hpp"
#include "set/byte_matcher.hpp"

namespace pawl::detail {

/// Inserts into the sorted hits of `ahead`, and returns how many had to move. If there is no room
/// the last is dropped, so the queue holds the first of all that it was given.
template <class Before>
inline std::size_t insert_hit(Lookahead& ahead, const Hit& hit, Before before) noexcept {
  Hit* const hits = ahead.hits.data();
  std::size_t at = ahead.count;
  if (at == Lookahead::capacity) {
    const bool fits = before(hit, hits[--at]);
    ahead.first_dropped = std::min(ahead.first_dropped, fits ? hits[at].start : hit.start);
    if (!fits) return 0;
  } else {
    ++ahead.count;
  }
  const std::size_t last = at;
  for (; at != 0 && before(hit, hits[at - 1]); --at) hits[at] = hits[at - 1];
  hits[at] = hit;
  count_work(1 + last - at);
  return last - at;
}

inline constexpr auto ends_before = [](const Hit& a, const Hit& b) noexcept {
  return EndOrder::of(a) < EndOrder::of(b);
};

}  // namespace pawl::detail
