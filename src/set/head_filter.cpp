#include "set/head_filter.hpp"

#include <algorithm>
#include <bit>

namespace pawl::detail {

HeadFilter::HeadFilter(const ByteList& patterns, bool fold)
    : fold_bits_(fold ? case_bits : 0),
      start_multiplier_(prefix_multiplier(std::min<std::size_t>(shortest_size(patterns), 8))),
      // About 16 slots to a pattern.
      shift_(64 - std::clamp(static_cast<unsigned>(std::bit_width(patterns.size())) + 4, 10U, 22U)),
      lengths_(std::size_t{1} << (64 - shift_), PatternHead::size),
      heads_(lengths_.size()) {
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    std::uint8_t& length = lengths_[start_slot(PatternHead(patterns[i]).bytes.data())];
    length = static_cast<std::uint8_t>(std::min<std::size_t>(length, patterns[i].size()));
  }
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    heads_[head_slot(PatternHead(patterns[i]).bytes.data())] = 1;
  }
}

}  // namespace pawl::detail
