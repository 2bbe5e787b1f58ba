// Unicode's own rules of case and of word characters.
#pragma once

#include <string>

namespace pawl::detail::unicode {

/// All the characters with the same simple case folding as this one.
std::u32string cases_of(char32_t character);

/// Whether it is in \w, as UTS 18 defines that.
bool is_word(char32_t character) noexcept;

}  // namespace pawl::detail::unicode
