// The other ways in which a secret, as the user gave it, may stand in a text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/pattern_list.hpp"

namespace pawl::cli {

/// Without the white space at its ends, that of Unicode included.
std::string_view trimmed(std::string_view text);

/// What a spreadsheet's cell in quotes stands for. Empty for other text, and if not is_telling.
std::string without_quotes(std::string_view cell);

/// A line such as `},`, `---` or `a` hides little, and masking it everywhere would shred the text.
bool is_telling(std::string_view line);

/// Each line that is not blank, trimmed.
std::vector<std::string_view> bare_lines(std::string_view text);

/// With the other kind of line ends, with accents composed and decomposed, and with plain spaces.
std::vector<std::string> respellings(std::string_view secret);

/// Whether one of the encoded_forms of `secret` is base64 on one line.
bool is_base64_form(std::string_view form, std::string_view secret);

/// Throws std::runtime_error if --encoded would take the list past its limit. It judges by a
/// sample, so that the refusal costs little time and memory.
void check_encoded_size(const PatternList& secrets);

}  // namespace pawl::cli
