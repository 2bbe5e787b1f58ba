// Chooses which of the library's spellings to search for, given how a text is read.
#include "text/other_encodings.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <pawl/detail/spellings.hpp>
#include <set>
#include <string>
#include <string_view>

#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

using detail::from_windows_1252;
using detail::in_units;
using detail::in_windows_1252;

constexpr std::size_t fewest_sure_characters = 3;

bool is_control_byte(char byte) {
  return static_cast<unsigned char>(byte) < ' ' && byte != '\t' && byte != '\n' && byte != '\r';
}

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    // A byte that is part of no character is read as Windows-1252.
    const Utf8Character character = first_character(text);
    characters += character.size > 0 ? character.code : from_windows_1252(text.front());
    text.remove_prefix(std::max<std::size_t>(character.size, 1));
  }
  return characters;
}

/// A spelling with few distinct bytes can occur by chance in wide text: U+6161 is "aa" in UTF-16.
/// One with a digit is masked all the same, as it may be a PIN.
bool may_span_characters(std::string_view spelling) {
  std::set<char> kinds(spelling.begin(), spelling.end());
  kinds.erase('\0');
  return kinds.size() < 3 && spelling.find_first_of("0123456789") == std::string_view::npos;
}

bool is_spelled(std::string_view secret) {
  constexpr std::size_t most_bytes = std::size_t{1} << 20;  // Spellings take 14 times the room.
  return secret.size() <= most_bytes && std::ranges::none_of(secret, is_control_byte);
}

/// UTF-16 and UTF-32, in two byte orders each, take at least 12 bytes for a character.
void check_wide_size(const PatternList& secrets) {
  std::uint64_t size = 0;
  for (const std::string_view secret : secrets) {
    const std::size_t characters = is_spelled(secret) ? count_characters(secret) : 0;
    if (characters >= fewest_sure_characters) size += 12 * characters;
  }
  check_expansion_limits(0, size, "their spellings in UTF-16 and UTF-32");
}

}  // namespace

PatternList stray_spellings(const PatternList& secrets, Surroundings around, Trust trust) {
  if ((trust == Trust::doubtful) == (around.is_wide && around.whole_words))
    check_wide_size(secrets);
  PatternList spellings;
  for (const std::string_view secret : secrets) {
    if (!is_spelled(secret)) continue;
    const bool is_short = count_characters(secret) < fewest_sure_characters;
    if (trust == Trust::doubtful && !is_short && !around.is_decoded) continue;
    const auto add = [&](std::string_view spelling, bool may_be_word_part = false) {
      const bool is_doubtful =
          is_short || may_be_word_part || (around.is_wide && may_span_characters(spelling));
      if (is_doubtful == (trust == Trust::doubtful)) spellings.push_back(spelling);
    };
    const std::u32string characters = characters_of(secret);
    if (around.is_decoded && !is_ascii(secret)) add(secret);
    if (const auto narrow = around.is_wide ? in_windows_1252(characters) : std::nullopt)
      add(*narrow);
    if (secret.size() == 1 && is_ascii(secret)) continue;  // Its wide forms hold the same byte.
    for (const std::endian order : {std::endian::little, std::endian::big}) {
      // Among the NULs of wide text, the parts of words that -w has just kept would look whole.
      add(in_units(characters, 2, order), around.is_wide && around.whole_words);
      add(in_units(characters, 4, order), around.is_wide && around.whole_words);
    }
  }
  return spellings;
}

PatternList code_page_spellings(const PatternList& secrets, bool both_cases) {
  PatternList spellings;
  const auto add = [&](std::u32string_view characters) {
    if (const auto spelling = in_windows_1252(characters)) spellings.push_back(*spelling);
  };
  for (const std::string_view secret : secrets) {
    if (is_ascii(secret) || !is_spelled(secret)) continue;
    const std::u32string characters = characters_of(secret);
    if (characters.size() < fewest_sure_characters) continue;
    if (is_utf8(secret)) {
      add(characters);
    } else {
      spellings.push_back(to_utf8(characters));
    }
    if (!both_cases) continue;
    for (const auto recase : {utf8proc_tolower, utf8proc_toupper}) {
      std::u32string recased = characters;
      for (char32_t& code : recased) {
        const auto other = static_cast<char32_t>(recase(static_cast<utf8proc_int32_t>(code)));
        if (in_windows_1252({&other, 1})) code = other;
      }
      add(recased);
    }
  }
  return spellings;
}

}  // namespace pawl::cli
