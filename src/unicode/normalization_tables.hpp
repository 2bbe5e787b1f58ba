// The facts that normalization takes from the Unicode standard.
#pragma once

#include <array>
#include <cstdint>

namespace pawl::detail::unicode {

/// generate.mjs sets these bits in this order.
enum class Trait : std::uint8_t {
  mark = 1,            ///< Its General_Category is Mark.
  second = 2,          ///< It is the second character of some canonical composition.
  latin_or_greek = 4,  ///< A letter whose diacritics are accents.
  diacritic = 8,       ///< A combining mark that belongs to no one script.
  point = 16,          ///< A Hebrew point or cantillation mark, or an Arabic vowel point.
  stroked = 32,        ///< It is in plain_letters.
  inert = 64,
};

struct Record {
  std::uint8_t combining_class;
  std::uint8_t traits;
  /// Indices into `decomposed`, or 0 for the character itself. They are for the canonical form,
  /// the compatibility form, and then the same two with case folding.
  std::array<std::uint16_t, 4> decompositions;
};

struct Composition {
  char32_t first;
  char32_t second;
  char32_t composite;
};

struct PlainLetter {
  char32_t stroked;
  char32_t plain;
};

#include "unicode/normalization_tables.inc"

}  // namespace pawl::detail::unicode
