// The colours of results, as GREP_COLORS sets them.
#pragma once

#include <optional>
#include <string>

#include "output/print_settings.hpp"

namespace pawl::cli {

/// The escape sequences around one kind of text. Both are empty if it has no colour.
struct Color {
  std::string on;
  std::string off;

  [[nodiscard]] bool empty() const { return on.empty(); }
};

struct Colors {
  Color selected_match;
  Color context_match;
  Color selected_line;
  Color context_line;
  Color file_name;
  Color line_number;
  Color byte_offset;
  Color separator;
};

/// Whether `when` calls for colour on standard output.
bool wants_color(When when);

/// For output that is in colour on a terminal unless the user, or NO_COLOR, says otherwise.
bool wants_color_by_default(std::optional<When> when);

/// All empty unless --color calls for colour.
Colors choose_colors(const PrintSettings& settings);

}  // namespace pawl::cli
