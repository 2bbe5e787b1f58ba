// Reads any bytes as characters: well-formed UTF-8, and between that, single invalid bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace pawl::detail::unicode {

inline constexpr std::size_t max_character_size = 4;

struct Character {
  char32_t code;
  std::uint32_t size;
};

/// An invalid byte stands as a surrogate, which no well-formed text holds.
constexpr Character invalid_byte(std::uint8_t byte) noexcept {
  return {char32_t{0xdc00} + byte, 1};
}
constexpr bool is_surrogate(char32_t code) noexcept { return code >> 11 == 0xd800 >> 11; }
constexpr bool is_scalar(char32_t code) noexcept { return code <= 0x10ffff && !is_surrogate(code); }

constexpr bool is_continuation(char byte) noexcept { return (byte & 0xc0) == 0x80; }

constexpr std::uint32_t encoded_size(char32_t code) noexcept {
  return 1U + (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
}

/// Byte `index` of the `size` that encode `code`.
constexpr std::uint8_t encoded_byte(char32_t code, std::uint32_t size,
                                    std::uint32_t index) noexcept {
  const std::uint32_t bits = code >> (6 * (size - 1 - index));
  if (index != 0) return static_cast<std::uint8_t>(0x80 | (bits & 0x3f));
  return static_cast<std::uint8_t>(size == 1 ? bits : (0xff00U >> size) | bits);
}

inline void append_encoded(std::string& text, char32_t code) {
  const std::uint32_t size = encoded_size(code);
  for (std::uint32_t i = 0; i < size; ++i) text += static_cast<char>(encoded_byte(code, size, i));
}

/// The bytes that character_at reads as `code`.
inline std::string spelling_of(char32_t code) {
  std::string bytes;
  append_encoded(bytes, is_surrogate(code) ? 0 : code);
  if (is_surrogate(code)) bytes[0] = static_cast<char>(code & 0xff);
  return bytes;
}

/// The character that starts at `at`, which is inside the text.
constexpr Character character_at(std::string_view text, std::size_t at) noexcept {
  const auto lead = static_cast<std::uint8_t>(text[at]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t left = text.size() - at;
  const auto bits = [&](std::size_t index) {
    return static_cast<char32_t>(text[at + index] & 0x3f);
  };
  if (lead < 0xc2 || left < 2 || !is_continuation(text[at + 1])) return invalid_byte(lead);
  if (lead < 0xe0) return {(lead & 0x1fU) << 6 | bits(1), 2};
  if (left < 3 || !is_continuation(text[at + 2])) return invalid_byte(lead);
  Character character = {(lead & 0x1fU) << 12 | bits(1) << 6 | bits(2), 3};
  if (lead >= 0xf0) {
    if (left < 4 || !is_continuation(text[at + 3])) return invalid_byte(lead);
    character = {(character.code & 0xffff) << 6 | bits(3), 4};
  }
  const bool well_formed =
      is_scalar(character.code) && encoded_size(character.code) == character.size;
  return well_formed ? character : invalid_byte(lead);
}

/// The start of the character that holds the byte at `at`.
constexpr std::size_t character_start(std::string_view text, std::size_t at) noexcept {
  std::size_t start = at;
  while (start != 0 && at - start + 1 < max_character_size && is_continuation(text[start])) --start;
  return start == at || start + character_at(text, start).size > at ? start : at;
}

/// How many bytes at the end of the text begin a character that more bytes could complete.
constexpr std::size_t cut_size(std::string_view text) noexcept {
  std::size_t size = 1;
  while (size < 3 && size < text.size() && is_continuation(text[text.size() - size])) ++size;
  if (text.empty()) return 0;
  const auto lead = static_cast<std::uint8_t>(text[text.size() - size]);
  if (lead < 0xc2 || lead > 0xf4 || (lead < 0xe0 && size > 1) || (lead < 0xf0 && size > 2))
    return 0;
  if (size == 1) return 1;
  // The second byte rules out overlong forms, surrogates and codes past the last.
  const auto second = static_cast<std::uint8_t>(text[text.size() - size + 1]);
  const bool barred = (lead == 0xe0 && second < 0xa0) || (lead == 0xed && second >= 0xa0) ||
                      (lead == 0xf0 && second < 0x90) || (lead == 0xf4 && second >= 0x90);
  return barred ? 0 : size;
}

}  // namespace pawl::detail::unicode
