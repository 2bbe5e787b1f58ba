// A guess at how common each byte is, for choosing the bytes that a prefilter tests.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace pawl::detail {

/// In a text where a pattern that holds the byte would be sought. The letter `e` has 115, and a
/// byte with 9 less is about half as common. A wrong guess costs only time.
inline constexpr std::array<std::uint8_t, 256> commonness = [] {
  using namespace std::string_view_literals;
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

/// The same as a share of the text.
inline constexpr std::array<float, 256> usual_frequency = [] {
  std::array<float, 128> by_rank = {0.1F / 7000};
  for (std::size_t rank = 1; rank < by_rank.size(); ++rank)
    by_rank[rank] = by_rank[rank - 1] * 1.08F;
  std::array<float, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) table[byte] = by_rank[commonness[byte]];
  return table;
}();

}  // namespace pawl::detail
