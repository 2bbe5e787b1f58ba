#include "set/start_filter.hpp"

#include <bit>

namespace pawl::detail {

StartFilter::StartFilter(const ByteList& patterns, bool fold)
    : fold_bits_(fold ? case_bits : 0),
      // Four to eight slots to a pattern.
      shift_(64 - std::clamp(static_cast<unsigned>(std::bit_width(patterns.size())) + 2, 9U, 19U)),
      lengths_(std::size_t{1} << (64 - shift_), reach),
      heads_(lengths_.size() / 8) {
  std::size_t shortest = 8;
  for (std::size_t i = 0; i < patterns.size(); ++i)
    shortest = std::min(shortest, patterns[i].size());
  start_multiplier_ = prefix_multipliers(shortest)[0];

  const auto window_of = [&patterns](std::size_t index) {
    std::array<std::uint8_t, reach> bytes{};
    std::copy_n(bytes_of(patterns[index]), std::min(patterns[index].size(), reach), bytes.begin());
    return bytes;
  };
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    std::uint8_t& length = lengths_[start_slot(window_of(i).data())];
    length = static_cast<std::uint8_t>(std::min<std::size_t>(length, patterns[i].size()));
  }
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const std::size_t bit = head_bit(window_of(i).data());
    heads_[bit / 64] |= std::uint64_t{1} << (bit % 64);
  }
}

}  // namespace pawl::detail
