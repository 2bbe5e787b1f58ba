// Where the search for one pattern stands. Plain data, so that it is copied without allocating.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace pawl::detail {

/// What one search has learnt about its text: which pattern positions the prefilter tests.
struct Probes {
  static constexpr std::size_t capacity = 16;
  std::array<std::uint32_t, capacity> positions{};
  std::uint32_t count = 0;
  std::uint32_t replacements = 0;
  std::int64_t lifetime = 0;   ///< Bytes left until the search starts over from its first choice.
  std::int64_t penalty = 0;    ///< The cost of one false candidate.
  std::int64_t debt = 0;       ///< The cost of false candidates, minus the bytes filtered.
  std::int64_t gram_debt = 0;  ///< What the q-gram filter has cost beyond the probes alone.
};

/// KMP's state: the `matched` bytes before `position` equal the start of the pattern.
struct PatternCursor {
  std::size_t position = 0;
  std::size_t matched = 0;
  Probes probes;
};

}  // namespace pawl::detail
