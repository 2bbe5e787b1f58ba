// How to draw each character. Nothing here depends on the locale.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace pawl::explain {

/// A visible form that keeps to its own cell: `a`, `␣`, `\n`, `^A`, an accent on `◌`, or `200D`.
std::string label(char32_t character);

/// The labels in a row, with the middle left out if they are wider than `max_columns`.
std::string excerpt(std::u32string_view characters, std::size_t max_columns);

/// A sentence that says what the stand-ins among these characters' labels mean, or nothing.
std::string label_key(std::u32string_view characters);

/// The terminal columns that labels and plain words take up.
std::size_t columns(std::string_view utf8);

}  // namespace pawl::explain
