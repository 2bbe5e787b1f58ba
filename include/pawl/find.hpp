// One-shot searches of bytes, in O(n + m). To search many texts for one pattern, use Pattern.
//
// These allocate only when the text is long or repetitive enough to repay compiling the pattern.
// A pattern over 256 MiB throws std::length_error.
#pragma once

#include <pawl/detail/export.h>

#include <cstddef>
#include <pawl/bytes.hpp>
#include <pawl/match.hpp>

namespace pawl {

/// The offset of the first occurrence that starts at or after `from`, or npos.
[[nodiscard]] PAWL_EXPORT std::size_t find(Bytes text, Bytes pattern, std::size_t from = 0);

/// The offset of the last occurrence, or npos.
[[nodiscard]] PAWL_EXPORT std::size_t rfind(Bytes text, Bytes pattern);

[[nodiscard]] inline bool contains(Bytes text, Bytes pattern) {
  return pawl::find(text, pattern) != npos;
}

[[nodiscard]] PAWL_EXPORT std::size_t count(Bytes text, Bytes pattern,
                                            Overlap overlap = Overlap::yes);

}  // namespace pawl
