// Characters as GNU grep has them from the locale: UTF-8, or else bytes with ASCII's letters.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace pawl::cli {

bool locale_is_utf8();

/// The C library may take sequences of up to six bytes for UTF-8, and then grep does.
inline constexpr std::size_t max_character_size = 6;

/// How many bytes at the start of `text` are whole characters of a UTF-8 locale.
std::size_t valid_prefix(std::string_view text);

/// All that -i takes for this character in a UTF-8 locale: those that have its upper case.
std::u32string cases_of(char32_t code);

/// To grep, the old Cyrillic forms U+1C80 to U+1C88 find their modern letters, but not the reverse.
/// So cases_of leaves them out, and this is the rule for patterns that hold one.
std::u32string cases_with_old_forms_of(char32_t code);
bool holds_old_forms(std::string_view text);

/// A letter, a digit or `_`.
bool is_word_character(char32_t code);

/// Whether a word character starts at `at`, or ends there.
bool word_starts_at(std::string_view text, std::size_t at);
bool word_ends_at(std::string_view text, std::size_t at);

}  // namespace pawl::cli
