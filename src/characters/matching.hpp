// The options that decide what counts as an occurrence, and a text as they read it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/character_rules.hpp>
#include <pawl/match.hpp>
#include <string_view>

#include "unicode/properties.hpp"
#include "unicode/utf8.hpp"

namespace pawl::detail {

struct Matching {
  [[nodiscard]] bool whole_words() const noexcept { return boundary == Boundary::word; }

  /// If not, text is only bytes, and the rules play no part.
  [[nodiscard]] bool reads_characters() const noexcept {
    return whole_words() || letter_case == Case::unicode_insensitive;
  }

  [[nodiscard]] unicode::Character character_at(std::string_view text,
                                                std::size_t at) const noexcept {
    const auto byte = static_cast<std::uint8_t>(text[at]);
    return byte < 0x80 || rules.utf8 ? unicode::character_at(text, at) : unicode::stray(byte);
  }

  [[nodiscard]] std::size_t character_start(std::string_view text, std::size_t at) const noexcept {
    return rules.utf8 ? unicode::character_start(text, at) : at;
  }

  [[nodiscard]] std::size_t cut_size(std::string_view text) const noexcept {
    return rules.utf8 ? unicode::cut_size(text) : 0;
  }

  /// False for all characters, unless whole words are sought.
  [[nodiscard]] bool is_word(char32_t code) const noexcept {
    if (!whole_words() || unicode::is_surrogate(code)) return false;
    return rules.is_word != nullptr ? rules.is_word(code) : unicode::is_word(code);
  }

  /// Whether the empty pattern occurs at `at`, which is at most the size of the text.
  [[nodiscard]] bool is_gap(std::string_view text, std::size_t at) const noexcept {
    if (!reads_characters()) return true;
    if (at != text.size() &&
        (character_start(text, at) != at || is_word(character_at(text, at).code))) {
      return false;
    }
    return at == 0 || !is_word(character_at(text, character_start(text, at - 1)).code);
  }

  Case letter_case = Case::sensitive;
  Boundary boundary = Boundary::none;
  CharacterRules rules;
};

}  // namespace pawl::detail
