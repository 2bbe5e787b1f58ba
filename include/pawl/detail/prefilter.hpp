// Searcher's prefilter for arrays of integers. A window is a place where the pattern could lie.
//
// The loops over a block of windows have a fixed length and no branches, so that compilers
// vectorise them at -O2 without intrinsics, and they can still run in constant evaluation.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <pawl/detail/standard.hpp>
#include <type_traits>

namespace pawl::detail {

/// A type whose == compares bits. Other enumerations may overload it.
template <class T>
concept IntegerLike = (std::integral<T> && !std::same_as<T, bool>) || std::same_as<T, std::byte>;

inline constexpr std::size_t prefilter_block_bytes = 64;

/// How many elements are tested at each end of a window. Sixteen in all reject most blocks even in
/// a text of two letters, and the limit keeps the cost of a block constant.
inline constexpr std::size_t prefilter_depth = 8;

/// Two elements of the pattern. Converting them to the text's width can make unequal values equal,
/// but never the reverse, so no occurrence is lost.
template <class Text>
class ElementPair {
 public:
  using Word = std::make_unsigned_t<Text>;

  template <class Element>
  constexpr ElementPair(const Element* pattern, std::size_t left, std::size_t right)
      : left_(left),
        right_(right),
        left_value_(static_cast<Word>(pattern[left])),
        right_value_(static_cast<Word>(pattern[right])) {}

  /// 1 if the window holds both elements, or else 0.
  constexpr Word test(const Text* window) const {
    const auto left = static_cast<Word>(window[left_]);
    const auto right = static_cast<Word>(window[right_]);
    if constexpr (sizeof(Word) == 8) {  // SSE2 cannot compare 64-bit lanes, but it can subtract.
      const Word difference = (left ^ left_value_) | (right ^ right_value_);
      return ((difference - 1) & ~difference) >> 63;
    } else {
      return static_cast<Word>(Word{left == left_value_} & Word{right == right_value_});
    }
  }

 private:
  std::size_t left_;
  std::size_t right_;
  Word left_value_;
  Word right_value_;
};

/// The first of `Windows` windows that agrees with the pattern near both ends, or `Windows`.
template <std::size_t Windows, class Text, class Element>
constexpr std::size_t first_in_block(const Text* block, const Element* pattern, std::size_t size) {
  using Word = typename ElementPair<Text>::Word;
  std::array<Word, Windows> alive;
  const ElementPair<Text> ends(pattern, 0, size - 1);
  for (std::size_t i = 0; i < Windows; ++i) alive[i] = ends.test(block + i);
  for (std::size_t depth = 1; depth < prefilter_depth && 2 * depth < size; ++depth) {
    const ElementPair<Text> pair(pattern, depth, size - 1 - depth);
    Word any = 0;
    for (std::size_t i = 0; i < Windows; ++i) {
      alive[i] &= pair.test(block + i);
      any |= alive[i];
    }
    if (any == 0) return Windows;
  }
  std::size_t first = 0;
  while (first < Windows && alive[first] == 0) ++first;
  return first;
}

/// The first window in [at, end) that may hold the pattern, or `end`. Each of those windows must
/// lie wholly inside the text. What is too short for a block is tested in smaller ones.
template <std::size_t Bytes = prefilter_block_bytes, class Text, class Element>
constexpr const Text* next_candidate(const Text* at, const Text* end, const Element* pattern,
                                     std::size_t size) {
  constexpr std::size_t windows = Bytes > sizeof(Text) ? Bytes / sizeof(Text) : 1;
  const ElementPair<Text> ends(pattern, 0, size - 1);
  for (; static_cast<std::size_t>(end - at) >= windows; at += windows) {
    typename ElementPair<Text>::Word any = 0;
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC unroll 4  // At -O2, GCC would leave a loop over the block's four vectors.
#endif
    for (std::size_t i = 0; i < windows; ++i) any |= ends.test(at + i);
    if (any == 0) continue;
    const std::size_t first = detail::first_in_block<windows>(at, pattern, size);
    if (first < windows) return at + first;
  }
  if constexpr (windows == 1) {
    return end;
  } else {
    return detail::next_candidate<(Bytes > 16 ? 16 : 1)>(at, end, pattern, size);
  }
}

}  // namespace pawl::detail
