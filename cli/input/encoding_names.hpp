// The many ways in which people and other programs spell the name of an encoding.
#pragma once

#include <string>
#include <string_view>

namespace pawl::cli {

/// `name` if iconv can read it, or else the spelling of it that iconv can: LATIN1 for "latin-1",
/// UTF-16LE for "utf_16_le". Throws std::runtime_error if there is none.
std::string iconv_name_of(std::string_view name);

}  // namespace pawl::cli
