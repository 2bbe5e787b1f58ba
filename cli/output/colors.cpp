// Reads GREP_COLORS: entries such as `ms=01;31` or `ne`, separated by colons.
#include "output/colors.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <string_view>

namespace pawl::cli {
namespace {

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool is_color_code(std::string_view code) {
  return code.find_first_not_of("0123456789;") == std::string_view::npos;
}

struct Palette {
  std::map<std::string_view, std::string_view> codes = {
      {"ms", "01;31"}, {"mc", "01;31"}, {"fn", "35"}, {"ln", "32"}, {"bn", "32"}, {"se", "36"}};
  bool swap_lines = false;
  bool erase_to_end = true;

  // As in grep, a malformed entry ends the list and an unknown one is passed over.
  void read(std::string_view list) {
    while (!list.empty()) {
      const std::string_view entry = list.substr(0, list.find(':'));
      list.remove_prefix(std::min(list.size(), entry.size() + 1));
      const std::string_view name = entry.substr(0, entry.find('='));
      if (name.size() < entry.size()) {
        const std::string_view code = entry.substr(name.size() + 1);
        if (name.empty() || !is_color_code(code)) return;
        codes[name == "mt" ? "ms" : name] = code;
      }
      if (name == "mt") codes["mc"] = codes["ms"];
      if (name == "rv") swap_lines = true;
      if (name == "ne") erase_to_end = false;
    }
  }

  Color color(std::string_view name) {
    const std::string code(codes[name]);
    if (code.empty()) return {};
    const std::string erase = erase_to_end ? "\33[K" : "";
    return {"\33[" + code + "m" + erase, "\33[m" + erase};
  }
};

}  // namespace

bool wants_color(When when) {
  if (when != When::automatic) return when == When::always;
  const char* const terminal = std::getenv("TERM");
  return terminal != nullptr && std::string_view(terminal) != "dumb" &&
         ::isatty(STDOUT_FILENO) != 0;
}

bool wants_color_by_default(std::optional<When> when) {
  return wants_color(when.value_or(When::automatic)) &&
         (when == When::always || environment("NO_COLOR").empty());
}

Colors choose_colors(const PrintSettings& settings) {
  if (!wants_color(settings.color.value_or(When::never))) return {};
  Palette palette;
  const std::string_view match = environment("GREP_COLOR");
  if (!match.empty() && is_color_code(match)) palette.codes["ms"] = palette.codes["mc"] = match;
  palette.read(environment("GREP_COLORS"));
  const bool swap = palette.swap_lines && settings.invert;
  return {.selected_match = palette.color("ms"),
          .context_match = palette.color("mc"),
          .selected_line = palette.color(swap ? "cx" : "sl"),
          .context_line = palette.color(swap ? "sl" : "cx"),
          .file_name = palette.color("fn"),
          .line_number = palette.color("ln"),
          .byte_offset = palette.color("bn"),
          .separator = palette.color("se")};
}

}  // namespace pawl::cli
