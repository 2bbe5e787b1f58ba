// Numbers the characters of a set of patterns, so that equal ones are one letter.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "characters/matching.hpp"

namespace pawl::detail {

/// A class of equal characters, or a mark.
using Letter = std::uint32_t;

inline constexpr Letter no_letter = 0;  ///< Any character that no pattern holds.
inline constexpr Letter may_end = 1;    ///< The mark for "no word character comes next".
inline constexpr Letter may_start = 2;  ///< The mark for "no word character came last".
inline constexpr Letter first_letter = 3;

class Alphabet {
 public:
  /// A character of a text.
  struct Reading {
    Letter letter;
    std::uint32_t size;
    bool is_word;
  };

  Alphabet(const ByteList& patterns, const Matching& matching);

  /// Reads the character that starts at `at`.
  [[nodiscard]] Reading read(std::string_view text, std::size_t at) const noexcept {
    const auto byte = static_cast<std::uint8_t>(text[at]);
    if (byte < 0x80) return {entries_[byte] / 2, 1, entries_[byte] % 2 != 0};
    const auto [code, size] = matching_.character_at(text, at);
    const Entry entry = entry_of(code);
    return {entry / 2, size, entry == 0 ? matching_.is_word(code) : entry % 2 != 0};
  }

  /// Calls `visit(Reading)` with each character, until it returns false.
  template <class Visit>
  void read_each(std::string_view text, Visit visit) const {
    for (std::size_t at = 0; at < text.size();) {
      const Reading reading = read(text, at);
      if (!visit(reading)) return;
      at += reading.size;
    }
  }

  /// The ways to write a letter, the shortest first.
  [[nodiscard]] std::span<const std::string> spellings(Letter letter) const noexcept {
    return std::span(spellings_).subspan(ends_[letter - 1], ends_[letter] - ends_[letter - 1]);
  }

  /// One past the last letter.
  [[nodiscard]] Letter letter_limit() const noexcept { return static_cast<Letter>(ends_.size()); }

  /// Whether the letters equate just what Case::ascii_insensitive does.
  [[nodiscard]] bool has_only_ascii_case() const noexcept { return only_ascii_case_; }

  /// Whether some pattern holds a byte that UTF-8 could also use inside a character.
  [[nodiscard]] bool has_strays() const noexcept { return has_strays_; }

  [[nodiscard]] const Matching& matching() const noexcept { return matching_; }

 private:
  /// Twice the letter, plus one for a word character.
  using Entry = std::uint32_t;
  static constexpr std::size_t page_size = 128;

  [[nodiscard]] Entry entry_of(char32_t code) const noexcept {
    if (code / page_size >= pages_.size()) return 0;
    return entries_[pages_[code / page_size] * page_size + code % page_size];
  }

  [[nodiscard]] std::u32string cases_of(char32_t code) const;
  void add_letter(char32_t code);
  void set_entry(char32_t code, Entry entry);

  Matching matching_;
  std::vector<std::uint16_t> pages_;
  std::vector<Entry> entries_;  // Page 0 is ASCII, and page 1 stays empty.
  std::vector<std::string> spellings_;
  std::vector<std::uint32_t> ends_;  // Of each letter's spellings.
  bool only_ascii_case_ = true;
  bool has_strays_ = false;
};

}  // namespace pawl::detail
