#include "text/boundaries.hpp"

#include <algorithm>
#include <utility>

#include "base/words.hpp"
#include "base/work.hpp"
#include "unicode/properties.hpp"

namespace pawl::detail {

Boundaries::Boundaries(const Options& options, std::u32string extra_words, bool ascii_only)
    : boundary_(options.boundary),
      utf8_(options.rules.utf8),
      element_size_(options.element_size),
      is_word_(options.rules.is_word != nullptr ? options.rules.is_word : unicode::is_word),
      extra_words_(std::move(extra_words)) {
  if (!has_words()) return;
  std::ranges::sort(extra_words_);
  for (std::uint8_t byte = 0; byte < 0x80; ++byte) {
    ascii_kinds_[byte] = look_up(byte);
    if (ascii_kinds_[byte] == word) word_bytes_.add(byte);
  }
  for (std::uint8_t lead = 0xc2; utf8_ && !ascii_only && lead < 0xe0; ++lead) {
    const char32_t first = (lead & 0x1fU) << 6;
    char32_t code = first;
    while (code < first + 64 && look_up(code) == word) ++code;
    if (code == first + 64) word_bytes_.add(lead);
  }
}

std::size_t Boundaries::next_start(std::string_view text, std::size_t at,
                                   std::uint64_t base) const noexcept {
  const auto is_word = [&](std::size_t index) {
    return bytes_of(text)[index] < 0x80 && ascii_kinds_[bytes_of(text)[index]] == word;
  };
  while (at < text.size() && (allows(text, at, base) & start) == 0) {
    const std::size_t first = at++;
    // No match starts between two of ASCII's word characters.
    if (is_word(first)) {
      while (at < text.size() && is_word(at)) ++at;
    }
    count_work(at - first);
  }
  return at;
}

std::uint8_t Boundaries::look_up(char32_t code) const noexcept {
  if (boundary_ == Boundary::word_by_script && unicode::is_unspaced(code)) return unspaced;
  const bool is_word = (!unicode::is_surrogate(code) && is_word_(code)) ||
                       std::ranges::binary_search(extra_words_, code);
  return is_word ? word : 0;
}

std::uint8_t Boundaries::kind_of(char32_t code) const noexcept {
  return code < 0x80 ? ascii_kinds_[code] : look_up(code);
}

std::uint8_t Boundaries::kind_before(std::string_view text, std::size_t at) const noexcept {
  if (at == 0) return 0;
  const std::size_t first = utf8_ ? unicode::character_start(text, at - 1) : at - 1;
  return kind_of(read_character(text, first, utf8_).code);
}

unsigned Boundaries::allows_beyond_ascii(std::string_view text, std::size_t at) const noexcept {
  if (at == text.size()) return between(kind_before(text, at), 0);
  if (utf8_ && unicode::character_start(text, at) != at) return 0;
  return between(kind_before(text, at), kind_of(read_character(text, at, utf8_).code));
}

}  // namespace pawl::detail
