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
    length_shift_ = 64 - bits;
    lengths_.assign(std::size_t{1} << bits, reach);
    for (std::size_t i = 0; i < patterns.size(); ++i) {
      std::uint8_t& length = lengths_[length_slot(bytes_of(patterns[i]))];
      length = static_cast<std::uint8_t>(std::min<std::size_t>(length, patterns[i].size()));
    }
  }
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const std::uint8_t* const start = bytes_of(patterns[i]);
    const std::size_t bit =
        prefix_bit(start, boundaries.has_words() ? Verifier::word_step(boundaries, patterns[i], 0)
                                                 : length_at(start));
    prefixes_[bit / 64] |= std::uint64_t{1} << (bit % 64);
  }
}

}  // namespace pawl::detail
