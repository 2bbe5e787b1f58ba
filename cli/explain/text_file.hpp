// Reads the characters to trace: from an argument, or from a file however it was saved.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "explain.hpp"

namespace pawl::explain {

/// Throws if `utf8` is invalid or has over `limit` characters, and calls it `name`.
std::u32string decode(std::string_view utf8, std::size_t limit, const std::string& name);

/// The characters of `request.file`, of which there may be `limit`. Unless the pattern asks for
/// them, the CR of each CRLF and the final newline are left out.
std::u32string read_text_file(const Request& request, std::size_t limit);

}  // namespace pawl::explain
