// NUL bytes, which mark binary data and fill the holes of sparse files.
#pragma once

#include <string_view>

namespace pawl::cli {

inline bool holds_nul(std::string_view bytes) { return bytes.find('\0') != std::string_view::npos; }

/// Comparing the bytes with themselves, one further on, has the speed of memcmp.
inline bool is_all_zeros(std::string_view bytes) {
  return bytes.empty() || (bytes.front() == '\0' && bytes.starts_with(bytes.substr(1)));
}

}  // namespace pawl::cli
