// Where a match may start and end: at word boundaries, or at multiples of an element's size.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/options.hpp>
#include <string>
#include <string_view>

#include "simd/byte_class.hpp"
#include "unicode/utf8.hpp"

namespace pawl::detail {

/// Reads one character as the rules do: with `utf8` off, each byte outside ASCII is invalid.
constexpr unicode::Character read_character(std::string_view text, std::size_t at,
                                            bool utf8) noexcept {
  const auto byte = static_cast<std::uint8_t>(text[at]);
  return byte < 0x80 || utf8 ? unicode::character_at(text, at) : unicode::invalid_byte(byte);
}

/// What a position allows depends only on the character on each side of it. So the boundaries
/// inside a pattern are the same wherever it occurs, and can be worked out when it is compiled.
class Boundaries {
 public:
  /// What a position allows, as bits.
  static constexpr unsigned start = 1;
  static constexpr unsigned end = 2;

  /// What a character is, as bits.
  static constexpr std::uint8_t word = 1;
  static constexpr std::uint8_t unspaced = 2;

  /// A match may start and end anywhere.
  Boundaries() = default;

  /// `extra_words` are word characters whatever the rules say. `ascii_only` tells that the text is
  /// likely to be ASCII, so that tables for other scripts would not repay building them.
  Boundaries(const Options& options, std::u32string extra_words, bool ascii_only);

  [[nodiscard]] bool has_words() const noexcept { return boundary_ != Boundary::none; }
  [[nodiscard]] bool has_any() const noexcept { return has_words() || element_size_ != 1; }
  [[nodiscard]] std::size_t element_size() const noexcept { return element_size_; }
  [[nodiscard]] bool reads_utf8() const noexcept { return utf8_; }

  /// How many bytes before a position allows() may read.
  [[nodiscard]] std::size_t context() const noexcept {
    return has_words() ? unicode::max_character_size : 0;
  }

  /// The text without a last character that more bytes could complete.
  [[nodiscard]] std::string_view complete(std::string_view text) const noexcept {
    if (has_words() && utf8_) text.remove_suffix(unicode::cut_size(text));
    return text;
  }

  /// `at` is at most the size of the text, whose first byte has the offset `base`.
  [[nodiscard]] unsigned allows(std::string_view text, std::size_t at,
                                std::uint64_t base = 0) const noexcept {
    if (!has_words()) return ((base + at) & (element_size_ - 1)) == 0 ? start | end : end;
    const auto before = static_cast<std::uint8_t>(at == 0 ? 0x80 : text[at - 1]);
    const auto after = static_cast<std::uint8_t>(at == text.size() ? 0x80 : text[at]);
    if ((before | after) >= 0x80) return allows_beyond_ascii(text, at);
    return between(ascii_kinds_[before], ascii_kinds_[after]);
  }

  /// The first position from `at` on where a match may start, or else the size of the text.
  [[nodiscard]] std::size_t next_start(std::string_view text, std::size_t at,
                                       std::uint64_t base) const noexcept;

  [[nodiscard]] std::uint8_t kind_of(char32_t code) const noexcept;

  /// The kind of the character that holds the byte before `at`, or 0 at the start.
  [[nodiscard]] std::uint8_t kind_before(std::string_view text, std::size_t at) const noexcept;

  /// ASCII's word characters, and the lead bytes whose two-byte characters are all words.
  [[nodiscard]] const ByteClass& word_bytes() const noexcept { return word_bytes_; }

 private:
  static constexpr unsigned between(std::uint8_t before, std::uint8_t after) noexcept {
    if (((before | after) & unspaced) != 0) return start | end;
    return (before == word ? 0 : start) | (after == word ? 0 : end);
  }

  [[nodiscard]] unsigned allows_beyond_ascii(std::string_view text, std::size_t at) const noexcept;
  [[nodiscard]] std::uint8_t look_up(char32_t code) const noexcept;

  Boundary boundary_ = Boundary::none;
  bool utf8_ = true;
  std::size_t element_size_ = 1;
  bool (*is_word_)(char32_t) = nullptr;
  std::u32string extra_words_;  // Sorted.
  ByteClass word_bytes_;
  std::array<std::uint8_t, 128> ascii_kinds_{};
};

}  // namespace pawl::detail
