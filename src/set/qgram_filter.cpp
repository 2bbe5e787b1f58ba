#include "set/qgram_filter.hpp"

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

QGramFilter::QGramFilter(const ByteList& patterns, const Band& band, bool ignore_case)
    : stride(band.stride),
      wide(band.wide),
      fold(ignore_case),
      offset(best_offset(patterns, band, stride + band.bytes - 1)),
      hasher{prefix_multipliers(band.bytes), 64 - band.table_bits} {
  const std::size_t slot_size = stride > 8 ? 2 : 1;
  starts.resize(slot_size << band.table_bits);
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (!band.holds(patterns[i])) continue;
    const std::uint8_t* const grams = bytes_of(patterns[i]) + offset;
    for (std::size_t gram = 0; gram < stride; ++gram) {
      const auto slots =
          fold ? hasher.slots<true, true>(grams + gram) : hasher.slots<false, true>(grams + gram);
      // The later a gram lies in the pattern, the earlier the match starts.
      const std::size_t position = stride - 1 - gram;
      for (const std::size_t slot : {slots[0], slots[wide ? 1 : 0]}) {
        starts[slot * slot_size + position / 8] |= static_cast<std::uint8_t>(1U << (position % 8));
      }
    }
  }
}

}  // namespace pawl::detail
