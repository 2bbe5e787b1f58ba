// Reads the numbers in the headers of archives.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace pawl::cli {

/// The number in `size` bytes from `offset`. Bytes past the end count as 0.
inline std::uint64_t little_endian(std::string_view bytes, std::size_t offset, std::size_t size) {
  std::uint64_t value = 0;
  for (std::size_t at = offset + size; at-- > offset;) {
    value = value << 8 | (at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0U);
  }
  return value;
}

}  // namespace pawl::cli
