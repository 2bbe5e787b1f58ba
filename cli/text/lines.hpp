// Finds the start of a line from within it, and respells line ends.
#pragma once

#include <cstddef>
#include <cstring>
#include <string>
#include <string_view>

namespace pawl::cli {

/// The offset just after the last `byte` in `text`, or 0 if there is none.
inline std::size_t after_last(std::string_view text, char byte) {
#ifdef __linux__
  const void* const last = text.empty() ? nullptr : ::memrchr(text.data(), byte, text.size());
  if (last == nullptr) return 0;
  return static_cast<std::size_t>(static_cast<const char*>(last) - text.data()) + 1;
#else
  return text.rfind(byte) + 1;
#endif
}

inline std::string with_crlf(std::string_view text) {
  std::string result;
  for (const char byte : text) {
    if (byte == '\n') result += '\r';
    result += byte;
  }
  return result;
}

}  // namespace pawl::cli
