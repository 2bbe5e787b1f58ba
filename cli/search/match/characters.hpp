// Characters as the locale sees them: UTF-8, or else single bytes with ASCII's letters.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace pawl::cli {

bool locale_is_utf8();

struct Character {
  char32_t code = 0;
  std::size_t size = 1;
  bool valid = false;  ///< If not, this is one byte that is part of no character.
};

/// The C library takes sequences of up to six bytes for UTF-8, and so grep does.
inline constexpr std::size_t max_character_size = 6;

/// The UTF-8 character that starts at `at`, which is inside `text`.
Character character_at(std::string_view text, std::size_t at);

/// The start of the character that holds the byte at `at`, which is inside `text`.
std::size_t character_start(std::string_view text, std::size_t at);

void append_character(std::string& text, char32_t code);

/// How many bytes at the start of `text` are ASCII.
std::size_t ascii_prefix(std::string_view text);

/// How many bytes at the start of `text` are whole UTF-8 characters.
std::size_t valid_prefix(std::string_view text);

/// Whether a letter, a digit or `_` starts at `at`, or ends there.
bool word_starts_at(std::string_view text, std::size_t at);
bool word_ends_at(std::string_view text, std::size_t at);

}  // namespace pawl::cli
