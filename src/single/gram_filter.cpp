#include "single/gram_filter.hpp"

#include <algorithm>

namespace pawl::detail {

GramFilter::GramFilter(const std::uint8_t* pattern, std::size_t size, bool fold)
    : fold_bits_(fold ? case_bits : 0) {
  if (size < 24) return;
  second_word_ = size >= 96 ? 8 : 0;
  stride_ = std::min(size - gram_size() + 1, max_stride);
  bits_.resize((std::size_t{1} << slot_bits) / 64);
  for (std::size_t start = 0; start < stride_; ++start) {
    const std::size_t slot = slot_of(pattern + start);
    bits_[slot / 64] |= std::uint64_t{1} << (slot % 64);
  }
}

}  // namespace pawl::detail
