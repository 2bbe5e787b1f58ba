// StringZilla, inlined into its loops, and a bare read. NATIVE names this compilation.
#include <stringzilla/find.h>
#include <stringzilla/utf8_uncased.h>

#include <cstring>

#include "peers.hpp"

namespace {

Answer find_all(Slice text, Slice pattern) {
  return by_restarting([=](std::size_t from) {
    return offset_in(text.data,
                     sz_find(text.data + from, text.size - from, pattern.data, pattern.size));
  });
}

Answer find_each(const Pair* pairs, std::size_t count) {
  Answer answer{};
  for (std::size_t i = 0; i < count; ++i) {
    const auto [text, pattern] = pairs[i];
    answer.add(offset_in(text.data, sz_find(text.data, text.size, pattern.data, pattern.size)) + 1);
  }
  return answer;
}

Slice find_uncased(Slice text, Slice pattern, UncasedMemo& memo) {
  static_assert(sizeof(sz_utf8_uncased_needle_metadata_t) <= sizeof memo);
  Slice found{};
  found.data = sz_utf8_uncased_search(text.data, text.size, pattern.data, pattern.size,
                                      reinterpret_cast<sz_utf8_uncased_needle_metadata_t*>(&memo),
                                      &found.size);
  return found;
}

#ifdef __AVX512F__
using Vector = std::uint64_t __attribute__((vector_size(64)));
#else
using Vector = std::uint64_t __attribute__((vector_size(32)));
#endif

std::uint64_t bare_read(Slice text) {
  Vector sums[4] = {};
  std::size_t at = -reinterpret_cast<std::uintptr_t>(text.data) % sizeof(Vector);
  while (at + sizeof sums <= text.size) {
    for (Vector& sum : sums) {
      Vector loaded;
      std::memcpy(&loaded, text.data + at, sizeof loaded);
      sum ^= loaded;
      at += sizeof loaded;
    }
  }
  const Vector all = sums[0] ^ sums[1] ^ sums[2] ^ sums[3];
  std::uint64_t result = 0;
  for (std::size_t lane = 0; lane < sizeof all / sizeof result; ++lane) result ^= all[lane];
  return result;
}

}  // namespace

const Native NATIVE = {find_all, find_each, find_uncased, bare_read};
