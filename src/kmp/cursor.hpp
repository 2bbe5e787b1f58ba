// Where the search for one pattern stands. Plain data, so that it is copied without allocating.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/match.hpp>

#include "base/cost_controller.hpp"

namespace pawl::detail {

/// What one search has learnt about its text: which pattern positions the prefilter tests.
struct Probes {
  static constexpr std::size_t capacity = 16;
  std::array<std::uint32_t, capacity> positions;  ///< Only `count` are set.
  std::uint32_t count = 0;
  std::uint32_t replacements = 0;
  std::uint64_t lifetime = 0;  ///< Bytes left until the search starts over from its first choice.
  std::uint64_t penalty = 0;   ///< The cost of one false candidate.
  CostController controller;   ///< Whether these probes pay, against one more.
  CostController gram_controller;  ///< Whether the q-gram filter does, against the probes alone.
};

/// KMP's state: the `matched` bytes before `position` equal the start of the pattern.
struct PatternCursor {
  std::size_t position = 0;
  std::size_t matched = 0;
  Probes probes;
};

/// The same for a stream. Holding the option here lets all of feed's arguments go in registers.
struct StreamCursor : PatternCursor {
  Overlap overlap = Overlap::yes;
};

}  // namespace pawl::detail
