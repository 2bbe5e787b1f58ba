// Tells lzma and zlib data, whose headers plain files can have by chance, by trying to decode it.
#pragma once

#include <optional>
#include <string_view>

namespace pawl::cli {

struct WeakMatch {
  std::optional<std::string_view> format;
  bool is_open = false;  ///< Whether there is no format yet, but more bytes could give one.
};

WeakMatch match_weak_signature(std::string_view head);

/// Whether `bytes` hold a control character that text does not use.
bool looks_binary(std::string_view bytes);

}  // namespace pawl::cli
