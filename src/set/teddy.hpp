// Teddy, the SIMD prefilter for a few patterns.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>

#include "set/prefilter_plan.hpp"

namespace pawl::detail {

/// The patterns are dealt into eight buckets, one bit each. For each of a few bytes after a
/// position, two byte shuffles, by its low and its high nibble, give the buckets that allow it. The
/// position is a candidate if one bucket allows them all.
struct Teddy {
  static constexpr std::size_t max_probes = 5;
  static constexpr std::size_t max_patterns = 64;

  struct Probe {
    alignas(16) std::array<std::uint8_t, 16> low{};
    alignas(16) std::array<std::uint8_t, 16> high{};
    std::size_t position = 0;
  };

  Teddy(const ByteList& patterns, const Band& band, bool fold);

  std::array<Probe, max_probes> probes;  ///< The most telling first.
  std::size_t count;
  std::size_t reach;   ///< How many bytes it reads from a candidate on.
  bool has_rare_pair;  ///< Whether the first two probes alone are likely to clear most text.
};

}  // namespace pawl::detail
