#include "set/hex.hpp"

#include <algorithm>
#include <pawl/match.hpp>
#include <stdexcept>
#include <string>
#include <string_view>

#include "base/ascii.hpp"

namespace pawl::detail {
namespace {

constexpr std::string_view white_space = " \t\n\v\f\r";
constexpr std::string_view digits = "0123456789abcdef";
constexpr std::size_t max_wildcard_size = 256;

class Parser {
 public:
  Parser(std::string_view text, std::size_t index) : text_(text), index_(index) {
    for (std::size_t at = text.find_first_not_of(white_space); at != npos;) {
      const std::size_t end = std::min(text.find_first_of(white_space, at), text.size());
      read_group(at, end);
      at = text.find_first_not_of(white_space, end);
    }
    if (masks.empty()) refuse("it is empty");
    if (masks.find_first_not_of('\0') == npos)
      refuse("it has only wildcards, and needs one fixed digit");
    if (masks.size() > max_wildcard_size && masks.find_first_not_of('\xff') != npos) {
      refuse("it has " + std::to_string(masks.size()) +
             " bytes, and one with a wildcard may have 256");
    }
  }

  std::string values;
  std::string masks;

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    constexpr std::size_t most_shown = 40;
    std::string shown(text_.substr(0, most_shown));
    std::ranges::replace_if(shown, [](char byte) { return byte < ' ' || byte > '~'; }, '.');
    throw std::invalid_argument("pawl: signature " + std::to_string(index_) + " ('" + shown +
                                (text_.size() > most_shown ? "..." : "") + "') is bad: " + cause);
  }

  [[noreturn]] void refuse_character(std::size_t at) const {
    const char byte = text_[at];
    const std::string place = " at position " + std::to_string(at + 1);
    if (byte == '[' || byte == ']')
      refuse("jumps such as [2-4] are not supported; there is one" + place);
    if (byte == '(' || byte == ')' || byte == '|') {
      refuse("alternatives such as (01|02) are not supported; there is one" + place);
    }
    if (byte == '~') refuse("negation with ~ is not supported; there is one" + place);
    const bool printable = byte > ' ' && byte <= '~';
    refuse((printable ? std::string{'\'', byte, '\''} : "the character") + place +
           " is neither a hex digit nor '?'");
  }

  void read_group(std::size_t start, std::size_t end) {
    const bool lone = end - start == 1 && text_[start] == '?';
    unsigned value = 0;
    unsigned mask = 0;
    for (std::size_t at = start; at < end; ++at) {
      const std::size_t digit =
          digits.find(static_cast<char>(ascii_lower(static_cast<std::uint8_t>(text_[at]))));
      if (digit == npos && text_[at] != '?') refuse_character(at);
      value = value << 4 | (digit == npos ? 0 : static_cast<unsigned>(digit));
      mask = mask << 4 | (digit == npos ? 0 : 15);
      if (!lone && (at - start) % 2 == 0) continue;
      values += static_cast<char>(value & 0xff);
      masks += static_cast<char>(mask & 0xff);
    }
    if (!lone && (end - start) % 2 != 0) {
      refuse("an odd number of digits starts at position " + std::to_string(start + 1) +
             "; each byte takes two");
    }
  }

  std::string_view text_;
  std::size_t index_;
};

}  // namespace

MaskedList parse_signatures(const ByteList& hex) {
  MaskedList list;
  for (std::size_t i = 0; i < hex.size(); ++i) {
    const Parser parsed(hex[i], i);
    list.values.push_back(parsed.values);
    list.masks.push_back(parsed.masks);
  }
  list.values.pad();
  list.masks.pad();
  return list;
}

}  // namespace pawl::detail
