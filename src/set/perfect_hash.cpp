#include "set/perfect_hash.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <numeric>
#include <vector>

#include "base/work.hpp"

namespace pawl::detail {

bool PerfectHash::build(std::span<const std::uint64_t> hashes) {
  constexpr std::size_t largest_bucket = 24;
  const auto bits = static_cast<unsigned>(std::bit_width(hashes.size() / 2 | 1));
  shift_ = 64 - bits;
  count_ = hashes.size() + hashes.size() / 14 + 8;
  multipliers_.assign(std::size_t{1} << bits, 1);

  // A counting sort leaves the keys of bucket i from starts[i] to starts[i + 1].
  Table<std::uint32_t> starts(multipliers_.size() + 1);
  for (const std::uint64_t hash : hashes) ++starts[hash >> shift_];
  std::array<std::vector<std::uint32_t>, largest_bucket + 1> by_size;
  for (std::uint32_t bucket = 0; bucket < multipliers_.size(); ++bucket) {
    if (starts[bucket] > largest_bucket) return false;
    if (starts[bucket] != 0) by_size[starts[bucket]].push_back(bucket);
  }
  std::inclusive_scan(starts.begin(), starts.end(), starts.begin());
  Table<std::uint32_t> keys(hashes.size());
  for (const std::uint64_t hash : hashes)
    keys[--starts[hash >> shift_]] = static_cast<std::uint32_t>(hash);

  std::vector<std::uint64_t> taken(static_cast<std::size_t>(count_ / 64 + 1));
  const Slots view = slots();
  const auto flip = [&taken](std::size_t slot) {
    return ((taken[slot / 64] ^= std::uint64_t{1} << (slot % 64)) >> (slot % 64) & 1) != 0;
  };
  const auto try_to_place = [&](std::span<const std::uint32_t> own, std::uint32_t multiplier) {
    count_work();
    std::uint64_t clash = 0;
    for (const std::uint32_t key : own) {
      const std::size_t slot = view.with(key, multiplier);
      clash |= taken[slot / 64] >> (slot % 64);
    }
    if ((clash & 1) != 0) return false;
    // Two of the bucket's own keys may still meet.
    bool apart = true;
    for (const std::uint32_t key : own) apart &= flip(view.with(key, multiplier));
    for (std::size_t i = 0; !apart && i < own.size(); ++i) flip(view.with(own[i], multiplier));
    return apart;
  };

  // The large buckets go first, while most slots are free. A key takes about five tries.
  constexpr std::uint32_t last = std::numeric_limits<std::uint16_t>::max();
  std::size_t tries_left = 32 * hashes.size() + last;
  for (std::size_t size = largest_bucket; size != 0; --size) {
    for (const std::uint32_t bucket : by_size[size]) {
      std::uint32_t multiplier = 1;
      for (; !try_to_place({&keys[starts[bucket]], size}, multiplier); ++multiplier) {
        if (multiplier == last || --tries_left == 0) return false;
      }
      multipliers_[bucket] = static_cast<std::uint16_t>(multiplier);
    }
  }
  return true;
}

}  // namespace pawl::detail
