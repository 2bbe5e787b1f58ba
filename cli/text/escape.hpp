// Writes any bytes so that they stay on one line and mean nothing to a terminal or a JSON parser.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace pawl::cli {

/// The put_ functions write at `out`, at most this many bytes for each one given, and return the
/// end of what they wrote.
inline constexpr std::size_t max_escaped_size = 6;

/// Escapes controls, backslashes and whatever is not UTF-8, in the form that --escapes reads.
char* put_escaped(char* out, std::string_view bytes);

/// The inside of a JSON string. A byte that is not UTF-8 becomes U+FFFD.
char* put_json(char* out, std::string_view bytes);

char* put_hex(char* out, std::string_view bytes);

/// For a message: in quotes, cut if long, with controls escaped and backslashes as typed.
std::string in_quotes(std::string_view text);

}  // namespace pawl::cli
