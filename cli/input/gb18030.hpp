// Mends musl's reading of GB18030, which puts every character past U+FFFF too high by a constant.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace pawl::cli::gb18030 {

/// U+10000, and the UTF-8 that the faulty iconv makes of it: U+3404C.
inline constexpr std::string_view sample = "\x90\x30\x81\x30";
inline constexpr std::string_view misread_sample = "\xf0\xb4\x81\x8c";

/// `utf8` is whole characters from that iconv.
inline void mend(std::span<char> utf8) {
  constexpr std::uint32_t excess = 0x3404c - 0x10000;
  for (std::size_t at = 0; at + 4 <= utf8.size(); ++at) {
    if (static_cast<unsigned char>(utf8[at]) < 0xf0) continue;
    const std::span<char> bytes = utf8.subspan(at, 4);
    std::uint32_t code = static_cast<unsigned char>(bytes[0]) & 7U;
    for (const char byte : bytes.subspan(1)) {
      code = code << 6 | (static_cast<unsigned char>(byte) & 0x3fU);
    }
    if (code < 0x10000 + excess) continue;
    code -= excess;
    for (std::size_t i = 3; i > 0; --i, code >>= 6)
      bytes[i] = static_cast<char>(0x80 | (code & 0x3f));
    bytes[0] = static_cast<char>(0xf0 | code);
  }
}

}  // namespace pawl::cli::gb18030
