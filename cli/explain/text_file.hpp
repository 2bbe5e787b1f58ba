// Reads the text to trace from a file, however it was saved.
#pragma once

#include <cstddef>
#include <string>

#include "explain.hpp"

namespace pawl::explain {

/// The characters of `request.file`, of which there may be `limit`. Unless the pattern asks for
/// them, the CR of each CRLF and the final newline are left out.
std::u32string read_text_file(const Request& request, std::size_t limit);

}  // namespace pawl::explain
