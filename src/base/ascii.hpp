// ASCII case, whatever the locale.
#pragma once

#include <cstdint>
#include <string_view>

namespace pawl::detail {

inline constexpr std::uint8_t case_bit = 0x20;

constexpr bool is_ascii_letter(std::uint8_t byte) noexcept {
  return static_cast<std::uint8_t>((byte | case_bit) - 'a') < 26;
}

constexpr std::uint8_t ascii_lower(std::uint8_t byte) noexcept {
  return is_ascii_letter(byte) ? byte | case_bit : byte;
}

constexpr bool is_ascii(std::string_view text) noexcept {
  std::uint8_t bits = 0;
  for (const char byte : text) bits |= static_cast<std::uint8_t>(byte);
  return (bits & 0x80) == 0;
}

}  // namespace pawl::detail
