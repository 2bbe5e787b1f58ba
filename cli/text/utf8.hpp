// Steps through bytes that may or may not be UTF-8.
#pragma once

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace pawl::cli {

inline constexpr std::string_view replacement_character = "\xef\xbf\xbd";

struct Utf8Character {
  char32_t code = 0;
  std::size_t size = 0;  ///< 0 if the bytes do not start with a whole, valid character.
};

inline bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

inline bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xc0) == 0x80; }

inline Utf8Character first_character(std::string_view text) {
  // Most alphabets take two bytes, and a call would cost more than decoding them.
  if (text.size() >= 2 && is_continuation(text[1])) {
    const char32_t lead = static_cast<unsigned char>(text[0]);
    const char32_t low = static_cast<unsigned char>(text[1]) & 0x3fU;
    if (lead >= 0xc2 && lead < 0xe0) return {(lead & 0x1f) << 6 | low, 2};
  }
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t size =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                       static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (size <= 0) return {};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(size)};
}

/// The size of the first character. A byte that is part of none counts as one.
inline std::size_t step_size(std::string_view text) {
  return is_ascii(text.front()) ? 1 : std::max<std::size_t>(first_character(text).size, 1);
}

inline std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (; !text.empty(); text.remove_prefix(step_size(text))) ++count;
  return count;
}

inline std::string to_utf8(std::u32string_view characters) {
  std::string text;
  for (const char32_t character : characters) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
    text.append(bytes.begin(), bytes.begin() + size);
  }
  return text;
}

/// Has no early exit, so that it compiles to vector code.
inline bool is_ascii(std::string_view text) {
  unsigned char all = 0;
  for (const char byte : text) all |= static_cast<unsigned char>(byte);
  return all < 0x80;
}

/// How many bytes at the start of `text` are whole characters.
inline std::size_t utf8_prefix(std::string_view text) {
  constexpr std::uint64_t high_bits = 0x8080808080808080;
  std::size_t at = 0;
  while (at < text.size()) {
    if (!is_ascii(text[at])) {
      const std::size_t size = first_character(text.substr(at)).size;
      if (size == 0) break;
      at += size;
      continue;
    }
    ++at;
    for (std::uint64_t word = 0; text.size() - at >= sizeof word; at += sizeof word) {
      std::memcpy(&word, text.data() + at, sizeof word);
      if ((word & high_bits) != 0) break;
    }
    while (at < text.size() && is_ascii(text[at])) ++at;
  }
  return at;
}

inline bool is_utf8(std::string_view text) {
  return is_ascii(text) || utf8_prefix(text) == text.size();
}

/// Whether `text` is UTF-8 that goes beyond ASCII.
inline bool is_unicode(std::string_view text) { return !is_ascii(text) && is_utf8(text); }

/// The start of the character that holds the byte at `at`; `at` itself if there is none.
inline std::size_t character_start(std::string_view text, std::size_t at) {
  std::size_t start = at;
  while (start > 0 && at - start < 3 && is_continuation(text[start])) --start;
  return start == at || start + first_character(text.substr(start)).size > at ? start : at;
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
