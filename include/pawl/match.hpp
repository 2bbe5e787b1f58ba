// What a search returns, and the options that it takes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/detail/standard.hpp>

namespace pawl {

/// The offset that means "not found".
inline constexpr std::size_t npos = static_cast<std::size_t>(-1);

/// `ascii_insensitive` equates A-Z with a-z, and no other bytes. `unicode_insensitive` compares
/// UTF-8 by Unicode's simple case folding, so a match may differ from its pattern in length.
enum class Case : std::uint8_t { sensitive, ascii_insensitive, unicode_insensitive };

/// With `word`, an occurrence counts only if no word character (a letter, mark, digit or connector,
/// in UTF-8) comes just before or after it. `word_by_script` also sees a boundary on each side of
/// any character of a script that is written without spaces, such as Chinese or Thai.
enum class Boundary : std::uint8_t { none, word, word_by_script };

/// `yes` reports every occurrence. `no` takes the leftmost, then the longest, and resumes after it.
enum class Overlap : std::uint8_t { no, yes };

struct Match {
  std::uint64_t offset;  ///< Bytes from the start of the text or stream.
  std::size_t length;
  std::size_t pattern;  ///< Index in the set; 0 for a single pattern.

  friend constexpr bool operator==(const Match&, const Match&) = default;
};

}  // namespace pawl
