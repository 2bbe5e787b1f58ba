// Asks the C library, as grep does.
#include "text/locale.hpp"

#include <langinfo.h>

#include <cwchar>
#include <cwctype>

#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

// Letters that their upper case does not lead back to, such as dotless i, long s and final sigma.
// To find them by asking about every character would slow each start.
constexpr std::u32string_view stray_cases =
    U"\u00b5\u0131\u017f\u01c5\u01c8\u01cb\u01f2\u0345\u03c2\u03d0\u03d1\u03d5\u03d6\u03f0\u03f1"
    U"\u03f5\u1e9b\u1fbe";
constexpr char32_t first_old_form = 0x1c80;
constexpr char32_t last_old_form = 0x1c88;

char32_t to_upper(char32_t code) {
  return static_cast<char32_t>(std::towupper(static_cast<std::wint_t>(code)));
}
char32_t to_lower(char32_t code) {
  return static_cast<char32_t>(std::towlower(static_cast<std::wint_t>(code)));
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

std::u32string cases_of(char32_t code) {
  const char32_t upper = to_upper(code);
  std::u32string cases(1, upper);
  const auto add_if_equal = [&](char32_t other) {
    if (to_upper(other) == upper && cases.find(other) == std::u32string::npos) cases += other;
  };
  add_if_equal(code);
  add_if_equal(to_lower(upper));
  for (const char32_t stray : stray_cases) add_if_equal(stray);
  return cases;
}

std::u32string cases_with_old_forms_of(char32_t code) {
  std::u32string cases = cases_of(code);
  for (char32_t form = first_old_form; form <= last_old_form; ++form) {
    if (form != code && to_upper(form) == to_upper(code)) cases += form;
  }
  return cases;
}

bool holds_old_forms(std::string_view text) {
  constexpr char lead_byte = '\xe1';
  for (std::size_t at = 0; (at = text.find(lead_byte, at)) != std::string_view::npos; ++at) {
    const char32_t code = first_character(text.substr(at)).code;
    if (code >= first_old_form && code <= last_old_form) return true;
  }
  return false;
}

bool is_word_character(char32_t code) {
  if (code < 0x80) return (code | 0x20) - 'a' < 26 || code - '0' < 10 || code == '_';
  return locale_is_utf8() && std::iswalnum(static_cast<std::wint_t>(code)) != 0;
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
