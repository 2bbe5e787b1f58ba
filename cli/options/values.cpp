// The parsers for option values, and the wording of their errors.
#include "options/values.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <stdexcept>
#include <system_error>

#include "text/escape.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

std::optional<int> hex_digit(char byte) {
  if (byte >= '0' && byte <= '9') return byte - '0';
  if (byte >= 'a' && byte <= 'f') return byte - 'a' + 10;
  if (byte >= 'A' && byte <= 'F') return byte - 'A' + 10;
  return std::nullopt;
}

bool has_hex_prefix(std::string_view text) {
  return text.starts_with("0x") || text.starts_with("0X");
}

bool starts_hex_group(std::string_view text) {
  return has_hex_prefix(text) || text.starts_with("\\x") || text.starts_with("\\X");
}

std::string_view whole_character(std::string_view text, std::size_t at) {
  return text.substr(at, std::max<std::size_t>(1, first_character(text.substr(at)).size));
}

std::string at_position(std::size_t at) { return " at position " + std::to_string(at + 1); }

[[noreturn]] void refuse_value(std::string_view kind, std::string_view text,
                               const std::string& cause) {
  throw std::runtime_error("bad " + std::string(kind) + " " + in_quotes(text) + ": " + cause);
}

/// Reads the group that spans [start, end) of `text`.
void append_hex_group(Hex& hex, std::string_view text, std::size_t start, std::size_t end) {
  const std::size_t first = starts_hex_group(text.substr(start)) ? start + 2 : start;
  if (first == end) {
    refuse_value("hex", text,
                 "no digits follow the " + std::string(text.substr(start, 2)) + at_position(start));
  }
  for (std::size_t at = first; at < end; ++at) {
    if (hex_digit(text[at]) || text[at] == '?') continue;
    refuse_value("hex", text,
                 in_quotes(whole_character(text, at)) + at_position(at) + " is not a hex digit");
  }
  const bool is_lone = text.substr(first, end - first) == "?";
  if ((end - first) % 2 != 0 && !is_lone) {
    refuse_value("hex", text,
                 "an odd number of digits starts" + at_position(first) + "; each byte takes two");
  }
  for (std::size_t at = first; at < end; at += 2) {
    const std::optional<int> high = hex_digit(text[at]);
    const std::optional<int> low = is_lone ? std::nullopt : hex_digit(text[at + 1]);
    hex.bytes += static_cast<char>(high.value_or(0) * 16 + low.value_or(0));
    if (high && low) continue;
    hex.wildcards.resize(hex.bytes.size());
    hex.wildcards.back() = static_cast<char>((high ? 0 : 0xf0) | (low ? 0 : 0x0f));
  }
}

/// Names the syntax that YARA has and pawl lacks.
void refuse_other_syntax(std::string_view text) {
  const std::size_t at = text.find_first_of("[(|~");
  if (at == std::string_view::npos) return;
  std::string what = "alternatives such as (01|02)";
  if (text[at] == '[') what = "jumps such as [2-4]";
  if (text[at] == '~') what = "negations such as ~00";
  refuse_value("hex", text, what + " are not supported; there is one" + at_position(at));
}

/// As in dd and head: K and KiB are 1024, and KB is 1000.
std::optional<std::uint64_t> unit_size(std::string_view unit) {
  if (unit.empty() || unit == "B") return 1;
  const std::size_t letter = std::string_view("KkMmGgTtPpEe").find(unit.front());
  unit.remove_prefix(1);
  if (letter == std::string_view::npos || !(unit.empty() || unit == "iB" || unit == "B")) {
    return std::nullopt;
  }
  std::uint64_t size = 1;
  for (std::size_t power = 0; power <= letter / 2; ++power) size *= unit == "B" ? 1000U : 1024U;
  return size;
}

