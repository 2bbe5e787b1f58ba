// Backslash escapes, JSON strings and hex.
#include "text/escape.hpp"

#include <algorithm>
#include <array>

#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

bool is_printable_ascii(char byte) { return byte >= ' ' && byte < '\x7f'; }

bool is_control(char32_t code) { return code < ' ' || (code >= 0x7f && code < 0xa0); }

char* put(char* out, std::string_view text) { return std::ranges::copy(text, out).out; }

/// The escapes that JSON and --escapes share, or nothing.
std::string_view short_escape(char byte) {
  switch (byte) {
    case '\n':
      return "\\n";
    case '\t':
      return "\\t";
    case '\r':
      return "\\r";
    case '\\':
      return "\\\\";
    default:
      return {};
  }
}

}  // namespace

char* put_hex(char* out, std::string_view bytes) {
  constexpr std::string_view digits = "0123456789abcdef";
  for (const char byte : bytes) {
    *out++ = digits[static_cast<unsigned char>(byte) / 16];
    *out++ = digits[static_cast<unsigned char>(byte) % 16];
  }
  return out;
}

char* put_escaped(char* out, std::string_view bytes) {
  while (!bytes.empty()) {
    const char byte = bytes.front();
    std::size_t size = 1;
    if (is_printable_ascii(byte) && byte != '\\') {
      *out++ = byte;
    } else if (const std::string_view escape = short_escape(byte); !escape.empty()) {
      out = put(out, escape);
    } else if (byte == '\0') {
      out = put(out, "\\0");
    } else if (const Utf8Character next = first_character(bytes);
               next.size == 0 || is_control(next.code)) {
      out = put_hex(put(out, "\\x"), bytes.substr(0, 1));
    } else {
      size = next.size;
      out = put(out, bytes.substr(0, size));
    }
    bytes.remove_prefix(size);
  }
  return out;
}

char* put_json(char* out, std::string_view bytes) {
  while (!bytes.empty()) {
    const char byte = bytes.front();
    std::size_t size = 1;
    if (is_printable_ascii(byte) && byte != '\\') {
      if (byte == '"') *out++ = '\\';
      *out++ = byte;
    } else if (const std::string_view escape = short_escape(byte); !escape.empty()) {
      out = put(out, escape);
    } else if (const Utf8Character next = first_character(bytes); next.size == 0) {
      out = put(out, replacement_character);
    } else {
      size = next.size;
      // Some readers of JSON Lines also split at Unicode's line and paragraph separators.
      if (is_control(next.code) || next.code == 0x2028 || next.code == 0x2029) {
        const std::array code{static_cast<char>(next.code >> 8), static_cast<char>(next.code)};
        out = put_hex(put(out, "\\u"), {code.data(), code.size()});
      } else {
        out = put(out, bytes.substr(0, size));
      }
    }
    bytes.remove_prefix(size);
  }
  return out;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t most = 60;
  std::string_view shown = text.substr(0, most);
  if (text.size() > most) shown.remove_suffix(unfinished_tail(shown));
  std::array<char, most * max_escaped_size> buffer{};
  char* out = buffer.data();
  while (!shown.empty()) {
    const std::size_t backslash = std::min(shown.find('\\'), shown.size());
    out = put(put_escaped(out, shown.substr(0, backslash)), shown.substr(backslash, 1));
    shown.remove_prefix(std::min(backslash + 1, shown.size()));
  }
  return std::string("'").append(buffer.data(), out).append(text.size() > most ? "...'" : "'");
}

}  // namespace pawl::cli
