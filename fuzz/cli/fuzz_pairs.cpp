// Checks that a table of pairs reads back as it was saved, that any text gives pairs or a clear
// error, and that trimming and splitting secrets loses none of them.
#include <fuzzer/FuzzedDataProvider.h>

#include <cstdint>
#include <regex>
#include <stdexcept>
#include <string>
#include <vector>

#include "options/pairs.hpp"
#include "options/secret_spellings.hpp"
#include "text/utf8.hpp"
#include "trickle.hpp"

namespace {

using namespace pawl::cli;

std::string take_text(FuzzedDataProvider& input, std::string_view alphabet, std::size_t most) {
  std::string text = input.ConsumeBytesAsString(input.ConsumeIntegralInRange<std::size_t>(0, most));
  if (alphabet.empty()) return text;
  for (char& byte : text) byte = alphabet[static_cast<unsigned char>(byte) % alphabet.size()];
  return text;
}

std::string saved(const std::string& cell, bool always_quoted) {
  if (!always_quoted && cell.find_first_of("\"\t\n") == std::string::npos) return cell;
  static const std::regex quote("\"");
  return '"' + std::regex_replace(cell, quote, "\"\"") + '"';
}

void check_round_trip(FuzzedDataProvider& input, const std::vector<Pair>& pairs) {
  const bool always_quoted = input.ConsumeBool();
  const std::string line_end = input.PickValueInArray({"\n", "\r\n", "\r", "\t\t\r\n\t\r\n"});
  std::string text;
  for (const Pair& pair : pairs) {
    text += saved(pair.old_text, always_quoted) + '\t' + saved(pair.new_text, always_quoted);
    if (&pair != &pairs.back() || input.ConsumeBool()) text += line_end;
  }
  const auto same = [](const Pair& one, const Pair& other) {
    return one.old_text == other.old_text && one.new_text == other.new_text;
  };
  require(std::ranges::equal(parse_pairs(text).pairs, pairs, same), "a table reads back");
}

void check_any_table(FuzzedDataProvider& input, const std::string& text) {
  std::vector<Pair> pairs;
  try {
    pairs = parse_pairs(text).pairs;
  } catch (const std::runtime_error& error) {
    const std::string_view message = error.what();
    return require(message.starts_with("line ") && is_utf8(message), "an error names its line");
  }
  for (const Pair& pair : pairs) require(!pair.old_text.empty(), "no pattern is empty");
  check_round_trip(input, pairs);
}

void check_secrets(const std::string& text) {
  const std::string_view bare = trimmed(text);
  require(trimmed(bare) == bare && trimmed(" \t" + text + "\r\n") == bare, "trimming is complete");
  const auto count_digits = [](std::string_view part) { return std::ranges::count(part, '1'); };
  std::ptrdiff_t digits = 0;
  for (const std::string_view line : bare_lines(text)) {
    require(!line.empty() && line == trimmed(line), "a line is bare");
    require(line.find_first_of("\r\n") == std::string_view::npos, "a line is one line");
    digits += count_digits(line);
  }
  require(digits == count_digits(text) && digits == count_digits(bare), "no digit is lost");
  for (const std::string& spelling : respellings(text)) {
    require(!spelling.empty() && spelling != text, "a respelling is a new pattern");
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider input(data, size);
  const std::string text =
      take_text(input, input.PickValueInArray({"", "aa\t\t\"\"\r\n ,", "1a \r\n\xc2\xa0}"}), 40);
  check_any_table(input, text);
  check_secrets(text);

  std::vector<Pair> pairs(input.ConsumeIntegralInRange<std::size_t>(0, 4));
  for (Pair& pair : pairs) {
    constexpr std::string_view alphabet = "ab\"\t\n, \xff";
    pair.old_text = take_text(input, alphabet, 6) + "a";
    pair.new_text = take_text(input, alphabet, 6);
  }
  check_round_trip(input, pairs);
  return 0;
}
