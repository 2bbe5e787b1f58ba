// Characters as the locale sees them: UTF-8, or else single bytes with ASCII's letters.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "text/locale.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {

struct Character {
  char32_t code = 0;
  std::size_t size = 1;
  bool valid = false;  ///< If not, this is one byte that is part of no character.
};

/// The UTF-8 character that starts at `at`, which is inside `text`.
Character character_at(std::string_view text, std::size_t at);

void append_character(std::string& text, char32_t code);

/// How many bytes at the start of `text` are ASCII.
std::size_t ascii_prefix(std::string_view text);

}  // namespace pawl::cli
