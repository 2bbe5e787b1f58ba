#include "set/set_filter.hpp"

#include <algorithm>
#include <cstring>

#include "words.hpp"
#include "work.hpp"

namespace pawl::detail {

SetFilter::SetFilter(const ByteList& patterns, bool fold)
    : kernels_(&active_kernels()), heads_(patterns, fold) {
  if (patterns.size() <= NibbleFilter::max_patterns && kernels_->nibble_skip != nullptr) {
    nibbles_.emplace(patterns, fold);
  } else {
    grams_.emplace(patterns, fold);
  }
}

std::size_t SetFilter::find(const std::uint8_t* text, std::size_t blocks,
                            std::uint16_t* found) const {
  count_work(blocks);
  std::array<std::uint64_t, max_blocks> bits;
  if (nibbles_) {
    kernels_->nibble_skip(*nibbles_, text, {bits.data(), blocks});
  } else {
    grams_->skip(text, {bits.data(), blocks});
  }
  std::size_t count = 0;
  for (std::size_t b = 0; b < blocks; ++b) {
    for (std::uint64_t rest = bits[b]; rest != 0; rest &= rest - 1) {
      const std::size_t window = b * block_size + first_bit(rest);
      found[count] = static_cast<std::uint16_t>(window);
      count += heads_.may_match(text + window) ? 1U : 0U;
    }
  }
  return count;
}

void CandidateQueue::refill() {
  constexpr std::size_t reach = SetFilter::reach;
  next_ = 0;
  do {
    base_ = filtered_to_;
    const std::uint8_t* const text = bytes_of(text_) + base_;
    const std::size_t left = text_.size() - base_;
    if (left <= reach) {
      // The filter would read past the end, and a stream's next chunk could complete any of these.
      for (count_ = 0; count_ <= left; ++count_)
        found_[count_] = static_cast<std::uint16_t>(count_);
      filtered_to_ = text_.size();
    } else if (left - reach < block_size) {
      std::array<std::uint8_t, block_size + reach> padded{};
      std::memcpy(padded.data(), text, left);
      count_ = filter_.find(padded.data(), 1, found_.data());
      while (count_ != 0 && found_[count_ - 1] >= left - reach) --count_;
      filtered_to_ += left - reach;
    } else {
      const std::size_t blocks = std::min(blocks_, (left - reach) / block_size);
      count_ = filter_.find(text, blocks, found_.data());
      filtered_to_ += blocks * block_size;
      blocks_ = std::min(2 * blocks_, SetFilter::max_blocks);
    }
  } while (count_ == 0);
}

}  // namespace pawl::detail
