// The second look that a set's marked windows get, before any hop.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <vector>

#include "words.hpp"

namespace pawl::detail {

/// The first filters rely on no more of a window than their shortest pattern has. This one looks up
/// how long the patterns are that start as the window does, and hashes that much. Its tables are
/// small, so a false candidate costs a fraction of a hop.
class StartFilter {
 public:
  static constexpr std::size_t reach = 16;

  StartFilter(const ByteList& patterns, bool fold);

  /// 1 or 0. Reads `reach` bytes.
  [[nodiscard]] std::uint64_t may_match(const std::uint8_t* window) const noexcept {
    const std::size_t bit = head_bit(window);
    return (heads_[bit / 64] >> (bit % 64)) & 1;
  }

 private:
  using Multipliers = std::array<std::uint64_t, 2>;

  static constexpr std::array<Multipliers, reach + 1> by_length = [] {
    std::array<Multipliers, reach + 1> table{};
    for (std::size_t length = 1; length < table.size(); ++length) {
      table[length] = prefix_multipliers(length);
    }
    return table;
  }();

  [[nodiscard]] std::size_t start_slot(const std::uint8_t* window) const noexcept {
    return (load_word(window) | fold_bits_) * start_multiplier_ >> shift_;
  }

  [[nodiscard]] std::size_t head_bit(const std::uint8_t* window) const noexcept {
    const Multipliers& multipliers = by_length[lengths_[start_slot(window)]];
    return ((load_word(window) | fold_bits_) * multipliers[0] +
            (load_word(window + 8) | fold_bits_) * multipliers[1]) >>
           (shift_ - 3);
  }

  std::uint64_t fold_bits_;
  std::uint64_t start_multiplier_ = 0;
  unsigned shift_;
  std::vector<std::uint8_t> lengths_;
  std::vector<std::uint64_t> heads_;  // Eight bits for each slot of `lengths_`.
};

}  // namespace pawl::detail
