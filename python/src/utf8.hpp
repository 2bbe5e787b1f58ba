// A str is searched as UTF-8, in which a match always starts and ends between characters.
// A surrogate takes three bytes like its neighbours, as with Python's "surrogatepass".
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace pawl::python {

inline bool starts_character(char byte) { return (static_cast<unsigned>(byte) & 0xC0U) != 0x80U; }

inline std::size_t count_characters(std::string_view utf8) {
  return static_cast<std::size_t>(
      std::count_if(utf8.begin(), utf8.end(), [](char byte) { return starts_character(byte); }));
}

/// The bytes of the first `count` characters.
inline std::size_t size_of_characters(std::string_view utf8, std::size_t count) {
  std::size_t size = 0;
  for (; size < utf8.size(); ++size) {
    if (starts_character(utf8[size]) && count-- == 0) break;
  }
  return size;
}

/// Writes up to four bytes and returns their end.
inline char* encode_character(std::uint32_t code, char* out) {
  const auto put = [&](std::uint32_t byte) { *out++ = static_cast<char>(byte); };
  const auto put_six_bits = [&](unsigned shift) { put(0x80U | ((code >> shift) & 0x3FU)); };
  if (code < 0x80U) {
    put(code);
    return out;
  }
  if (code < 0x800U) {
    put(0xC0U | (code >> 6U));
  } else if (code < 0x10000U) {
    put(0xE0U | (code >> 12U));
    put_six_bits(6);
  } else {
    put(0xF0U | (code >> 18U));
    put_six_bits(12);
    put_six_bits(6);
  }
  put_six_bits(0);
  return out;
}

/// Python's own encoder needs the GIL and a whole str. This one takes any part, without the GIL.
template <class Unit>
void append_utf8(std::span<const Unit> codes, std::string& utf8) {
  // One curly quote makes a whole book a wide str, so blocks of ASCII get a vectorised path.
  constexpr std::size_t block_size = 64;
  std::array<char, 4 * block_size> encoded;
  while (!codes.empty()) {
    const auto block = codes.first(std::min(block_size, codes.size()));
    codes = codes.subspan(block.size());
    Unit all_bits = 0;
    for (const Unit code : block) all_bits |= code;
    char* end = encoded.data();
    if (all_bits < 0x80U) {
      for (const Unit code : block) *end++ = static_cast<char>(code);
    } else if (std::uint32_t{all_bits} < 0x800U) {
      // In Cyrillic or Greek, a branch on the length would be mispredicted at every space.
      for (const std::uint32_t code : block) {
        const std::uint32_t is_long = (code + 0x780U) >> 11U;
        const std::uint32_t lead = 0xC0U | (code >> 6U);
        end[0] = static_cast<char>(code ^ ((code ^ lead) & (0U - is_long)));
        end[1] = static_cast<char>(0x80U | (code & 0x3FU));
        end += 1 + is_long;
      }
    } else {
      for (const Unit code : block) end = encode_character(code, end);
    }
    utf8.append(encoded.data(), static_cast<std::size_t>(end - encoded.data()));
  }
}

}  // namespace pawl::python
