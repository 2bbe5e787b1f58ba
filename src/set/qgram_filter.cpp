#include "set/qgram_filter.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace pawl::detail {
namespace {

/// Where the most telling `span` bytes of the band's patterns start.
std::size_t best_offset(const ByteList& patterns, const Band& band, std::size_t span) {
  if (span == band.shortest) return 0;
  const Leaks leaks = leaks_of(patterns, band);
  std::size_t best = 0;
  double lowest = std::numeric_limits<double>::infinity();
  for (std::size_t offset = 0; offset + span <= band.shortest; ++offset) {
    const double leak = std::accumulate(leaks.data() + offset, leaks.data() + offset + span, 0.0);
    if (leak < lowest) {
      lowest = leak;
      best = offset;
    }
  }
  return best;
}

}  // namespace

QGramFilter::QGramFilter(const ByteList& patterns, const Band& band, bool ignore_case)
    : stride(band.stride),
      wide(band.wide),
      offset(best_offset(patterns, band, stride + band.bytes - 1)),
      reach(offset + stride + (wide ? 15 : 7)),
      hasher{prefix_multipliers(band.bytes), 64 - band.table_bits} {
  const std::size_t slot_size = wide ? 8 : stride > 8 ? 2 : 1;
  starts.resize(slot_size << band.table_bits);
  const auto hash_of = [&](const std::uint8_t* gram) {
    if (wide) return ignore_case ? hasher.hash<true, true>(gram) : hasher.hash<false, true>(gram);
    return ignore_case ? hasher.hash<true, false>(gram) : hasher.hash<false, false>(gram);
  };
  // The writes are put off a little, so that their cache misses overlap.
  std::array<std::pair<std::uint8_t*, std::uint64_t>, 32> waiting;
  waiting.fill({starts.data(), 0});
  const auto write = [this](const auto& entry) {
    if (wide) return store_word(entry.first, load_word(entry.first) | entry.second);
    entry.first[entry.second >> 8 != 0 ? 1 : 0] |=
        static_cast<std::uint8_t>(entry.second | entry.second >> 8);
  };
  for (std::size_t i = 0, turn = 0; i < patterns.size(); ++i) {
    if (!band.holds(patterns[i])) continue;
    const std::uint8_t* const grams = bytes_of(patterns[i]) + offset;
    for (std::size_t gram = 0; gram < stride; ++gram) {
      const std::uint64_t hash = hash_of(grams + gram);
      // The later a gram lies in the pattern, the earlier the match starts.
      std::uint64_t bits = std::uint64_t{1} << (stride - 1 - gram);
      if (wide) {
        const auto [a, b, c] = rotations(hash);
        bits = std::rotl(bits, a) | std::rotl(bits, b) | std::rotl(bits, c);
      }
      std::uint8_t* const slot =
          &starts[static_cast<std::size_t>(hash >> hasher.shift) * slot_size];
      prefetch(slot);
      write(std::exchange(waiting[turn++ % waiting.size()], {slot, bits}));
    }
  }
  std::ranges::for_each(waiting, write);
}

}  // namespace pawl::detail
