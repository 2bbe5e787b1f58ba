// Spells secrets in the encodings that turn up in a file without saying so.
#pragma once

#include "text/pattern_list.hpp"

namespace pawl::cli {

/// How the text around a secret is read.
struct Surroundings {
  bool is_decoded;
  bool is_wide;  ///< UTF-16 or UTF-32.
  bool whole_words;
};

/// The bytes of a `doubtful` spelling may well be there by chance.
enum class Trust { sure, doubtful };

/// UTF-16 and UTF-32 in both orders, and the narrow spellings that decoding would hide.
PatternList stray_spellings(const PatternList& secrets, Surroundings around, Trust trust);

/// Windows-1252 for secrets in UTF-8, and UTF-8 for the rest. None for ASCII, or for a secret of
/// one or two characters. With `both_cases`, Windows-1252 comes in capitals and small letters too.
PatternList code_page_spellings(const PatternList& secrets, bool both_cases);

}  // namespace pawl::cli
