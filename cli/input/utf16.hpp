// Decodes UTF-16, in which Windows keeps its logs, several times as fast as iconv.
#pragma once

#include <span>
#include <string_view>

namespace pawl::cli {

/// Decodes whole, valid characters for as long as they fit. Removes what it read from `raw`, and
/// what it wrote from `room`. Returns false if it stopped at a surrogate that has no partner.
bool decode_utf16(std::string_view& raw, std::span<char>& room, bool big_endian);

}  // namespace pawl::cli
