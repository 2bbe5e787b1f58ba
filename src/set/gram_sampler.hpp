// The filter for large sets.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <span>
#include <vector>

namespace pawl::detail {

/// Hashes one short substring (a gram) of the text for each `stride` windows. The table says at
/// which offsets, if any, that gram lies in some pattern, and so which of the windows may match.
class GramSampler {
 public:
  /// Reads up to 15 bytes from the start of a window.
  GramSampler(const ByteList& patterns, bool fold);

  /// Sets one word of `candidates` for each block of windows.
  void skip(const std::uint8_t* text, std::span<std::uint64_t> candidates) const;

 private:
  template <std::size_t Stride, bool Fold>
  void skip_by(const std::uint8_t* text, std::span<std::uint64_t> candidates) const;

  std::vector<std::uint8_t> windows_;
  std::size_t stride_ = 1;
  std::uint64_t multiplier_;
  bool fold_;
};

}  // namespace pawl::detail
