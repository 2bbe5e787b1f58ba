// Trims, splits and respells.
#include "options/secret_spellings.hpp"

#include <algorithm>
#include <pawl/pattern.hpp>
#include <pawl/rewrite.hpp>
#include <set>
#include <utility>

#include "text/lines.hpp"
#include "text/normal_forms.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {
namespace {

constexpr std::string_view no_break_space = "\xc2\xa0";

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

// A PIN may be as plain as what is left out.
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
  if (secret.find(no_break_space) != std::string_view::npos) {
    spellings.push_back(pawl::replace(secret, Pattern(no_break_space), " "));
  }
  if (secret.find('\n') == std::string_view::npos) return spellings;
  std::string lf = pawl::replace(secret, Pattern("\r\n"), "\n");
  if (std::string crlf = with_crlf(lf); crlf != secret) spellings.push_back(std::move(crlf));
  if (lf != secret) spellings.push_back(std::move(lf));
  return spellings;
}

}  // namespace pawl::cli
