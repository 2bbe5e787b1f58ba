#include "single/gram_filter.hpp"

#include <algorithm>
#include <bit>

#include "simd/kernels.hpp"

namespace pawl::detail {

GramFilter::GramFilter(const std::uint8_t* pattern, std::size_t size, bool fold) {
  if (size < 16) return;
  // Longer grams are rarer in any text, and a long pattern hardly misses the stride they take.
  words = size >= 64 ? 2 : 1;
  stride = std::min(size - 8 * words + 1, std::size_t{2000});
  place_size = (stride + 8 * block_size - 1) / (8 * block_size) * block_size;
  // At most 1 in 16 of the absent grams passes for present, and the table fits the first cache.
  places.resize(std::min<std::size_t>(std::bit_ceil(128 * stride), 32768));
  shift = 64 - static_cast<unsigned>(std::countr_zero(places.size()));

  const auto hash_gram = words == 2 ? (fold ? hash<true, 2> : hash<false, 2>)
                                    : (fold ? hash<true, 1> : hash<false, 1>);
  for (std::size_t offset = 0; offset < stride; ++offset) {
    places[hash_gram(pattern + offset) >> shift] |=
        static_cast<std::uint8_t>(1U << (offset / place_size));
  }
}

}  // namespace pawl::detail
