// Steps through bytes that may or may not be UTF-8.
#pragma once

#include <utf8proc.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace pawl::cli {

inline constexpr std::string_view replacement_character = "\xef\xbf\xbd";

struct Utf8Character {
  std::int32_t code = 0;
  std::size_t size = 0;  ///< 0 if the bytes do not start with a whole, valid character.
};

inline Utf8Character first_character(std::string_view text) {
  Utf8Character character;
  const utf8proc_ssize_t size =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                       static_cast<utf8proc_ssize_t>(text.size()), &character.code);
  if (size > 0) character.size = static_cast<std::size_t>(size);
  return character;
}

inline bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

/// Has no early exit, so that it compiles to vector code.
inline bool is_ascii(std::string_view text) {
  unsigned char all = 0;
  for (const char byte : text) all |= static_cast<unsigned char>(byte);
  return all < 0x80;
}

inline bool is_utf8(std::string_view text) {
  if (is_ascii(text)) return true;
  while (!text.empty()) {
    const std::size_t size = is_ascii(text.front()) ? 1 : first_character(text).size;
    if (size == 0) return false;
    text.remove_prefix(size);
  }
  return true;
}

/// How many bytes at the end of `text` begin a character without finishing it.
inline std::size_t unfinished_tail(std::string_view text) {
  for (std::size_t tail = 1; tail <= std::min<std::size_t>(3, text.size()); ++tail) {
    const auto byte = static_cast<unsigned char>(text[text.size() - tail]);
    if (byte < 0x80) break;
    if (byte < 0xc0) continue;
    const std::size_t size = byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    return tail < size ? tail : 0;
  }
  return 0;
}

}  // namespace pawl::cli
