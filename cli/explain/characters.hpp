// Text as Unicode code points, and how to draw each one. Nothing here depends on the locale.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace pawl::explain {

struct InvalidUtf8 : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Decodes UTF-8. Throws if it is invalid or has over `limit` characters, and calls it `name`.
std::u32string decode(std::string_view utf8, std::size_t limit, const std::string& name);

std::string encode(std::u32string_view characters);

/// A visible form that keeps to its own cell: `a`, `␣`, `\n`, `^A`, an accent on `◌`, or `200D`.
std::string label(char32_t character);

/// The labels in a row, with the middle left out if they are wider than `max_columns`.
std::string excerpt(std::u32string_view characters, std::size_t max_columns);

/// A sentence that says what the stand-ins among these characters' labels mean, or nothing.
std::string label_key(std::u32string_view characters);

/// The terminal columns that labels and plain words take up.
std::size_t columns(std::string_view utf8);

}  // namespace pawl::explain
