// The prefilter for many patterns, or long ones.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>

#include "base/table.hpp"
#include "base/words.hpp"
#include "set/prefilter_plan.hpp"

namespace pawl::detail {

/// Hashes one short substring (a q-gram) of the text for each `stride` positions. The table says at
/// which offsets, if any, that gram lies in some pattern, and so where a match may start.
///
/// A narrow filter has grams of up to 8 bytes, and a slot for each with a bit for each position.
/// A wide one has grams of up to 16, and is a blocked Bloom filter: the bits of a gram lie at three
/// rotations of one word. It costs twice as much, and lets far less through for its size.
struct QGramFilter {
  /// `patterns` is padded.
  QGramFilter(const ByteList& patterns, const Band& band, bool ignore_case);

  struct Hasher {
    template <bool Fold, bool Wide>
    [[nodiscard]] std::uint64_t hash(const std::uint8_t* gram) const noexcept {
      constexpr std::uint64_t ignored = Fold ? case_bits : 0;
      const std::uint64_t first = (load_word(gram) | ignored) * multipliers[0];
      if constexpr (!Wide) return first;
      const std::uint64_t both = first + (load_word(gram + 8) | ignored) * multipliers[1];
      return mix(both ^ (both >> 32));
    }

    std::array<std::uint64_t, 2> multipliers;
    unsigned shift;  ///< From a hash to the index of its slot or word.
  };

  static std::array<int, 3> rotations(std::uint64_t hash) noexcept {
    return {static_cast<int>((hash >> 22) % 64), static_cast<int>((hash >> 28) % 64),
            static_cast<int>((hash >> 34) % 64)};
  }

  std::size_t stride;
  bool wide;
  std::size_t offset = 0;  ///< Of a pattern's first gram.
  std::size_t reach;       ///< How many bytes it may read from a candidate on.
  Hasher hasher;
  /// Narrow: a byte to a slot, or two for a stride of 16. Wide: words of eight bytes.
  Table<std::uint8_t> starts;
};

}  // namespace pawl::detail
