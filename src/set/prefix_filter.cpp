#include "set/prefix_filter.hpp"

#include <algorithm>
#include <bit>

#include "base/tuning.hpp"
#include "set/verifier.hpp"

namespace pawl::detail {

PrefixFilter::PrefixFilter(const ByteList& patterns, bool fold, const Boundaries& boundaries)
    : fold_bits_(fold ? case_bits : 0) {
  static_assert(reach == Verifier::max_step);
  // Four to eight lengths to a pattern, and eight bits to a length.
  const unsigned bits = std::clamp(static_cast<unsigned>(std::bit_width(patterns.size())) + 2, 9U,
                                   tuning::max_prefix_table_bits);
  prefix_shift_ = 61 - bits;
  prefixes_.resize(std::size_t{1} << (bits - 3));

  std::size_t shortest = reach;
  for (std::size_t i = 0; i < patterns.size(); ++i)
    shortest = std::min(shortest, patterns[i].size());
  if (!boundaries.has_words() && shortest == reach) {
    lengths_.assign(1, reach);
  } else if (!boundaries.has_words()) {
    length_multiplier_ = prefix_multipliers(shortest)[0];
    const unsigned length_bits = bits > 16 ? bits - 1 : bits;  // A large set has to stay small.
    length_shift_ = 64 - length_bits;
    lengths_.assign(std::size_t{1} << length_bits, reach);
    for (std::size_t i = 0; i < patterns.size(); ++i) {
      std::uint8_t& length = lengths_[length_slot(bytes_of(patterns[i]))];
      length = static_cast<std::uint8_t>(std::min<std::size_t>(length, patterns[i].size()));
    }
  }
  const auto first_word = [&](std::size_t i) {
    return Verifier::word_step(boundaries, patterns[i], 0);
  };
  takes_two_words_ = boundaries.has_words() ? 1 : 0;
  for (std::size_t i = 0; i < patterns.size() && takes_two_words_ != 0; ++i) {
    if (patterns[i].size() < reach && first_word(i) == patterns[i].size()) takes_two_words_ = 0;
  }
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const std::uint8_t* const start = bytes_of(patterns[i]);
    std::size_t length = boundaries.has_words() ? first_word(i) : length_at(start);
    if (takes_two_words_ != 0) {
      length = std::min(reach, length + Verifier::word_step(boundaries, patterns[i], length));
    }
    const std::size_t bit = prefix_bit(start, length);
    prefixes_[bit / 64] |= std::uint64_t{1} << (bit % 64);
  }
}

}  // namespace pawl::detail
