// These few encodings are plain enough to need no iconv, which a system may lack them in.
#include "text/other_encodings.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

constexpr std::size_t fewest_sure_characters = 3;

// Windows-1252 is Latin-1 but for these, from byte 0x80 on.
constexpr std::u32string_view windows_additions =
    U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
static_assert(windows_additions.size() == 32);

char32_t from_windows_1252(char byte) {
  const char32_t code = static_cast<unsigned char>(byte);
  return code >= 0x80 && code < 0xa0 ? windows_additions[code - 0x80] : code;
}

std::optional<std::string> in_windows_1252(std::u32string_view characters) {
  std::string bytes;
  for (const char32_t code : characters) {
    const std::size_t place = windows_additions.find(code);
    if (place == std::u32string_view::npos && code > 0xff) return std::nullopt;
    bytes += static_cast<char>(place == std::u32string_view::npos ? code : 0x80 + place);
  }
  return bytes;
}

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

std::string in_units(std::u32string_view characters, std::size_t unit, bool big_endian) {
  std::string bytes;
  const auto put = [&](char32_t value) {
    for (std::size_t i = 0; i < unit; ++i) {
      bytes += static_cast<char>(value >> 8 * (big_endian ? unit - 1 - i : i));
    }
  };
  for (const char32_t code : characters) {
    if (unit == 2 && code > 0xffff) {
      put(0xd800 + ((code - 0x10000) >> 10));
      put(0xdc00 + (code & 0x3ff));
    } else {
      put(code);
    }
  }
  return bytes;
}

/// Few kinds of byte can be spelled by the halves of other characters: U+6161 is "aa" in UTF-16.
/// For what may be a PIN, that is the lesser risk.
bool may_span_characters(std::string_view spelling) {
  std::set<char> kinds(spelling.begin(), spelling.end());
  kinds.erase('\0');
  return kinds.size() < 3 && spelling.find_first_of("0123456789") == std::string_view::npos;
}

bool is_spelled(std::string_view secret) {
  constexpr std::size_t most_bytes = std::size_t{1} << 20;  // Spellings take 14 times the room.
  return secret.size() <= most_bytes && std::ranges::none_of(secret, is_control_byte);
}

}  // namespace

PatternList stray_spellings(const PatternList& secrets, Surroundings around, Trust trust) {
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
    for (const bool big_endian : {false, true}) {
      // Among the NULs of wide text, the parts of words that -w has just kept would look whole.
      add(in_units(characters, 2, big_endian), around.is_wide && around.whole_words);
      add(in_units(characters, 4, big_endian), around.is_wide && around.whole_words);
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
