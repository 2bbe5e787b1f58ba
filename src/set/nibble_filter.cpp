#include "set/nibble_filter.hpp"

#include <algorithm>
#include <vector>

#include "ascii.hpp"
#include "words.hpp"

namespace pawl::detail {

NibbleFilter::NibbleFilter(const ByteList& patterns, bool fold)
    : count(patterns.size() <= 4 ? 3 : max_probes) {
  std::vector<std::string_view> prefixes(patterns.size());
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    prefixes[i] = patterns[i].substr(0, max_probes);
  }
  // A bucket allows every mix of its patterns' nibbles, so alike ones should share it.
  std::sort(prefixes.begin(), prefixes.end(), [](std::string_view a, std::string_view b) {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  });
  for (std::size_t i = 0; i < prefixes.size(); ++i) {
    const auto bucket = static_cast<std::uint8_t>(1U << (i * 8 / prefixes.size()));
    for (std::size_t k = 0; k < max_probes; ++k) {
      Probe& probe = probes[k];
      if (k >= prefixes[i].size()) {
        for (std::uint8_t& entry : probe.low) entry |= bucket;
        for (std::uint8_t& entry : probe.high) entry |= bucket;
        continue;
      }
      const std::uint8_t byte = bytes_of(prefixes[i])[k];
      probe.low[byte & 15] |= bucket;
      probe.high[byte >> 4] |= bucket;
      if (fold && is_ascii_letter(byte)) probe.high[(byte ^ case_bit) >> 4] |= bucket;
    }
  }
}

}  // namespace pawl::detail
