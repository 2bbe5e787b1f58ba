#include "set/gram_sampler.hpp"

#include <algorithm>
#include <cmath>

#include "set/pattern_head.hpp"
#include "simd/kernels.hpp"
#include "words.hpp"

namespace pawl::detail {
namespace {

constexpr int slot_bits = 16;

/// The chance that two bytes drawn from the patterns are equal, as bits of information per byte.
/// The text is taken to be like the patterns.
double bits_per_byte(const ByteList& patterns) {
  std::array<double, 256> counts{};
  double total = 0;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    for (const char byte : patterns[i].substr(0, PatternHead::size)) {
      ++counts[static_cast<std::uint8_t>(byte)];
      ++total;
    }
  }
  double equal = 0;
  for (const double count : counts) equal += count * count;
  return total == 0 ? 8 : -std::log2(equal / (total * total));
}

}  // namespace

GramSampler::GramSampler(const ByteList& patterns, bool fold)
    : windows_(std::size_t{1} << slot_bits), fold_(fold) {
  const std::size_t shortest = shortest_size(patterns);
  const auto gram_size = [shortest](std::size_t stride) {
    return std::min<std::size_t>(shortest + 1 - stride, 8);
  };
  // A longer stride leaves shorter grams, which must still be rare enough for so many patterns.
  const double needed = std::log2(static_cast<double>(patterns.size() + 1)) + 5;
  const double per_byte = bits_per_byte(patterns);
  while (stride_ < 8 && 2 * stride_ <= shortest &&
         per_byte * static_cast<double>(gram_size(2 * stride_)) >= needed) {
    stride_ *= 2;
  }
  multiplier_ = prefix_multiplier(gram_size(stride_));

  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const PatternHead head(patterns[i]);
    for (std::size_t offset = 0; offset < stride_; ++offset) {
      const std::uint64_t gram = load_word(head.bytes.data() + offset) | (fold ? case_bits : 0);
      windows_[gram * multiplier_ >> (64 - slot_bits)] |=
          static_cast<std::uint8_t>(1U << (stride_ - 1 - offset));
    }
  }
}

template <std::size_t Stride, bool Fold>
void GramSampler::skip_by(const std::uint8_t* text, std::span<std::uint64_t> candidates) const {
  const std::uint8_t* const windows = windows_.data();
  const std::uint64_t multiplier = multiplier_;
  for (std::uint64_t& block : candidates) {
    std::uint64_t bits = 0;
#pragma GCC unroll 64
    for (std::size_t end = block_size; end != 0; end -= Stride) {
      const std::uint64_t gram = load_word(text + end - 1) | (Fold ? case_bits : 0);
      bits = (bits << Stride) + windows[gram * multiplier >> (64 - slot_bits)];
    }
    block = bits;
    text += block_size;
  }
}

void GramSampler::skip(const std::uint8_t* text, std::span<std::uint64_t> candidates) const {
  switch (stride_) {
    case 1:
      return fold_ ? skip_by<1, true>(text, candidates) : skip_by<1, false>(text, candidates);
    case 2:
      return fold_ ? skip_by<2, true>(text, candidates) : skip_by<2, false>(text, candidates);
    case 4:
      return fold_ ? skip_by<4, true>(text, candidates) : skip_by<4, false>(text, candidates);
    default:
      return fold_ ? skip_by<8, true>(text, candidates) : skip_by<8, false>(text, candidates);
  }
}

}  // namespace pawl::detail
