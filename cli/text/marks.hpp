// Tells the characters that belong to the letter before them.
#pragma once

#include <utf8proc.h>

#include <string_view>

#include "text/utf8.hpp"

namespace pawl::cli {

/// Whether `text` starts with an accent, or with the last consonant of a decomposed Hangul
/// syllable.
inline bool continues_letter(std::string_view text) {
  const char32_t code = first_character(text).code;
  return utf8proc_get_property(static_cast<utf8proc_int32_t>(code))->combining_class != 0 ||
         (code >= 0x11a8 && code <= 0x11c2);
}

}  // namespace pawl::cli
