#include "kmp/probes.hpp"

#include <cstring>
#include <string_view>

namespace pawl::detail {
namespace {

using namespace std::string_view_literals;

/// A guess at how common each byte is, in a text where a pattern that holds it would be sought.
/// Only the order matters, and a wrong guess costs little, since the search learns.
constexpr std::array<std::uint8_t, 256> commonness = [] {
  std::array<std::uint8_t, 256> rank{};
  const auto rank_range = [&rank](unsigned first, unsigned last, std::uint8_t value) {
    for (unsigned byte = first; byte <= last; ++byte) rank[byte] = value;
  };
  const auto rank_from = [&rank](std::uint8_t value, std::string_view most_common_first) {
    for (const char byte : most_common_first) {
      rank[static_cast<std::uint8_t>(byte)] = value;
      value -= 2;
    }
  };
  rank_range(0x00, 0xff, 40);
  rank_range(0x80, 0xbf, 90);   // UTF-8 continuation bytes tell letters apart,
  rank_range(0xc2, 0xf0, 200);  // while a script has only a few lead bytes.
  rank_range(0x01, 0x08, 200);  // So it is with the high bytes of alphabets in UTF-16.
  rank_from(254, "\0 \xd0\xd1\xff"sv);
  rank_from(230, "etaoinsr\tlcdh\nu_mpf0g,.ybw-1v"sv);
  rank_from(170, ")(;*=/ETSAIRCx2kNOLDP\"M>:'F\r3B4U856G9H7[]<{}#VW&qjzXKY+|!\\%Q?JZ@$`~^"sv);
  // The second bytes of the commonest Cyrillic letters; 0x80 also fills punctuation and boxes.
  rank_from(196, "\x80\xbe\xb5\xb0\xb8\xbd\x82\x81\xb2\xbb\xba\xbc\xb4\xbf\x83\x8f\x8b\x8c"sv);
  for (std::uint8_t& value : rank) value /= 2;  // A score must fit a byte after its penalties.
  return rank;
}();

}  // namespace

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
                         std::max<std::int64_t>(outcome.bytes / outcome.mismatches / 2, 1));
  }
  const auto* const known = probes.positions.data();
  if (std::find(known, known + probes.count, outcome.last_mismatch) != known + probes.count) return;
  const std::size_t slot = probes.count < Probes::capacity ? probes.count++ : probes.replacements++;
  probes.positions[slot] = static_cast<std::uint32_t>(outcome.last_mismatch);
  probes.debt = 0;
}

}  // namespace pawl::detail