/// Reads `size`, which is part of the value `text` of `option`.
std::uint64_t parse_size(std::string_view size, std::string_view option, std::string_view text) {
  const bool hex = has_hex_prefix(size);
  const char* const end = size.data() + size.size();
  std::uint64_t number = 0;
  const auto [rest, error] =
      std::from_chars(size.data() + (hex ? 2 : 0), end, number, hex ? 16 : 10);
  const std::optional<std::uint64_t> unit = unit_size({rest, end});
  if (error == std::errc::invalid_argument || !unit || (hex && rest != end)) {
    refuse_value(option, text, in_quotes(size) + " is not a size such as 4096, 0x1000, 64K or 4G");
  }
  if (error != std::errc{} || number > std::numeric_limits<std::uint64_t>::max() / *unit) {
    refuse_value(option, text, in_quotes(size) + " is too large");
  }
  return number * *unit;
}

}  // namespace

std::string Hex::signature() const {
  std::string digits(2 * bytes.size(), '0');
  put_hex(digits.data(), bytes);
  for (std::size_t at = 0; at < digits.size(); ++at) {
    if ((wildcards[at / 2] & (at % 2 == 0 ? 0x10 : 0x01)) != 0) digits[at] = '?';
  }
  return digits;
}

Hex parse_hex(std::string_view text) {
  refuse_other_syntax(text);
  constexpr std::string_view separators = " \t\r\n,:-";
  Hex hex;
  std::size_t start = text.find_first_not_of(separators);
  while (start != std::string_view::npos) {
    std::size_t end = start + 1;
    while (end < text.size() && separators.find(text[end]) == std::string_view::npos &&
           !starts_hex_group(text.substr(end))) {
      ++end;
    }
    append_hex_group(hex, text, start, end);
    start = text.find_first_not_of(separators, end);
  }
  if (!hex.wildcards.empty()) hex.wildcards.resize(hex.bytes.size());
  return hex;
}

std::string parse_escapes(std::string_view text) {
  constexpr std::string_view letters = "ntr0\\";
  constexpr std::string_view meanings{"\n\t\r\0\\", letters.size()};
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\\') {
      bytes += text[at];
      continue;
    }
    const std::size_t backslash = at++;
    if (at == text.size()) {
      refuse_value("escape in", text, R"(it ends in a backslash; write \\ to mean one)");
    }
    if (const std::size_t known = letters.find(text[at]); known != std::string_view::npos) {
      bytes += meanings[known];
    } else if (text[at] != 'x') {
      refuse_value("escape in", text,
                   in_quotes(text.substr(backslash, 1 + whole_character(text, at).size())) +
                       at_position(backslash) + R"( is none of \n \t \r \0 \\ \xNN)");
    } else if (at + 2 < text.size() && hex_digit(text[at + 1]) && hex_digit(text[at + 2])) {
      bytes += static_cast<char>(*hex_digit(text[at + 1]) * 16 + *hex_digit(text[at + 2]));
      at += 2;
    } else {
      refuse_value("escape in", text, R"('\x')" + at_position(backslash) + " needs two hex digits");
    }
  }
  return bytes;
}

ByteRange parse_range(std::string_view text) {
  if (std::ranges::count(text, ':') != 1) {
    refuse_value("--range", text, "write START:END, as in 1G:2G, 4096: or :1M");
  }
  const std::string_view start = text.substr(0, text.find(':'));
  const std::string_view end = text.substr(start.size() + 1);
  ByteRange range;
  if (!start.empty()) range.start = parse_size(start, "--range", text);
  if (!end.empty()) range.end = parse_size(end, "--range", text);
  if (range.end < range.start) refuse_value("--range", text, "it ends before it starts");
  return range;
}

std::size_t parse_around(std::string_view text) {
  const std::uint64_t size = parse_size(text, "--around", text);
  if (size > std::uint64_t{1} << 20) refuse_value("--around", text, "the limit is 1 MiB");
  return static_cast<std::size_t>(size);
}

}  // namespace pawl::cli
