// Reads and hashes bytes eight at a time.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace pawl::detail {

/// ORed into a word, makes both cases of a letter equal. It also merges some other bytes, which
/// costs a filter a few false candidates and never a match.
inline constexpr std::uint64_t case_bits = 0x2020202020202020;

/// Optimising compilers make one instruction of this.
constexpr std::uint64_t reverse_bytes(std::uint64_t word) noexcept {
  word = ((word >> 8) & 0x00ff00ff00ff00ff) | ((word & 0x00ff00ff00ff00ff) << 8);
  word = ((word >> 16) & 0x0000ffff0000ffff) | ((word & 0x0000ffff0000ffff) << 16);
  return (word >> 32) | (word << 32);
}

/// The first byte lands in the low bits on any processor.
template <class Word = std::uint64_t>
inline std::uint64_t load_word(const std::uint8_t* bytes) noexcept {
  Word word = 0;
  std::memcpy(&word, bytes, sizeof word);
  if constexpr (std::endian::native == std::endian::little) return word;
  return reverse_bytes(word) >> (64 - 8 * sizeof word);
}

inline void store_word(std::uint8_t* bytes, std::uint64_t word) noexcept {
  if constexpr (std::endian::native == std::endian::big) word = reverse_bytes(word);
  std::memcpy(bytes, &word, sizeof word);
}

/// Each byte of a word with A-Z as a-z.
constexpr std::uint64_t ascii_lower_word(std::uint64_t word) noexcept {
  constexpr std::uint64_t ones = 0x0101010101010101;
  const std::uint64_t low = word & (0x7f * ones);
  const std::uint64_t upper = (low + (0x80 - 'A') * ones) & ~(low + (0x7f - 'Z') * ones) & ~word;
  return word | ((upper >> 2) & case_bits);
}

/// Fibonacci hashing: the top bits of the product depend on every bit of the word.
constexpr std::uint64_t mix(std::uint64_t word) noexcept { return word * 0x9e3779b97f4a7c15; }

/// Both halves of the 128-bit product, so that every bit depends on every bit of the word.
inline std::uint64_t folded_product(std::uint64_t a, std::uint64_t b) noexcept {
#ifdef __SIZEOF_INT128__
  const auto product = __extension__ static_cast<unsigned __int128>(a) * b;
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
#else
  const std::uint64_t product = a * b;
  return (product ^ (product >> 32)) * b ^ (product >> 29);
#endif
}

inline void prefetch([[maybe_unused]] const void* address) noexcept {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

/// Multiplying two words by these, and adding, hashes their first `bytes` bytes: the others
/// overflow.
constexpr std::array<std::uint64_t, 2> prefix_multipliers(std::size_t bytes) noexcept {
  const auto of_word = [](std::size_t count, std::uint64_t seed) {
    return count == 0 ? 0 : (seed >> (64 - 8 * count) | 1) << (64 - 8 * count);
  };
  return {of_word(bytes < 8 ? bytes : 8, mix(1)), of_word(bytes > 8 ? bytes - 8 : 0, mix(mix(1)))};
}

/// For a condition that no processor could predict. GCC needs -fno-split-paths to spare the branch.
inline std::uint64_t choose(bool condition, std::uint64_t yes, std::uint64_t no) noexcept {
#ifdef __clang__
  return __builtin_unpredictable(condition) ? yes : no;
#else
  return condition ? yes : no;
#endif
}

/// The lowest `count` bits, all of them from 64 up.
constexpr std::uint64_t low_bits(std::size_t count) noexcept {
  return count >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
}

/// The index of the lowest set bit. Requires bits != 0.
constexpr std::size_t first_bit(std::uint64_t bits) noexcept {
  return static_cast<unsigned>(std::countr_zero(bits));
}

/// The index of the highest set bit. Requires bits != 0.
constexpr std::size_t last_bit(std::uint64_t bits) noexcept {
  return 63 - static_cast<unsigned>(std::countl_zero(bits));
}

inline const std::uint8_t* bytes_of(std::string_view text) noexcept {
  return reinterpret_cast<const std::uint8_t*>(text.data());
}

}  // namespace pawl::detail
