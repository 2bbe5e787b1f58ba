// Unicode's own rules of case, word characters and white space.
#pragma once

#include <string>

namespace pawl::detail::unicode {

/// All the characters with the same simple case folding as this one.
std::u32string cases_of(char32_t character);

/// Whether it is in \w, as UTS 18 defines that.
bool is_word(char32_t character) noexcept;

/// Whether it is a word character of a script that is written without spaces, such as Han or Thai.
bool is_unspaced(char32_t character) noexcept;

/// Whether it has the property White_Space.
bool is_space(char32_t character) noexcept;

/// All the characters that have it, in order.
std::u32string spaces();

}  // namespace pawl::detail::unicode
