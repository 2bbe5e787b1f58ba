// Builds the text of an 80-column terminal: cells, wrapped sentences and optional colour.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace pawl::explain {

/// Colour only ever repeats what the marks and words say.
enum class Ink { plain, faint, strong, equal, unequal, known };

class Screen {
 public:
  static constexpr std::size_t width = 80;

  explicit Screen(bool color) : color_(color) {}

  void write(std::string_view words, Ink ink = Ink::plain);
  /// Writes so that the words begin at, or end just before, a column of the current line.
  void write_from(std::size_t column, std::string_view words, Ink ink = Ink::plain);
  void write_up_to(std::size_t column, std::string_view words, Ink ink = Ink::plain);
  void end_line();

  /// Fills the current line and those after it from `indent` on, and ends the last.
  void wrap(std::size_t indent, std::string_view sentences, Ink ink = Ink::plain);
  /// A blank line, then the sentences.
  void paragraph(std::string_view sentences, Ink ink = Ink::plain);
  void heading(const std::string& title);

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  bool color_;
  std::string text_;
  std::size_t column_ = 0;
};

}  // namespace pawl::explain
