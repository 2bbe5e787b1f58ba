// Checks the parsers of hex, escapes and ranges against regular expressions of their grammars.
#include <fuzzer/FuzzedDataProvider.h>

#include <cstdint>
#include <map>
#include <optional>
#include <regex>
#include <stdexcept>
#include <string>

#include "options/values.hpp"
#include "text/escape.hpp"
#include "text/utf8.hpp"
#include "trickle.hpp"

namespace {

using namespace pawl::cli;
using Tokens = std::sregex_iterator;
__extension__ using Wide = unsigned __int128;

bool has_control(std::string_view text) {
  return std::ranges::any_of(text, [](unsigned char byte) { return byte < ' ' || byte == 0x7f; });
}

template <class Parse>
auto attempt(const Parse& parse, const std::string& text) -> std::optional<decltype(parse(text))> {
  try {
    return parse(text);
  } catch (const std::runtime_error& error) {
    require(is_utf8(error.what()) && !has_control(error.what()), "an error is one clean line");
    return std::nullopt;
  }
}

char byte_of(const std::string& digits) {
  return static_cast<char>(std::stoi(digits, nullptr, 16));
}

std::optional<Hex> expected_hex(const std::string& text) {
  static const std::regex word(R"([^ \t\r\n,:-](?:(?![0\\][xX])[^ \t\r\n,:-])*)");
  static const std::regex group(R"((?:[0\\][xX])?((?:[0-9a-fA-F?]{2})+|\?))");
  Hex hex;
  for (Tokens token(text.begin(), text.end(), word); token != Tokens(); ++token) {
    std::smatch parts;
    if (!std::regex_match((*token)[0].first, (*token)[0].second, parts, group)) return std::nullopt;
    std::string digits = parts[1] == "?" ? "??" : parts[1].str();
    std::string wild = digits;
    for (char& digit : wild) digit = digit == '?' ? 'f' : '0';
    std::ranges::replace(digits, '?', '0');
    for (std::size_t at = 0; at < digits.size(); at += 2) {
      hex.bytes += byte_of(digits.substr(at, 2));
      hex.wildcards += byte_of(wild.substr(at, 2));
    }
  }
  if (text.find('?') == std::string::npos) hex.wildcards.clear();
  return hex;
}

std::optional<std::string> expected_escapes(const std::string& text) {
  static const std::regex piece(R"(\\x[0-9a-fA-F]{2}|\\[ntr0\\]|\\|[^\\])");
  static const std::map<std::string, char> named{
      {"\\n", '\n'}, {"\\t", '\t'}, {"\\r", '\r'}, {"\\0", '\0'}, {"\\\\", '\\'}};
  std::string bytes;
  for (Tokens token(text.begin(), text.end(), piece); token != Tokens(); ++token) {
    const std::string found = token->str();
    if (found == "\\") return std::nullopt;
    bytes += found.size() == 1   ? found[0]
             : found.size() == 2 ? named.at(found)
                                 : byte_of(found.substr(2));
  }
  return bytes;
}

std::optional<std::uint64_t> expected_size(const std::string& text, std::uint64_t if_empty) {
  static const std::regex size("0[xX]([0-9a-fA-F]+)|([0-9]+)(?:B|([KMGTPEkmgtpe])(iB|B)?)?");
  if (text.empty()) return if_empty;
  std::smatch parts;
  if (!std::regex_match(text, parts, size)) return std::nullopt;
  Wide value = 0;
  for (const char digit : parts[parts[1].matched ? 1 : 2].str()) {
    value = value * (parts[1].matched ? 16U : 10U) + static_cast<unsigned>(byte_of({digit}));
    if (value > UINT64_MAX) return std::nullopt;
  }
  for (const char letter : std::string_view(parts[3].matched ? "kmgtpe" : "")) {
    value *= parts[4] == "B" ? 1000U : 1024U;
    if (letter == (*parts[3].first | ' ')) break;
  }
  if (value > UINT64_MAX) return std::nullopt;
  return static_cast<std::uint64_t>(value);
}

void check_range(const std::string& text) {
  const std::optional<ByteRange> range = attempt(parse_range, text);
  const std::size_t colon = text.find(':');
  if (colon == std::string::npos) return require(!range, "a range needs a colon");
  const auto start = expected_size(text.substr(0, colon), 0);
  const auto end = expected_size(text.substr(colon + 1), UINT64_MAX);
  require(range.has_value() == (start && end && *start <= *end), "a range follows its grammar");
  require(!range || (range->start == start && range->end == end), "a range has its value");
}

void check_round_trips(const std::string& bytes) {
  std::string room(bytes.size() * max_escaped_size, '\0');
  const std::string hex(room.data(), put_hex(room.data(), bytes));
  require(parse_hex(hex).bytes == bytes, "printed hex reads back");
  const std::string escaped(room.data(), put_escaped(room.data(), bytes));
  require(parse_escapes(escaped) == bytes, "a printed record reads back");
  require(is_utf8(escaped) && !has_control(escaped), "a record is one clean line");

  static const std::regex json_string(R"((?:[^"\\]|\\["\\ntr]|\\u[0-9a-f]{4})*)");
  const std::string json(room.data(), put_json(room.data(), bytes));
  require(is_utf8(json) && !has_control(json) && std::regex_match(json, json_string),
          "a JSON string is valid");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider input(data, size);
  const std::string_view alphabet =
      input.PickValueInArray({"", "0123aFxX? ,:-", "\\\\ntrx0aF", "0011899::xKkGEiB"});
  std::string text = input.ConsumeBytesAsString(48);
  if (!alphabet.empty()) {
    for (char& byte : text) byte = alphabet[static_cast<unsigned char>(byte) % alphabet.size()];
  }
  require(attempt(parse_hex, text) == expected_hex(text), "hex follows its grammar");
  require(attempt(parse_escapes, text) == expected_escapes(text), "escapes follow their grammar");
  check_range(text);
  check_round_trips(text);
  return 0;
}
