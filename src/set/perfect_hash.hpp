// Gives each of a fixed set of hashes a slot of its own, so that a look-up needs no branch.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "base/memory.hpp"
#include "base/table.hpp"

namespace pawl::detail {

/// Hash and displace. The top bits of a hash name a bucket of one or two keys. Each bucket has a
/// multiplier, chosen so that it takes the low bits of its keys to free slots.
class PerfectHash {
 public:
  /// A view of the table, which a loop can keep in registers.
  struct Slots {
    /// Any other hash than those given gets some slot too.
    [[nodiscard]] std::size_t of(std::uint64_t hash) const noexcept {
      return with(hash, multipliers[hash >> shift]);
    }

    [[nodiscard]] std::size_t with(std::uint64_t hash, std::uint32_t multiplier) const noexcept {
      const std::uint32_t product = static_cast<std::uint32_t>(hash) * multiplier;
      return static_cast<std::size_t>(product * count >> 32);
    }

    const std::uint16_t* multipliers;
    unsigned shift;
    std::uint64_t count;
  };

  /// Takes linear time. False if the hashes are too far from random; two equal ones always are.
  bool build(std::span<const std::uint64_t> hashes);

  [[nodiscard]] Slots slots() const noexcept { return {multipliers_.data(), shift_, count_}; }
  [[nodiscard]] std::size_t memory_usage() const noexcept { return heap_size(multipliers_); }

 private:
  Table<std::uint16_t> multipliers_;
  unsigned shift_ = 63;
  std::uint64_t count_ = 0;
};

}  // namespace pawl::detail
