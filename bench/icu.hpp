// Folding as people do it without pawl: ICU rewrites the text, and then something searches it.
#pragma once

#include <string>
#include <string_view>

/// NFKC_Casefold without accents, and with one space for each run of white space. It knows only
/// the characters of the English, French and Vietnamese texts. Their punctuation outside ASCII
/// becomes '?', so that a byte can tell where a word ends. The view is of `buffer`.
std::string_view fold_with_icu(std::string_view text, std::string& buffer);

inline std::string fold_with_icu(std::string_view text) {
  std::string buffer;
  return std::string(fold_with_icu(text, buffer));
}
