// Parsers for hex, escapes, sizes and ranges. Each throws std::runtime_error, naming the cause.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "search/settings.hpp"

namespace pawl::cli {

/// Groups of whole bytes, each with an optional 0x, between spaces, commas or colons.
std::string parse_hex(std::string_view text);

/// Reads \n, \t, \r, \0, \\ and \xNN.
std::string parse_escapes(std::string_view text);

/// START:END, either optional. Each is a number with an optional unit, or 0x and hex digits.
ByteRange parse_range(std::string_view text);

/// The value of --around: a size of at most 1 MiB.
std::size_t parse_around(std::string_view text);

}  // namespace pawl::cli
