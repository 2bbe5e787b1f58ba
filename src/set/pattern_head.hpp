// The first bytes of the patterns, which are all that a set's filters look at.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <string_view>

#include "words.hpp"

namespace pawl::detail {

/// Padded with zeros, so that it can be hashed exactly as a window of the text is.
struct PatternHead {
  static constexpr std::size_t size = 16;

  explicit PatternHead(std::string_view pattern) {
    std::copy_n(bytes_of(pattern), std::min(pattern.size(), size), bytes.begin());
  }

  std::array<std::uint8_t, size> bytes{};
};

/// At most the size of a head.
inline std::size_t shortest_size(const ByteList& patterns) {
  std::size_t shortest = PatternHead::size;
  for (std::size_t i = 0; i < patterns.size(); ++i)
    shortest = std::min(shortest, patterns[i].size());
  return shortest;
}

/// Multiplying a word by this hashes its first `bytes` bytes, as the others overflow.
constexpr std::uint64_t prefix_multiplier(std::size_t bytes) {
  return bytes == 0 ? 0 : (mix(1) >> (64 - 8 * bytes) | 1) << (64 - 8 * bytes);
}

}  // namespace pawl::detail
