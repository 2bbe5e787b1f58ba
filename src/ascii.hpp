// ASCII case, whatever the locale.
#pragma once

#include <cstdint>

namespace pawl::detail {

inline constexpr std::uint8_t case_bit = 0x20;

constexpr bool is_ascii_letter(std::uint8_t byte) noexcept {
  return static_cast<std::uint8_t>((byte | case_bit) - 'a') < 26;
}

constexpr std::uint8_t ascii_lower(std::uint8_t byte) noexcept {
  return is_ascii_letter(byte) ? byte | case_bit : byte;
}

}  // namespace pawl::detail
