// Finds room in a double array for one family of children after another.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/words.hpp"
#include "base/work.hpp"

namespace pawl::detail {

inline constexpr std::size_t symbol_limit = 259;  // None, the bytes and two boundaries.

/// A child lies at its family's base plus its symbol. The first symbol_limit slots stay empty, for
/// the nodes without children.
///
/// With `Distinct`, no two families have one base, and no base is 1 or a multiple of 256. A slot's
/// symbol then tells whose it is.
template <bool Distinct>
class Placer {
 public:
  /// `family` is sorted. Returns a base above 0 at which all its slots were free.
  std::size_t place(std::span<const std::uint16_t> family) {
    used_.resize(std::max(used_.size(), (end_ + 2 * symbol_limit) / 64 + 3));
    while (Distinct && bases_.size() < used_.size()) bases_.push_back(bases_.size() % 4 == 0);
    while (((used_[first_free_ / 64] >> (first_free_ % 64)) & 1) != 0) ++first_free_;
    // Any hole takes an only child. A family looks only at the latest slots, which bounds the time.
    const bool fits_any = !Distinct && family.size() == 1;
    std::size_t base = std::max(first_free_, fits_any ? 0 : end_ - lookback) - family.front();
    std::uint64_t fits = 0;
    while ((fits = free_bases(base, family)) == 0) base += 64;
    base += first_bit(fits);
    for (const std::uint16_t symbol : family) set(used_, base + symbol);
    if (Distinct) set(bases_, base);
    end_ = std::max(end_, base + family.back() + 1);
    return base;
  }

  /// No base and symbol add up to this.
  [[nodiscard]] std::size_t size() const noexcept { return end_ + symbol_limit; }

 private:
  using Bits = std::vector<std::uint64_t>;

  static constexpr std::size_t lookback = 256;

  static void set(Bits& bits, std::size_t at) { bits[at / 64] |= std::uint64_t{1} << (at % 64); }

  static std::uint64_t word_from(const Bits& bits, std::size_t at) {
    return (bits[at / 64] >> (at % 64)) | (bits[at / 64 + 1] << 1 << (63 - at % 64));
  }

  /// Bit i is set if the family fits at base + i.
  [[nodiscard]] std::uint64_t free_bases(std::size_t base,
                                         std::span<const std::uint16_t> family) const {
    count_work(family.size());
    std::uint64_t taken = Distinct ? word_from(bases_, base) : 0;
    for (const std::uint16_t symbol : family) taken |= word_from(used_, base + symbol);
    return ~taken;
  }

  Bits used_;
  Bits bases_ = {0b11};
  std::size_t first_free_ = symbol_limit;
  std::size_t end_ = symbol_limit;
};

}  // namespace pawl::detail
