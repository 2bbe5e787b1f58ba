// Unicode can write an accented letter as one character, or as a letter and a mark.
//
// Searches equate the two with Options::normalization. Spelling them out serves what that cannot:
// a secret's forms are encoded again (base64, UTF-16), and --redact and --pairs also match a part
// of a letter with its marks, as a table that strips accents or transliterates Hindi needs.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pawl::cli {

/// The composed (NFC) and decomposed (NFD) forms that differ from `text`. None past 4 KiB.
std::vector<std::string> other_normal_forms(std::string_view text);

}  // namespace pawl::cli
