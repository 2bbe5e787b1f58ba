#include "set/teddy.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "base/ascii.hpp"
#include "base/words.hpp"

namespace pawl::detail {
namespace {

using Positions = std::array<std::size_t, filtered_length>;

/// The first `band.bytes` are the most telling, the best first.
Positions best_positions(const ByteList& patterns, const Band& band) {
  Positions positions{};
  std::iota(positions.begin(), positions.end(), 0);
  const Leaks leaks = leaks_of(patterns, band);
  std::size_t* const first = positions.data();
  std::partial_sort(first, first + std::min(band.bytes, band.shortest), first + band.shortest,
                    [&leaks](std::size_t a, std::size_t b) { return leaks[a] < leaks[b]; });
  return positions;
}

}  // namespace

Teddy::Teddy(const ByteList& patterns, const Band& band, bool fold) : count(band.bytes) {
  const Positions positions = best_positions(patterns, band);
  for (std::size_t k = 0; k < count; ++k) probes[k].position = positions[k];
  reach = *std::max_element(positions.data(), positions.data() + count) + 1;

  // The probed bytes of each pattern, the first highest, under a bit that tells how many it has.
  std::vector<std::uint64_t> keys;
  keys.reserve(band.count);
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (!band.holds(patterns[i])) continue;
    std::uint64_t key = 1;
    for (std::size_t k = 0; k < count && positions[k] < patterns[i].size(); ++k) {
      const std::uint8_t byte = bytes_of(patterns[i])[positions[k]];
      key = key << 8 | (fold ? ascii_lower(byte) : byte);
    }
    keys.push_back(key);
  }
  // A bucket allows every mix of its patterns' nibbles, so alike ones should share it.
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());

  for (std::size_t i = 0; i < keys.size(); ++i) {
    const auto bucket = static_cast<std::uint8_t>(1U << (i * 8 / keys.size()));
    const std::size_t size = last_bit(keys[i]) / 8;
    for (std::size_t k = 0; k < count; ++k) {
      Probe& probe = probes[k];
      if (k >= size) {
        for (std::uint8_t& entry : probe.low) entry |= bucket;
        for (std::uint8_t& entry : probe.high) entry |= bucket;
        continue;
      }
      const auto byte = static_cast<std::uint8_t>(keys[i] >> (8 * (size - 1 - k)));
      probe.low[byte & 15] |= bucket;
      probe.high[byte >> 4] |= bucket;
      if (fold && is_ascii_letter(byte)) probe.high[(byte ^ case_bit) >> 4] |= bucket;
    }
  }
}

}  // namespace pawl::detail
