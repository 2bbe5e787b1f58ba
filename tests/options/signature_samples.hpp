// Hex signatures by their definition. The fuzzer shares it.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "support/naive.hpp"

namespace naive {

inline std::string hex_of(std::string_view bytes) {
  std::string digits;
  for (const char byte : bytes) {
    digits += "0123456789abcdef"[static_cast<unsigned char>(byte) / 16];
    digits += "0123456789abcdef"[static_cast<unsigned char>(byte) % 16];
  }
  return digits;
}

/// The signatures are lower-case digits and `?`, with no spaces.
inline Matches masked_matches(std::string_view text, const Words& signatures) {
  const std::string digits = hex_of(text);
  Matches found;
  for (std::size_t i = 0; i < signatures.size(); ++i) {
    const std::string& own = signatures[i];
    if (&*std::ranges::find(signatures, own) != &own) continue;
    for (std::size_t at = 0; at + own.size() <= digits.size(); at += 2) {
      if (std::equal(own.begin(), own.end(), &digits[at],
                     [](char a, char b) { return a == '?' || a == b; })) {
        found.push_back({at / 2, own.size() / 2, i});
      }
    }
  }
  return by_end(found);
}

}  // namespace naive
