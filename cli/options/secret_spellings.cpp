// Takes a secret out of the padding, quotes and lines of a list. The library respells it.
#include "options/secret_spellings.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <pawl/detail/spellings.hpp>
#include <pawl/encoded_forms.hpp>
#include <pawl/pattern.hpp>
#include <pawl/rewrite.hpp>
#include <set>

#include "text/normal_forms.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

/// The size of the white space that `text` starts with, or 0.
std::size_t space_at(std::string_view text) {
  const auto [code, size] = first_character(text);
  // Copying from a web page or a document brings the wider ones along.
  const bool is_space = code == ' ' || (code >= '\t' && code <= '\r') || code == 0xa0 ||
                        (code >= 0x2000 && code <= 0x200b) || code == 0x202f || code == 0x3000 ||
                        code == 0xfeff;
  return is_space ? size : 0;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (const std::size_t size = text.empty() ? 0 : space_at(text)) text.remove_prefix(size);
  while (!text.empty()) {
    const std::size_t last = character_start(text, text.size() - 1);
    if (space_at(text.substr(last)) == 0) break;
    text = text.substr(0, last);
  }
  return text;
}

std::string without_quotes(std::string_view cell) {
  if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') return {};
  const std::string_view inner = trimmed(cell.substr(1, cell.size() - 2));
  return is_telling(inner) ? pawl::replace(inner, Pattern("\"\""), "\"") : std::string();
}

// Keep short lines that contain a digit: they may be PINs.
bool is_telling(std::string_view line) {
  if (line.size() >= 8 || line.find_first_of("0123456789") != std::string_view::npos) return true;
  return std::set<char>(line.begin(), line.end()).size() >= 3;
}

std::vector<std::string_view> bare_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (!trimmed(line).empty()) lines.push_back(trimmed(line));
  }
  return lines;
}

std::vector<std::string> respellings(std::string_view secret) {
  std::vector<std::string> spellings = other_normal_forms(secret);
  std::ranges::move(detail::edited_spellings(secret), std::back_inserter(spellings));
  return spellings;
}

// Every other form that is longer than its secret has an escape, a quote, a NUL or a line end.
bool is_base64_form(std::string_view form, std::string_view secret) {
  constexpr std::string_view alphabets =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/-_";
  return form.size() > secret.size() && form.find_first_not_of(alphabets) == std::string_view::npos;
}

void check_encoded_size(const PatternList& secrets) {
  constexpr std::size_t samples = 1024;
  constexpr std::size_t sample_size = 1024;
  const std::size_t step = secrets.bytes().size() / samples;
  if (step < sample_size) return;  // No secret expands a thousandfold.
  std::uint64_t estimate = 0;
  std::size_t at = step / 2;  // The next sample's place, from the start of the current secret.
  for (const std::string_view secret : secrets) {
    for (; at < secret.size(); at += step) {
      std::string_view sample = secret;
      if (sample.size() > sample_size) {
        sample.remove_prefix(character_start(sample, std::min(at, sample.size() - sample_size)));
        sample = sample.substr(0, character_start(sample, sample_size - 1));
      }
      for (const std::string& form : encoded_forms(sample)) {
        estimate += std::uint64_t{form.size()} * step / sample.size();
      }
    }
    at -= secret.size();
  }
  check_expansion_limits(0, estimate, "the forms that --encoded adds");
}

}  // namespace pawl::cli
