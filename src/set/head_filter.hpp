// The second look that a set's candidates get before the automaton runs.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <vector>

#include "set/pattern_head.hpp"
#include "words.hpp"

namespace pawl::detail {

/// The first filters see no further into a window than the shortest pattern of all reaches. This
/// one looks up how long the patterns are that start as the window does, and hashes that much.
/// It has no branches, so a false candidate costs a fraction of what the automaton would spend.
class HeadFilter {
 public:
  HeadFilter(const ByteList& patterns, bool fold);

  /// Reads PatternHead::size bytes.
  [[nodiscard]] bool may_match(const std::uint8_t* window) const noexcept {
    return heads_[head_slot(window)] != 0;
  }

 private:
  using Multipliers = std::array<std::uint64_t, 2>;

  static constexpr std::array<Multipliers, PatternHead::size + 1> by_length = [] {
    std::array<Multipliers, PatternHead::size + 1> table{};
    for (std::size_t length = 1; length < table.size(); ++length) {
      table[length] = {prefix_multiplier(std::min<std::size_t>(length, 8)),
                       3 * prefix_multiplier(length > 8 ? length - 8 : 0)};
    }
    return table;
  }();

  [[nodiscard]] std::size_t start_slot(const std::uint8_t* window) const noexcept {
    return (load_word(window) | fold_bits_) * start_multiplier_ >> shift_;
  }

  [[nodiscard]] std::size_t head_slot(const std::uint8_t* window) const noexcept {
    const Multipliers& multipliers = by_length[lengths_[start_slot(window)]];
    return ((load_word(window) | fold_bits_) * multipliers[0] +
            (load_word(window + 8) | fold_bits_) * multipliers[1]) >>
           shift_;
  }

  std::uint64_t fold_bits_;
  std::uint64_t start_multiplier_;
  unsigned shift_;
  std::vector<std::uint8_t> lengths_;
  std::vector<std::uint8_t> heads_;
};

}  // namespace pawl::detail
