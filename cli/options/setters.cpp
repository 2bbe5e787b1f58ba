// Reads the values of options.
#include "options/setters.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

namespace pawl::cli {
namespace {

[[noreturn]] void refuse(std::string_view what, std::string_view value, std::string_view expected) {
  throw std::runtime_error("invalid " + std::string(what) + " '" + std::string(value) +
                           "': expected " + std::string(expected));
}

std::string in_lower_case(std::string word) {
  for (char& c : word) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return word;
}

// A number too large to hold is as good as the largest.
std::optional<std::intmax_t> parse_integer(const char* value) {
  std::string_view digits = value;
  digits.remove_prefix(std::min(digits.find_first_not_of(" \t\n\v\f\r"), digits.size()));
  const bool negative = digits.starts_with('-');
  if (negative || digits.starts_with('+')) digits.remove_prefix(1);
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  std::intmax_t number = INTMAX_MAX;  // from_chars leaves it so on overflow.
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return negative ? -number : number;
}

}  // namespace

std::uint64_t parse_context(const char* value) {
  const auto number = parse_integer(value);
  if (!number || *number < 0) refuse("context length", value, "a number of lines");
  return static_cast<std::uint64_t>(*number);
}

void set_max_count(Options& options, const char* value) {
  const auto number = parse_integer(value);
  if (!number) refuse("--max-count", value, "a number");
  options.max_count = *number < 0 ? unlimited : static_cast<std::uint64_t>(*number);
}

void set_threads(Options& options, const char* value) {
  const auto number = parse_integer(value);
  if (!number || *number < 0) refuse("--threads", value, "a number, or 0 for all cores");
  options.threads = static_cast<std::size_t>(*number);
}

void set_color(Options& options, const char* value) {
  const std::string word = in_lower_case(value != nullptr ? value : "auto");
  if (word == "always" || word == "yes" || word == "force") {
    options.color = When::always;
  } else if (word == "never" || word == "no" || word == "none") {
    options.color = When::never;
  } else if (word == "auto" || word == "tty" || word == "if-tty") {
    options.color = When::automatic;
  } else {
    refuse("--color", word, "always, never or auto");
  }
}

void set_directories(Options& options, const char* value) {
  const auto abbreviates = [value](std::string_view word) { return word.starts_with(value); };
  const bool read = abbreviates("read");
  const bool recurse = abbreviates("recurse");
  if (read == recurse && (read || !abbreviates("skip"))) {
    refuse("--directories", value, "read, recurse or skip");
  }
  options.directories = read      ? Directories::read
                        : recurse ? Directories::recurse
                                  : Directories::skip;
}

void set_devices(Options& options, const char* value) {
  const std::string_view word = value;
  if (word != "read" && word != "skip") refuse("--devices", word, "read or skip");
  options.devices = word == "read" ? Devices::read : Devices::skip;
}

void set_binary_files(Options& options, const char* value) {
  const std::string_view word = value;
  if (word == "binary") {
    options.binary_files = BinaryFiles::binary;
  } else if (word == "text") {
    options.binary_files = BinaryFiles::text;
  } else if (word == "without-match") {
    options.binary_files = BinaryFiles::without_match;
  } else {
    refuse("--binary-files", word, "binary, text or without-match");
  }
}

void set_normalization(Options& options, const char* value) {
  const std::string word = in_lower_case(value);
  if (word != "nfc" && word != "nfkc") refuse("--normalize", value, "nfc or nfkc");
  options.normalization = word == "nfc" ? Normalization::nfc : Normalization::nfkc;
}

void add_hex_replacement(Options& options, const char* value) {
  const Hex hex = parse_hex(value);
  options.replacements.push_back({hex.bytes, true, hex.wildcards});
}

std::string parse_characters(const char* option, const char* value) {
  try {
    return parse_escapes(value);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(std::string(option) + ": " + error.what());
  }
}

void set_encoding(Options& options, const char* name) {
  options.format.encoding = Encoding::named(name);
  options.encoding_name = name;
}

void exclude_directory(Options& options, const char* glob) {
  std::string text = glob;
  while (text.size() > 1 && text.back() == '/') text.pop_back();
  options.directory_globs.push_back({text, false});
}

void exclude_from(Options& options, const char* path) {
  const PatternSource list{PatternSource::Kind::list_file, path};
  for (const std::string_view line : load_patterns({&list, 1}, PatternSyntax{}).list) {
    const std::size_t last = line.find_last_not_of(" \t\r\v\f");
    if (last == std::string_view::npos) continue;
    options.file_globs.push_back({std::string(line.substr(0, last + 1)), false});
  }
}

}  // namespace pawl::cli
