// Prints one line as grep does: its fields, and its text or matches, in colour if asked.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "output/heading.hpp"
#include "output/line_text.hpp"
#include "output/output.hpp"
#include "output/print_settings.hpp"

namespace pawl::cli {

class LinePrinter {
 public:
  enum Role : char { selected = ':', context = '-' };

  LinePrinter(const PrintSettings& settings, const Colors& colors, const Heading& heading,
              LineText& text, Output& output);

  /// False if the line was withheld, because it is not text in the locale's encoding.
  bool print(const Line& line, Role role);

  /// Prints whole selected lines as they are. False, with nothing printed, if they need more.
  bool print_verbatim(std::string_view lines);

  /// One result of -o. False if it was withheld.
  bool print_match(std::string_view match, std::uint64_t offset, std::uint64_t number, Role role);

  [[nodiscard]] bool withheld_any() const { return withheld_any_; }

 private:
  bool is_text(const Line& line);
  void print_fields(std::uint64_t offset, std::uint64_t number, bool has_text, Role role);
  bool print_matches(const Line& line, Role role);
  void print_colored(const Line& line, Role role, bool marks_matches);
  [[nodiscard]] const Color& match_color(Role role) const;

  const PrintSettings& settings_;
  const Colors& colors_;
  Heading heading_;
  LineText& text_;
  Output& output_;
  bool has_fields_;
  bool has_colors_;
  bool checks_encoding_;
  std::size_t number_width_ = 0;
  bool withheld_any_ = false;
};

}  // namespace pawl::cli
