// Rows of equal cells under a gutter of row names, for tables and alignments alike.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "labels.hpp"
#include "screen.hpp"

namespace pawl::explain {

struct Cell {
  std::string words;
  Ink ink = Ink::plain;
};

class Grid {
 public:
  /// Cells are wide enough for these characters and for numbers from -1 to `largest`.
  Grid(std::u32string_view characters, std::size_t largest) {
    for (const char32_t each : characters) label_ = std::max(label_, columns(label(each)));
    cell_ = 1 + std::max({std::size_t{2}, label_, std::to_string(largest).size()});
  }

  /// The columns of the widest character.
  [[nodiscard]] std::size_t label_width() const { return label_; }

  /// How many cells fit on a line, with room left for " …".
  [[nodiscard]] std::size_t capacity() const { return (Screen::width - gutter - 3) / cell_; }

  /// Draws a row that has `cell_at(k)` at position `first + k`, for each k below `size`. Only the
  /// positions from `view` on that fit are drawn, and `more` stands where others are left out.
  template <class CellAt>
  void row(Screen& screen, std::string_view name, std::size_t view, std::size_t first,
           std::size_t size, CellAt cell_at, std::string_view more = "") const {
    screen.write_from(2, name, Ink::faint);
    if (first < view) screen.write_up_to(gutter, more, Ink::faint);
    const std::size_t end = std::min(first + size, view + capacity());
    for (std::size_t at = std::max(first, view); at < end; ++at) {
      const Cell cell = cell_at(at - first);
      screen.write_up_to(gutter + (at - view + 1) * cell_, cell.words, cell.ink);
    }
    if (end < first + size) screen.write_from(gutter + capacity() * cell_ + 1, more, Ink::faint);
    screen.end_line();
  }

 private:
  static constexpr std::size_t gutter = 11;
  std::size_t label_ = 1;
  std::size_t cell_;
};

}  // namespace pawl::explain
