// Unicode can write an accented letter as one character, or as a letter and a mark.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pawl::cli {

/// The composed (NFC) and decomposed (NFD) forms that differ from `text`. None past 4 KiB.
std::vector<std::string> other_normal_forms(std::string_view text);

}  // namespace pawl::cli
