// What a search returns, and the options that it takes.
#pragma once

#include <cstddef>
#include <cstdint>

namespace pawl {

/// The offset that means "not found".
inline constexpr std::size_t npos = static_cast<std::size_t>(-1);

/// `ascii_insensitive` equates A-Z with a-z, and no other bytes.
enum class Case : std::uint8_t { sensitive, ascii_insensitive };

/// `yes` reports every occurrence. `no` takes the leftmost, then the longest, and resumes after it.
enum class Overlap : std::uint8_t { no, yes };

struct Match {
  std::uint64_t offset;  ///< Bytes from the start of the text or stream.
  std::size_t length;
  std::size_t pattern;  ///< Index in the set; 0 for a single pattern.

  friend constexpr bool operator==(const Match&, const Match&) = default;
};

}  // namespace pawl
