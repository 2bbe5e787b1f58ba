// Prints selected lines with their context, and the separators between groups.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "output/line_printer.hpp"

namespace pawl::cli {

/// Context is read again, so it costs nothing until a line is selected.
class GroupPrinter {
 public:
  GroupPrinter(const PrintSettings& settings, const Colors& colors, const Heading& heading,
               LineText& text, Output& output)
      : settings_(settings),
        separator_color_(colors.separator),
        text_(text),
        output_(output),
        lines_(settings, colors, heading, text, output) {}

  /// Prints adjacent selected lines, of which the first has this offset and number.
  void print(std::string_view text, std::uint64_t offset, std::uint64_t number);

  /// Prints one selected line.
  void print(const Line& line);

  /// Prints the context that is still owed, as far as `limit`, which is the start of a line.
  void print_owed(std::uint64_t limit);

  [[nodiscard]] bool owes_context() const { return owed_ > 0; }

  /// Where the context before a line that starts at `offset` would start, and how many lines it
  /// has.
  struct Context {
    std::uint64_t begin;
    std::uint64_t lines;
  };
  Context context_before(std::uint64_t offset);

  /// Notes a result that is not printed. As in grep, the next group still gets a separator.
  void skip_group();

  LinePrinter& lines() { return lines_; }

 private:
  void start_group(std::uint64_t offset);
  void open(std::uint64_t offset, std::uint64_t number);
  void print_selected(const Line& line);
  bool print_line(const Line& line, LinePrinter::Role role);
  Line line_at(std::uint64_t begin, std::uint64_t number, std::uint64_t limit);
  std::uint64_t start_of_line(std::uint64_t end, std::uint64_t floor);

  const PrintSettings& settings_;
  const Color& separator_color_;
  LineText& text_;
  Output& output_;
  LinePrinter lines_;
  bool has_groups_ = false;
  std::optional<std::uint64_t> next_;  // The start of the line after the last one printed.
  std::uint64_t next_number_ = 1;
  std::uint64_t owed_ = 0;
};

}  // namespace pawl::cli
