// Writes a secret with other line ends, or in another character encoding. encoded_forms and the
// command share these. The encodings are simple enough to need no iconv.
#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pawl::detail {

inline std::string respelled(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(from)) != std::string_view::npos;) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  result.append(text);
  return result;
}

/// What editors and clipboards make of a secret: CRLF or LF throughout, and plain spaces for
/// no-break ones. Only the spellings that differ from the secret are returned.
inline std::vector<std::string> edited_spellings(std::string_view secret) {
  constexpr std::string_view no_break_space = "\xc2\xa0";
  std::vector<std::string> spellings;
  if (secret.find('\n') != std::string_view::npos) {
    const std::string lf = respelled(secret, "\r\n", "\n");
    spellings = {respelled(lf, "\n", "\r\n"), lf};
    std::erase(spellings, secret);
  }
  if (secret.find(no_break_space) != std::string_view::npos) {
    spellings.push_back(respelled(secret, no_break_space, " "));
  }
  return spellings;
}

/// UTF-16 if `unit` is 2, and UTF-32 if it is 4.
inline std::string in_units(std::u32string_view characters, std::size_t unit, std::endian order) {
  std::string bytes;
  bytes.reserve(characters.size() * unit);
  const auto put = [&](char32_t value) {
    for (std::size_t i = 0; i < unit; ++i) {
      bytes += static_cast<char>(value >> 8 * (order == std::endian::big ? unit - 1 - i : i));
    }
  };
  for (const char32_t code : characters) {
    if (unit == 2 && code > 0xffff) {
      put(0xd800 + ((code - 0x10000) >> 10));
      put(0xdc00 + (code & 0x3ff));
    } else {
      put(code);
    }
  }
  return bytes;
}

/// Windows-1252 is Latin-1, except for these characters, which start at byte 0x80.
inline constexpr std::u32string_view windows_1252_additions =
    U"\x20ac\x81\x201a\x192\x201e\x2026\x2020\x2021\x2c6\x2030\x160\x2039\x152\x8d\x17d\x8f"
    U"\x90\x2018\x2019\x201c\x201d\x2022\x2013\x2014\x2dc\x2122\x161\x203a\x153\x9d\x17e\x178";
static_assert(windows_1252_additions.size() == 32);

constexpr char32_t from_windows_1252(char byte) {
  const char32_t code = static_cast<unsigned char>(byte);
  return code >= 0x80 && code < 0xa0 ? windows_1252_additions[code - 0x80] : code;
}

/// Nothing if the code page lacks one of the characters.
inline std::optional<std::string> in_windows_1252(std::u32string_view characters) {
  std::string bytes;
  for (const char32_t code : characters) {
    const std::size_t place = windows_1252_additions.find(code);
    if (place == std::u32string_view::npos && code > 0xff) return std::nullopt;
    bytes += static_cast<char>(place == std::u32string_view::npos ? code : 0x80 + place);
  }
  return bytes;
}

}  // namespace pawl::detail
