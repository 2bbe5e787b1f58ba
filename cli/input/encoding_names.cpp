// Case and punctuation are dropped from a name, and its start is respelled as iconv has it.
#include "input/encoding_names.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "input/converter.hpp"

namespace pawl::cli {
namespace {

constexpr std::pair<std::string_view, std::string_view> respellings[] = {
    {"", ""},
    {"", "CP"},  // A bare number.
    {"WINDOWS", "CP"},
    {"WIN", "CP"},
    {"MS", "CP"},
    {"IBM", "CP"},
    {"CP", "IBM"},
    {"CP", "WINDOWS-"},
    {"CP65001", "UTF-8"},
    {"65001", "UTF-8"},
    {"UTF8SIG", "UTF-8"},
    {"UTF8BOM", "UTF-8"},
    {"UTF8NOBOM", "UTF-8"},
    {"UTF8MB4", "UTF-8"},
    {"UTF", "UTF-"},
    {"UCS", "UCS-"},
    {"BIGENDIANUNICODE", "UTF-16BE"},
    {"USASCII", "ASCII"},
    {"ISO8859", "ISO-8859-"},
    {"8859", "ISO-8859-"},
    {"ISOLATIN", "LATIN"},
    {"LATIN", "LATIN-"},
    {"ISO2022", "ISO-2022-"},
    {"ISO2022JP", "ISO-2022-JP-"},
    {"KOI8", "KOI8-"},
    {"EUC", "EUC-"},
    {"SHIFTJIS", "SHIFT_JIS"},
    {"WINDOWS31J", "CP932"},
    {"KSC56011987", "CP949"},
    {"MACROMAN", "MACINTOSH"},
    {"MACOSROMAN", "MACINTOSH"},
    {"MAC", "MAC-"},
};

bool is_letter(char byte) { return (byte | ' ') >= 'a' && (byte | ' ') <= 'z'; }
bool is_alphanumeric(char byte) { return is_letter(byte) || (byte >= '0' && byte <= '9'); }

// To iconv, no name means the locale's encoding, and //IGNORE and //TRANSLIT lose text silently.
bool is_plain(std::string_view name) {
  const std::string_view bare = name.substr(0, name.find_last_not_of('/') + 1);
  return !bare.empty() && is_alphanumeric(bare.front()) &&
         bare.find("//") == std::string_view::npos &&
         std::ranges::all_of(bare, [](char byte) { return byte >= ' ' && byte < '\x7f'; });
}

}  // namespace

std::string iconv_name_of(std::string_view name) {
  if (is_plain(name)) {
    if (Converter::exists(std::string(name), "UTF-8")) return std::string(name);
    std::string bare;
    for (const char byte : name.substr(name.starts_with("x-") ? 2 : 0)) {
      if (is_alphanumeric(byte)) bare += is_letter(byte) ? static_cast<char>(byte & ~' ') : byte;
    }
    for (const auto& [start, respelled] : respellings) {
      if (bare.empty() || !bare.starts_with(start)) continue;
      std::string spelling = std::string(respelled) + bare.substr(start.size());
      if (Converter::exists(spelling, "UTF-8")) return spelling;
    }
  }
  throw std::runtime_error("unknown encoding '" + std::string(name) +
                           "'; 'iconv -l' lists the names");
}

}  // namespace pawl::cli
