#include "kmp/gram_filter.hpp"

#include <algorithm>
#include <bit>

#include "kmp/kernels.hpp"

namespace pawl::detail {

GramFilter::GramFilter(const std::uint8_t* pattern, std::size_t size, bool fold) {
  if (size < 16) return;
  // Longer grams are rarer in any text, and a long pattern can afford the shorter stride.
  words = size >= 64 ? 2 : 1;
  stride = std::min(size - 8 * words + 1, std::size_t{2000});
  place_size = (stride + 8 * block_size - 1) / (8 * block_size) * block_size;
  // The false positive rate is at most 1 in 16, and the table fits the L1 cache.
  places.resize(std::min<std::size_t>(std::bit_ceil(128 * stride), 32768));
  shift = 64 - static_cast<unsigned>(std::countr_zero(places.size()));

  const auto enter = [&, table = places.data(), by = shift](auto hash_gram) {
    for (std::size_t start = 0, place = 1; start < stride; start += place_size, place *= 2) {
      for (std::size_t at = start, end = std::min(start + place_size, stride); at < end; ++at) {
        table[hash_gram(pattern + at) >> by] |= static_cast<std::uint8_t>(place);
      }
    }
  };
  if (words == 2) {
    fold ? enter(hash<true, 2>) : enter(hash<false, 2>);
  } else {
    fold ? enter(hash<true, 1>) : enter(hash<false, 1>);
  }
}

}  // namespace pawl::detail
