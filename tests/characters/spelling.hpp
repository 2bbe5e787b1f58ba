// Patterns and texts that are rich in letters whose cases differ in length, and in broken UTF-8.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "support/naive_characters.hpp"

namespace inputs {

/// Writes each byte of a plain string as one of a few letters, in a case that `below(limit)` picks.
class Spelling {
 public:
  template <class Below>
  explicit Spelling(const Below& below) : rarity_(std::size_t{1} << below(8)) {
    const std::vector<naive::Words> all = {
        {"a", "A"},
        {"k", "K", "\u212a"},
        {"s", "S", "\u017f"},
        {"\u00df", "\u00df", "\u1e9e"},
        {"\u0442", "\u0422", "\u1c84", "\u1c85"},
        {"\u0436", "\u0416"},
        {"\u03c3", "\u03a3", "\u03c2"},
        {"\u03b9", "\u0399", "\u0345", "\u1fbe"},
        {"\u03c9", "\u03a9", "\u2126"},
        {"\u2c65", "\u023a"},
        {"\U00010428", "\U00010400"},
        {"i", "I", "\u0130", "\u0131"},  // The last two equal no other.
        {"\u6771"},
        {"_"},
        {"\u0301"},
        {" "},
        {" "},
        {"-"},
        {"\u2014"},
        {"\U0001f600"},
        {std::string(1, '\0')},
        {"\xe2"},
        {"\x84"},
        {"\xaa"},
        {"\xd0"},
        {"\xf0\x90\x90", "\xed\xa0\x80", "\xc1\xab", "\xf4\x90\x80\x80", "\xff"}};
    letters_.resize(2 + below(7));
    for (naive::Words& letter : letters_) letter = all[below(all.size())];
    if (below(2) == 0) letters_[below(letters_.size())] = {" "};
  }

  template <class Below>
  std::string operator()(std::string_view plain, const Below& below) const {
    std::string text;
    for (const char byte : plain) {
      const naive::Words& cases = letters_[static_cast<unsigned char>(byte) % letters_.size()];
      if (byte == '.') {
        text += byte;
      } else {
        text += cases[below(rarity_) == 0 ? below(cases.size()) : 0];
      }
    }
    return text;
  }

 private:
  std::size_t rarity_;  // Of another case than the first.
  std::vector<naive::Words> letters_;
};

}  // namespace inputs
