// Labels and widths, from utf8proc's Unicode tables.
#include "labels.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "text/utf8.hpp"

namespace pawl::explain {
namespace {

enum class Look { itself, space, control, mark, code };

const utf8proc_property_t& properties(char32_t character) {
  return *utf8proc_get_property(static_cast<utf8proc_int32_t>(character));
}

std::string hex(char32_t value, int digits) {
  std::array<char, 9> text{};
  std::snprintf(text.data(), text.size(), "%0*X", digits, static_cast<unsigned>(value));
  return text.data();
}

Look look_of(char32_t character) {
  if (character == U' ') return Look::space;
  if (character < U' ' || character == 0x7F) return Look::control;
  const utf8proc_property_t& about = properties(character);
  // These would pass for a stand-in, draw nothing, or fuse with the cell before them.
  if (character == U'␣' || about.ignorable || about.boundclass == UTF8PROC_BOUNDCLASS_V ||
      about.boundclass == UTF8PROC_BOUNDCLASS_T) {
    return Look::code;
  }
  switch (about.category) {
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_MC:
    case UTF8PROC_CATEGORY_ME:
      return Look::mark;
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_CF:
    case UTF8PROC_CATEGORY_CN:
    case UTF8PROC_CATEGORY_CO:
    case UTF8PROC_CATEGORY_ZS:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
      return Look::code;
    default:
      return about.charwidth == 0 ? Look::code : Look::itself;
  }
}

std::string control_label(char32_t character) {
  if (character == U'\n') return "\\n";
  if (character == U'\r') return "\\r";
  if (character == U'\t') return "\\t";
  return {'^', static_cast<char>(character ^ 0x40U)};
}

bool is_right_to_left(char32_t character) {
  const auto direction = properties(character).bidi_class;
  return direction == UTF8PROC_BIDI_CLASS_R || direction == UTF8PROC_BIDI_CLASS_AL ||
         direction == UTF8PROC_BIDI_CLASS_AN;
}

/// Outside a cell, digits need brackets to read as one character.
std::string inline_label(char32_t character) {
  return look_of(character) == Look::code ? "<" + label(character) + ">" : label(character);
}

std::string inline_labels(std::u32string_view characters) {
  std::string row;
  for (const char32_t character : characters) row += inline_label(character);
  return row;
}

std::string meaning(char32_t character) {
  if (character == U' ') return "a space";
  if (character == U'\n') return "a line feed";
  if (character == U'\r') return "a carriage return";
  if (character == U'\t') return "a tab";
  return (look_of(character) == Look::mark ? "the combining mark U+" : "U+") + hex(character, 4);
}

}  // namespace

std::string label(char32_t character) {
  const Look look = look_of(character);
  if (look == Look::space) return "␣";
  if (look == Look::control) return control_label(character);
  if (look == Look::code) return hex(character, 4);
  std::u32string drawn(1, character);
  if (look == Look::mark) drawn.insert(0, 1, U'◌');
  // A left-to-right mark stops a run of Hebrew or Arabic cells from being drawn in reverse.
  if (is_right_to_left(character)) drawn += char32_t{0x200E};
  return cli::to_utf8(drawn);
}

std::string excerpt(std::u32string_view characters, std::size_t max_columns) {
  std::string row = inline_labels(characters);
  for (std::size_t kept = characters.size(); kept > 0 && columns(row) > max_columns;) {
    --kept;
    row = inline_labels(characters.substr(0, kept - kept / 2)) + "…" +
          inline_labels(characters.substr(characters.size() - kept / 2));
  }
  return row;
}

std::string label_key(std::u32string_view characters) {
  std::string key;
  for (std::size_t at = 0; at < characters.size(); ++at) {
    const char32_t character = characters[at];
    if (look_of(character) == Look::itself || characters.find(character) < at) continue;
    key += (key.empty() ? "Here " : ", ") + label(character) + " is " + meaning(character);
  }
  return key.empty() ? key : key + ".";
}

std::size_t columns(std::string_view utf8) {
  std::size_t total = 0;
  while (!utf8.empty()) {
    const auto [character, size] = cli::first_character(utf8);
    utf8.remove_prefix(std::max<std::size_t>(size, 1));
    const utf8proc_property_t& about = properties(character);
    // Terminals give a spacing mark a column, though utf8proc does not.
    total += about.category == UTF8PROC_CATEGORY_MC ? 1 : about.charwidth;
  }
  return total;
}

}  // namespace pawl::explain
