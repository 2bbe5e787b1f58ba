// Encoders agree on the syntax of each format, but not on which characters they escape. So each
// format has one function here, and a table of the dialects that are in wide use.
#include <algorithm>
#include <bit>
#include <optional>
#include <pawl/detail/byte_list.hpp>
#include <pawl/encoded_forms.hpp>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "unicode/utf8.hpp"

namespace pawl {
namespace {

// It reads a stray byte as U+DC00 plus its value, which is how Python escapes one too.
using detail::unicode::character_at;

std::u16string utf16_units(char32_t code) {
  if (code < 0x10000) return {static_cast<char16_t>(code)};
  return {static_cast<char16_t>(0xD800 + ((code - 0x10000) >> 10)),
          static_cast<char16_t>(0xDC00 + (code & 0x3FF))};
}

/// An editor leaves a CRLF as it is. A terminal puts a CR before every LF, even after another CR.
std::string with_crlf(std::string_view secret, bool as_terminal) {
  std::string form;
  for (const char byte : secret) {
    if (byte == '\n' && (as_terminal || !form.ends_with('\r'))) form += '\r';
    form += byte;
  }
  return form;
}

/// What is escaped besides quotes, backslashes and control characters.
struct JsonDialect {
  char32_t last_plain;
  std::u32string_view also_escaped;
};

constexpr JsonDialect json_dialects[] = {
    {0x10FFFF, U""},                 // JavaScript, jq, serde; Python without ensure_ascii
    {0x7E, U""},                     // Python
    {0x7F, U"/"},                    // PHP
    {0x10FFFF, U"<>&\u2028\u2029"},  // Go
};

std::string json_escaped(std::string_view secret, const JsonDialect& dialect) {
  constexpr std::u32string_view named = U"\"\\/\b\f\n\r\t";
  constexpr std::string_view names = "\"\\/bfnrt";
  std::string form;
  while (!secret.empty()) {
    const auto [code, size] = character_at(secret, 0);
    if (code >= ' ' && code <= dialect.last_plain && code != '"' && code != '\\' &&
        dialect.also_escaped.find(code) == std::u32string_view::npos) {
      form += secret.substr(0, size);
    } else if (const std::size_t index = named.find(code); index != std::u32string_view::npos) {
      form += {'\\', names[index]};
    } else {
      for (const char16_t unit : utf16_units(code)) {
        form += "\\u";
        for (const int shift : {12, 8, 4, 0}) form += "0123456789abcdef"[unit >> shift & 15];
      }
    }
    secret.remove_prefix(size);
  }
  return form;
}

/// What stays as it is besides letters and digits, and how a space is written.
struct PercentDialect {
  std::string_view plain;
  std::string_view space;
};

constexpr PercentDialect percent_dialects[] = {
    {"-._~", "%20"},       // RFC 3986; Python's quote with nothing safe
    {"-._~/", "%20"},      // Python's quote
    {"-._~", "+"},         // Python's quote_plus and urlencode; Go's QueryEscape
    {"-._~!'()*", "%20"},  // JavaScript's encodeURIComponent
    {"-._*", "+"},         // HTML forms; Java's URLEncoder
};

std::string percent_encoded(std::string_view secret, const PercentDialect& dialect) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string form;
  for (const char byte : secret) {
    if ((byte >= '0' && byte <= '9') || (byte >= 'A' && byte <= 'Z') ||
        (byte >= 'a' && byte <= 'z') || dialect.plain.find(byte) != std::string_view::npos) {
      form += byte;
    } else if (byte == ' ') {
      form += dialect.space;
    } else {
      const auto value = static_cast<unsigned char>(byte);
      form += {'%', digits[value / 16], digits[value % 16]};
    }
  }
  return form;
}

constexpr std::string_view base64_alphabets[] = {
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"};

// Five bytes decide six characters at every alignment, which random base64 holds once in 64 GiB.
constexpr std::size_t shortest_base64_secret = 5;

/// The characters whose six bits all come from the secret, when `alignment` bytes precede it.
std::string base64_core(std::string_view secret, unsigned alignment, std::string_view alphabet) {
  std::string form;
  unsigned bits = 0;
  unsigned bit_count = 2 * alignment;  // What the bytes before leave over.
  for (const char byte : secret) {
    bits = bits << 8 | static_cast<unsigned char>(byte);
    for (bit_count += 8; bit_count >= 6; bit_count -= 6) {
      form += alphabet[bits >> (bit_count - 6) & 63];
    }
  }
  return alignment == 0 ? form : form.substr(1);
}

std::string in_lines(std::string_view text, std::size_t width) {
  std::string form(text.substr(0, width));
  for (std::size_t start = width; start < text.size(); start += width) {
    form.append(1, '\n').append(text.substr(start, width));
  }
  return form;
}

std::optional<std::string> in_utf16(std::string_view secret, std::endian order) {
  std::string form;
  while (!secret.empty()) {
    const auto [code, size] = character_at(secret, 0);
    if (detail::unicode::is_surrogate(code)) return std::nullopt;
    for (const char16_t unit : utf16_units(code)) {
      const auto low = static_cast<char>(unit & 0xFF);
      const auto high = static_cast<char>(unit >> 8);
      form += order == std::endian::little ? std::string{low, high} : std::string{high, low};
    }
    secret.remove_prefix(size);
  }
  return form;
}

}  // namespace

std::vector<std::string> encoded_forms(Bytes secret, Utf16 utf16) {
  const std::string_view plain = secret.view();
  if (plain.empty()) throw std::invalid_argument("pawl: a secret cannot be empty");
  detail::check_pattern_size(plain.size());

  std::vector<std::string> forms;
  const auto add = [&forms](std::string form) {
    if (std::ranges::find(forms, form) == forms.end()) forms.push_back(std::move(form));
  };
  const std::string crlf = with_crlf(plain, false);
  add(std::string(plain));
  add(crlf);
  add(with_crlf(plain, true));
  for (const JsonDialect& dialect : json_dialects) add(json_escaped(plain, dialect));
  for (const PercentDialect& dialect : percent_dialects) add(percent_encoded(plain, dialect));
  if (plain.size() >= shortest_base64_secret) {
    for (const std::string_view alphabet : base64_alphabets) {
      for (const unsigned alignment : {0U, 1U, 2U}) add(base64_core(plain, alignment, alphabet));
    }
    // The base64 command and MIME break lines at 76 columns, and OpenSSL at 64.
    const std::string alone = base64_core(plain, 0, base64_alphabets[0]);
    for (const std::size_t width : {76U, 64U}) add(in_lines(alone, width));
  }
  if (utf16 == Utf16::yes) {
    for (const std::string_view text : {plain, std::string_view(crlf)}) {
      for (const std::endian order : {std::endian::little, std::endian::big}) {
        if (auto form = in_utf16(text, order)) add(std::move(*form));
      }
    }
  }
  return forms;
}

}  // namespace pawl
