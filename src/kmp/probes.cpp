#include "kmp/probes.hpp"

#include <cstring>

#include "base/commonness.hpp"

namespace pawl::detail {

FirstProbes rarest_positions(const std::uint8_t* pattern, std::size_t size) noexcept {
  // A long pattern has rare enough bytes in its start. Scores are bytes, so that the baseline
  // instruction set finds the lowest of 16 at once.
  constexpr std::uint8_t related = 15;
  constexpr std::uint8_t taken = 127 + 5 * related;
  std::array<std::uint8_t, 256> scores;
  size = std::min(size, scores.size());
  for (std::size_t i = 0; i < size; ++i) scores[i] = commonness[pattern[i]];
  FirstProbes chosen{};
  for (std::uint32_t& position : chosen) {
    std::uint8_t lowest = scores[0];
    for (std::size_t i = 0; i < size; ++i) lowest = std::min(lowest, scores[i]);
    const auto* const found = static_cast<std::uint8_t*>(std::memchr(scores.data(), lowest, size));
    position = static_cast<std::uint32_t>(found - scores.data());
    if (&position == &chosen.back()) break;
    // Neighbours and repeats tend to come together, so they tell less than their rank suggests.
    const std::uint8_t byte = pattern[position];
    for (std::size_t i = 0; i < size; ++i) {  // GCC vectorises a mask here, and not a choice.
      scores[i] = static_cast<std::uint8_t>(scores[i] + (related & -int{pattern[i] == byte}));
    }
    if (position > 0) scores[position - 1] += related;
    if (position + 1 < size) scores[position + 1] += related;
    scores[position] = taken;
  }
  return chosen;
}

void learn(Probes& probes, const FirstProbes& first, Outcome outcome) noexcept {
  if (probes.replacements == tuning::most_probe_replacements) {
    // Even the full set of probes lets false candidates through. Start again, and settle for the
    // fewest probes that let twice as many through.
    return restore_first(probes, first,
                         std::max<std::uint64_t>(outcome.bytes / outcome.mismatches / 2, 1));
  }
  const auto* const known = probes.positions.data();
  if (std::find(known, known + probes.count, outcome.last_mismatch) != known + probes.count) return;
  const std::size_t slot = probes.count < Probes::capacity ? probes.count++ : probes.replacements++;
  probes.positions[slot] = static_cast<std::uint32_t>(outcome.last_mismatch);
  probes.controller = {};
}

}  // namespace pawl::detail
