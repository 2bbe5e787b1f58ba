// The q-gram filter for long patterns, which reads only a sample of the text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/words.hpp"

namespace pawl::detail {

/// A hashed set of the pattern's substrings of one length (grams). `stride` consecutive windows all
/// contain one gram of the text; if the pattern lacks that gram, none of them can match.
struct GramFilter {
  /// A filter with a stride of 0, which is not to be used.
  GramFilter() = default;
  GramFilter(const std::uint8_t* pattern, std::size_t size, bool fold);

  template <bool Fold, std::size_t Words>
  static std::uint64_t hash(const std::uint8_t* gram) noexcept {
    constexpr std::uint64_t ignored = Fold ? case_bits : 0;
    const std::uint64_t second = Words == 2 ? load_word(gram + 8) | ignored : 0;
    return mix((load_word(gram) | ignored) + (second << 3));
  }

  /// By the top bits of a hash. Bit b is set if such a gram starts in the b-th `place_size` bytes.
  std::vector<std::uint8_t> places;
  unsigned shift = 0;
  std::size_t stride = 0;
  std::size_t place_size = 0;
  std::size_t words = 1;  ///< The length of a gram, in words of eight bytes.
};

}  // namespace pawl::detail
