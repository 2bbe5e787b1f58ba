// The options that decide what counts as a match.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/character_rules.hpp>
#include <pawl/match.hpp>
#include <string>
#include <vector>

namespace pawl {

/// With `nfc`, canonically equivalent text is equal. With `nfkc`, so are widths, ligatures and
/// other compatibility forms; together with Case::unicode_insensitive that is NFKC_Casefold.
enum class Normalization : std::uint8_t { none, nfc, nfkc };

/// Name the members that you set, in this order: `Options{.any_space = true, .skip = "-"}`.
/// Compiling throws std::invalid_argument for options that contradict each other.
/// Offsets and lengths are always those of the text as given.
struct Options {
  Case letter_case = Case::sensitive;
  Boundary boundary = Boundary::none;
  CharacterRules rules{};
  Normalization normalization = Normalization::none;

  /// Implies NFC. Latin and Greek accents, the dots of Cyrillic yo, and Hebrew and Arabic vowel
  /// points do not count.
  bool ignore_accents = false;

  /// Any run of white space equals any other.
  bool any_space = false;

  /// These characters (UTF-8) are passed over, in text and patterns.
  std::string skip{};

  /// The characters of each string equal one another.
  std::vector<std::string> equate{};

  /// These also count as word characters. Needs a `boundary`.
  std::string word_characters{};

  /// A match starts only at a multiple of 1, 2, 4 or 8 bytes. Above 1 the text is not UTF-8, so
  /// the only other option allowed is Case::ascii_insensitive.
  std::size_t element_size = 1;
};

}  // namespace pawl
