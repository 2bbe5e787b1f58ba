#include "set/teddy.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <vector>

#include "base/ascii.hpp"
#include "base/commonness.hpp"
#include "base/tuning.hpp"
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

/// Moves to the front the two probes that alone are likely to let the least through, and returns
/// the share of positions that that is.
float put_best_pair_first(const ByteList& patterns, const Band& band, Positions& positions) {
  const std::size_t count = std::min(band.bytes, band.shortest);
  std::array<std::size_t, 2> best = {0, 1};
  float lowest = std::numeric_limits<float>::infinity();
  for (std::size_t second = 1; second < count; ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      float leak = 0;
      for (std::size_t i = 0; i < patterns.size(); ++i) {
        if (!band.holds(patterns[i])) continue;
        const std::uint8_t* const bytes = bytes_of(patterns[i]);
        leak +=
            usual_frequency[bytes[positions[first]]] * usual_frequency[bytes[positions[second]]];
      }
      // Neighbours tend to come together.
      if (positions[first] + 1 == positions[second] || positions[second] + 1 == positions[first])
        leak *= 2;
      if (leak >= lowest) continue;
      lowest = leak;
      best = {first, second};
    }
  }
  std::swap(positions[0], positions[best[0]]);
  std::swap(positions[1], positions[best[1]]);
  return lowest;
}

}  // namespace

Teddy::Teddy(const ByteList& patterns, const Band& band, bool fold) : count(band.bytes) {
  Positions positions = best_positions(patterns, band);
  has_rare_pair = put_best_pair_first(patterns, band, positions) < tuning::rare_pair_share;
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
