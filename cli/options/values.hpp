// Parsers for hex, escapes, sizes and ranges. Each throws std::runtime_error, naming the cause.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "search/settings.hpp"

namespace pawl::cli {

struct Hex {
  std::string bytes;  ///< With 0 for each `?`.
  std::string
      wildcards;  ///< For each byte, the bits that a `?` stands for. Empty if there are none.

  /// As in "48??e8". Requires wildcards.
  [[nodiscard]] std::string signature() const;

  bool operator==(const Hex&) const = default;
};

/// Groups of whole bytes, each with an optional 0x, between spaces, commas or colons. A digit may
/// be
/// `?`, and a lone `?` is a whole byte.
Hex parse_hex(std::string_view text);

/// Reads \n, \t, \r, \0, \\ and \xNN.
std::string parse_escapes(std::string_view text);

/// START:END, either optional. Each is a number with an optional unit, or 0x and hex digits.
ByteRange parse_range(std::string_view text);

/// The value of --around: a size of at most 1 MiB.
std::size_t parse_around(std::string_view text);

}  // namespace pawl::cli
