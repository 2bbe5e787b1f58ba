// The prefilter for many patterns, or long ones.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <vector>

#include "base/words.hpp"
#include "set/prefilter_plan.hpp"

namespace pawl::detail {

/// Hashes one short substring (a q-gram) of the text for each `stride` positions. The table says at
/// which offsets, if any, that gram lies in some pattern, and so at which of the positions a match
/// may start.
///
/// A long stride puts many grams in the table. A wide filter makes up for that with grams of up to
/// 16 bytes instead of 8, each of which must be found in two slots.
struct QGramFilter {
  QGramFilter(const ByteList& patterns, const Band& band, bool ignore_case);

  /// The slots of a gram, which are the same unless the filter is wide.
  struct Hasher {
    template <bool Fold, bool Wide>
    [[nodiscard]] std::array<std::size_t, 2> slots(const std::uint8_t* gram) const noexcept {
      constexpr std::uint64_t ignored = Fold ? case_bits : 0;
      std::uint64_t hash = (load_word(gram) | ignored) * multipliers[0];
      if constexpr (Wide) hash += (load_word(gram + 8) | ignored) * multipliers[1];
      return {hash >> shift, (Wide ? mix(hash) : hash) >> shift};
    }

    std::array<std::uint64_t, 2> multipliers;
    unsigned shift;
  };

  /// How many bytes it may read from a candidate on.
  [[nodiscard]] std::size_t reach() const noexcept { return offset + stride + (wide ? 15 : 7); }

  std::size_t stride;
  bool wide;
  bool fold;
  std::size_t offset = 0;  ///< Of a pattern's first gram.
  Hasher hasher;
  /// A bit for each position of a stride: a byte to a slot, or two for a stride of 16.
  std::vector<std::uint8_t> starts;
};

}  // namespace pawl::detail
