// A set of byte values, laid out so that two byte shuffles test a whole vector against it.
#pragma once

#include <array>
#include <cstdint>

namespace pawl::detail {

struct ByteClass {
  void add(std::uint8_t byte) noexcept { rows[byte >> 7][byte & 15] |= bit_of(byte); }

  /// 1 for a member, and 0 for any other byte.
  [[nodiscard]] unsigned count(std::uint8_t byte) const noexcept {
    return (rows[byte >> 7][byte & 15] >> ((byte >> 4) & 7)) & 1U;
  }

  bool operator==(const ByteClass&) const = default;

  static constexpr std::uint8_t bit_of(std::uint8_t byte) noexcept {
    return static_cast<std::uint8_t>(1U << ((byte >> 4) & 7));
  }

  /// For ASCII and for the other bytes: by the low nibble, a bit for each high one.
  alignas(16) std::array<std::array<std::uint8_t, 16>, 2> rows{};
};

}  // namespace pawl::detail
