#include "set/gram_sampler.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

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

GramSampler::GramSampler(const ByteList& patterns, const Band& band, bool ignore_case)
    : stride(band.stride),
      wide(band.wide),
      fold(ignore_case),
      offset(best_offset(patterns, band, stride + band.bytes - 1)),
      hasher{prefix_multipliers(band.bytes), 64 - band.table_bits} {
  const std::size_t slot_size = stride > 8 ? 2 : 1;
  windows.resize(slot_size << band.table_bits);
  std::array<std::uint8_t, 32> grams{};
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (!band.holds(patterns[i])) continue;
    std::copy_n(bytes_of(patterns[i]) + offset, stride + band.bytes - 1, grams.begin());
    for (std::size_t gram = 0; gram < stride; ++gram) {
      const auto slots = fold ? hasher.slots<true, true>(grams.data() + gram)
                              : hasher.slots<false, true>(grams.data() + gram);
      // The later a gram lies in the pattern, the earlier the window starts.
      const std::size_t window = stride - 1 - gram;
      for (const std::size_t slot : {slots[0], slots[wide ? 1 : 0]}) {
        windows[slot * slot_size + window / 8] |= static_cast<std::uint8_t>(1U << (window % 8));
      }
    }
  }
}

}  // namespace pawl::detail
