// What a search of lines has settled before it opens a file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/pattern.hpp>

#include "output/colors.hpp"
#include "search/lines/line_matcher.hpp"
#include "search/settings.hpp"

namespace pawl::cli {

struct LinePlan {
  const SearchSettings& settings;
  const Colors& colors;
  LineMatcher matcher;
  Pattern line_end;
  bool prints;              ///< Whether selected lines are printed.
  std::uint64_t max_lines;  ///< How many selected lines of one file are enough.
  std::size_t long_line;    ///< A line of this size is never held whole.
  bool matches_nuls;        ///< Whether a match can lie wholly in a hole.

  /// Whether a NUL makes a file binary. In such a file it also ends a line, as in grep.
  [[nodiscard]] bool minds_nul() const {
    return settings.line_end != '\0' && settings.binary_files != BinaryFiles::text;
  }

  [[nodiscard]] bool numbers_lines() const { return prints && settings.line_number; }
  [[nodiscard]] std::uint64_t before() const { return settings.before.value_or(0); }
  [[nodiscard]] std::uint64_t after() const { return settings.after.value_or(0); }
  [[nodiscard]] bool has_context() const { return before() > 0 || after() > 0; }
};

}  // namespace pawl::cli
