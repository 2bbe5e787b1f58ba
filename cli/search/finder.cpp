// Chooses between one pattern and a set, and folds case beyond ASCII.
#include "search/finder.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>

#include "input/utf8.hpp"

namespace pawl::cli {
namespace {

int encoded_size(std::int32_t code) {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/// Going through upper case joins letters that share a capital, such as the two sigmas.
std::int32_t fold(std::int32_t code) {
  const std::int32_t folded = utf8proc_tolower(utf8proc_toupper(code));
  return encoded_size(folded) == encoded_size(code) ? folded : code;
}

/// Latin, Greek and Cyrillic letters take two bytes, and are common enough to earn a table.
using TwoByteTable = std::array<std::array<utf8proc_uint8_t, 2>, 0x800>;

TwoByteTable fold_two_byte_characters() {
  TwoByteTable table{};
  for (std::size_t code = 0x80; code < table.size(); ++code) {
    utf8proc_encode_char(fold(static_cast<std::int32_t>(code)), table[code].data());
  }
  return table;
}

bool has_cased_letter_beyond_ascii(std::string_view text) {
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    if (size > 1 && utf8proc_tolower(code) != utf8proc_toupper(code)) return true;
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return false;
}

PatternList folded(const PatternList& patterns) {
  PatternList list;
  list.reserve(patterns.size(), patterns.bytes().size());
  std::string copy;
  for (const std::string_view pattern : patterns) {
    fold_in_place(copy = pattern);
    list.push_back(copy);
  }
  return list;
}

Stream compile(const PatternList& patterns, Folding folding, Overlap overlap) {
  const Case letter_case = folding == Folding::none ? Case::sensitive : Case::ascii_insensitive;
  if (patterns.size() == 1) return Stream(Pattern(patterns[0], letter_case), overlap);
  return Stream(PatternSet(patterns, letter_case), overlap);
}

}  // namespace

void fold_in_place(std::span<char> text) {
  static const TwoByteTable two_byte = fold_two_byte_characters();
  constexpr std::size_t stride = 16;
  auto* const bytes = reinterpret_cast<utf8proc_uint8_t*>(text.data());
  for (std::size_t at = 0; at + 1 < text.size();) {
    const std::string_view rest(text.data() + at, text.size() - at);
    const unsigned lead = bytes[at];
    if (lead < 0xc2) {
      at += rest.size() >= stride && is_ascii({rest.data(), stride}) ? stride : 1;
    } else if (lead < 0xe0 && (bytes[at + 1] & 0xc0) == 0x80) {
      std::ranges::copy(two_byte[(lead & 0x1fU) << 6 | (bytes[at + 1] & 0x3fU)], bytes + at);
      at += 2;
    } else {
      const auto [code, size] = first_character(rest);
      if (size > 0) utf8proc_encode_char(fold(code), bytes + at);
      at += std::max<std::size_t>(size, 1);
    }
  }
}

Finder::Finder(const PatternList& patterns, Folding folding, Overlap overlap)
    : folds_text(folding == Folding::unicode && has_cased_letter_beyond_ascii(patterns.bytes())),
      stream(folds_text ? compile(folded(patterns), folding, overlap)
                        : compile(patterns, folding, overlap)),
      longest(patterns.longest()),
      in_order(overlap == Overlap::no || patterns.bytes().size() == patterns.size() * longest) {}

}  // namespace pawl::cli
