// Hex signatures: the parser on arbitrary text, and every search against a masked comparison.
#include <algorithm>
#include <cctype>
#include <optional>
#include <sstream>
#include <stdexcept>

#include "input.hpp"
#include "options/signature_samples.hpp"
#include "support/every_search.hpp"

namespace {

/// The signature as lower-case digits and `?`, or nothing if it must be refused.
std::optional<std::string> digits_of(const std::string& written) {
  std::string digits;
  std::istringstream groups(written);
  for (std::string group; groups >> group;) {
    if (group == "?") group = "??";
    if (group.size() % 2 != 0) return std::nullopt;
    for (const unsigned char digit : group) digits += static_cast<char>(std::tolower(digit));
  }
  const bool valid = digits.find_first_not_of("0123456789abcdef?") == pawl::npos &&
                     digits.find_first_not_of('?') != pawl::npos &&
                     (digits.size() / 2 <= 256 || digits.find('?') == pawl::npos);
  return valid ? std::optional(digits) : std::nullopt;
}

/// Writes bytes in hex, with wildcards, capitals and white space here and there.
std::string signature_of(std::string_view bytes, Choices& below) {
  std::string written;
  for (const char byte : bytes) {
    std::string pair = naive::hex_of({&byte, 1});
    for (char& digit : pair) {
      if (below(2) == 1) digit = static_cast<char>(std::toupper(digit));
      if (below(4) == 1) digit = '?';
    }
    written += pair == "??" && below(2) == 1 ? " ? " : pair;
    if (below(4) == 1) written += " \t\r\n"[below(4)];
  }
  return written;
}

std::string difference_of(const naive::Words& written, std::string_view text,
                          const differences::Chunking& chunking) {
  naive::Words signatures;  // Those before the first bad one.
  for (const std::string& each : written) {
    const std::optional<std::string> digits = digits_of(each);
    if (!digits) break;
    signatures.push_back(*digits);
  }
  const bool valid = signatures.size() == written.size();
  pawl::PatternSet set;
  try {
    set = pawl::PatternSet::from_hex(written);
  } catch (const std::invalid_argument& error) {
    const std::string named = "pawl: signature " + std::to_string(signatures.size()) + ' ';
    return !valid && std::string_view(error.what()).starts_with(named) ? "" : error.what();
  }
  if (!valid) return "a bad signature was accepted";
  return differences::of_every_search(set, text, naive::masked_matches(text, signatures), chunking);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  const differences::Chunking chunking = {data.ConsumeIntegralInRange<std::size_t>(1, 255),
                                          data.ConsumeIntegralInRange<std::size_t>(0, 255)};
  const std::string arbitrary = data.ConsumeRandomLengthString(
      data.ConsumeBool() ? 0 : data.ConsumeIntegralInRange<std::size_t>(1, 16));
  Choices below(data);
  const std::size_t most_words = data.ConsumeBool() ? 2 : 30;
  FuzzInput input(data, most_words, data.ConsumeBool() ? 8 : 270);
  for (std::string& word : input.words) word = signature_of(word, below);
  std::string& changed = input.words[below(input.words.size())];
  changed.insert(below(changed.size() + 1), arbitrary);

  require_no(difference_of(input.words, input.text(), chunking));
  require_no(difference_of({std::string(bytes, bytes + size)}, input.text(), chunking));
  return 0;
}
