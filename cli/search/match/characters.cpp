// Decodes common UTF-8 inline, and leaves the rest to the C library.
#include "search/match/characters.hpp"

#include <langinfo.h>

#include <array>
#include <climits>
#include <cstdint>
#include <cstring>
#include <cwchar>
#include <cwctype>

namespace pawl::cli {
namespace {

unsigned byte_at(std::string_view text, std::size_t at) {
  return static_cast<unsigned char>(text[at]);
}

bool continues(std::string_view text, std::size_t at) {
  return at < text.size() && (byte_at(text, at) & 0xC0) == 0x80;
}

}  // namespace

Character character_at(std::string_view text, std::size_t at) {
  const unsigned lead = byte_at(text, at);
  if (lead < 0x80) return {lead, 1, true};
  if (lead < 0xC2 || !continues(text, at + 1)) return {};
  const unsigned second = byte_at(text, at + 1) & 0x3F;
  if (lead < 0xE0) return {(lead & 0x1F) << 6 | second, 2, true};
  if (lead > 0xE0 && lead < 0xED && continues(text, at + 2)) {
    return {(lead & 0x0F) << 12 | second << 6 | (byte_at(text, at + 2) & 0x3F), 3, true};
  }
  wchar_t code = 0;
  std::mbstate_t state{};
  const std::size_t size = std::mbrtowc(&code, text.data() + at, text.size() - at, &state);
  if (size > max_character_size) return {};
  return {static_cast<char32_t>(code), size, true};
}

void append_character(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  if (code < 0x800) {
    text.push_back(static_cast<char>(0xC0 | code >> 6));
    return text.push_back(static_cast<char>(0x80 | (code & 0x3F)));
  }
  std::array<char, MB_LEN_MAX> bytes{};
  std::mbstate_t state{};
  const std::size_t size = std::wcrtomb(bytes.data(), static_cast<wchar_t>(code), &state);
  if (size <= bytes.size()) text.append(bytes.data(), size);
}

std::size_t ascii_prefix(std::string_view text) {
  constexpr std::uint64_t high_bits = 0x8080808080808080;
  std::size_t at = 0;
  for (std::uint64_t word = 0; text.size() - at >= sizeof word; at += sizeof word) {
    std::memcpy(&word, text.data() + at, sizeof word);
    if ((word & high_bits) != 0) break;
  }
  while (at < text.size() && byte_at(text, at) < 0x80) ++at;
  return at;
}

}  // namespace pawl::cli
