// The filter for small sets.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>

namespace pawl::detail {

/// The patterns are dealt into eight buckets, one bit each. For each of a window's first bytes, two
/// byte shuffles, by its low and its high nibble, give the buckets that allow it. A window is a
/// candidate if one bucket allows them all.
struct NibbleFilter {
  static constexpr std::size_t max_probes = 4;
  static constexpr std::size_t max_patterns = 48;

  struct Probe {
    alignas(16) std::array<std::uint8_t, 16> low{};
    alignas(16) std::array<std::uint8_t, 16> high{};
  };

  NibbleFilter(const ByteList& patterns, bool fold);

  std::array<Probe, max_probes> probes;
  std::size_t count = 0;
};

}  // namespace pawl::detail
