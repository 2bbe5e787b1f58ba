// Asks the C library, as grep does.
#include "text/locale.hpp"

#include <langinfo.h>

#include <cwchar>
#include <cwctype>

#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

bool is_word_character(char32_t code) {
  if (code < 0x80) return (code | 0x20) - 'a' < 26 || code - '0' < 10 || code == '_';
  return locale_is_utf8() && std::iswalnum(static_cast<std::wint_t>(code)) != 0;
}

}  // namespace

bool locale_is_utf8() {
  static const bool utf8 = std::string_view(::nl_langinfo(CODESET)) == "UTF-8";
  return utf8;
}

std::size_t valid_prefix(std::string_view text) {
  std::size_t at = utf8_prefix(text);
  while (at < text.size()) {
    std::mbstate_t state{};
    const std::size_t size = std::mbrtowc(nullptr, text.data() + at, text.size() - at, &state);
    if (size > max_character_size) break;
    at += size + utf8_prefix(text.substr(at + size));
  }
  return at;
}

bool word_starts_at(std::string_view text, std::size_t at) {
  if (at == text.size()) return false;
  if (is_ascii(text[at])) return is_word_character(static_cast<char32_t>(text[at]));
  return is_word_character(first_character(text.substr(at)).code);
}

bool word_ends_at(std::string_view text, std::size_t at) {
  return at > 0 && word_starts_at(text, character_start(text, at - 1));
}

}  // namespace pawl::cli
