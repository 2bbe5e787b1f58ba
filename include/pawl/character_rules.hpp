// What a search takes a letter's cases, and a word, to be.
#pragma once

#include <pawl/detail/standard.hpp>
#include <string>

namespace pawl {

/// Replaces Unicode's rules, say with those of a locale. A null function keeps Unicode's.
struct CharacterRules {
  /// For Case::unicode_insensitive: the characters that equal `character`, which may be among them.
  /// Must describe an equivalence. Called only while compiling, for the patterns' own characters.
  std::u32string (*cases_of)(char32_t character) = nullptr;

  /// For Boundary::word. Searches call it, on any thread. It must not throw, and must always give
  /// one answer for a character.
  bool (*is_word)(char32_t character) = nullptr;

  /// If false, the text is not UTF-8: each byte outside ASCII is part of no character.
  bool utf8 = true;
};

}  // namespace pawl
