// Column counting, wrapping and escape sequences.
#include "screen.hpp"

#include <algorithm>
#include <array>

#include "labels.hpp"

namespace pawl::explain {
namespace {

/// By Ink. The terminal's own palette, so that its light or dark theme applies.
constexpr std::array<const char*, 6> escapes{"",           "\033[2m",    "\033[1m",
                                             "\033[1;32m", "\033[1;31m", "\033[36m"};

/// The end of the word that starts at `from`. An equation such as "j = lps[3] = 1" is one word.
std::size_t word_end(std::string_view sentences, std::size_t from) {
  std::size_t end = sentences.find(' ', from);
  while (end != std::string_view::npos && sentences.substr(end, 3) == " = ") {
    end = sentences.find(' ', end + 3);
  }
  return std::min(end, sentences.size());
}

}  // namespace

void Screen::write(std::string_view words, Ink ink) {
  const bool inked = color_ && ink != Ink::plain;
  if (inked) text_ += escapes.at(static_cast<std::size_t>(ink));
  text_ += words;
  if (inked) text_ += "\033[0m";
  column_ += columns(words);
}

void Screen::write_from(std::size_t column, std::string_view words, Ink ink) {
  if (words.empty()) return;
  if (column > column_) write(std::string(column - column_, ' '));
  write(words, ink);
}

void Screen::write_up_to(std::size_t column, std::string_view words, Ink ink) {
  write_from(column - std::min(column, columns(words)), words, ink);
}

void Screen::end_line() {
  text_ += '\n';
  column_ = 0;
}

void Screen::wrap(std::size_t indent, std::string_view sentences, Ink ink) {
  while (!sentences.empty()) {
    std::size_t end = word_end(sentences, 0);
    while (end < sentences.size()) {
      const std::size_t further = word_end(sentences, end + 1);
      if (indent + columns(sentences.substr(0, further)) >= width) break;
      end = further;
    }
    write_from(indent, sentences.substr(0, end), ink);
    end_line();
    sentences.remove_prefix(std::min(end + 1, sentences.size()));
  }
}

void Screen::paragraph(std::string_view sentences, Ink ink) {
  if (sentences.empty()) return;
  end_line();
  wrap(2, sentences, ink);
}

void Screen::heading(const std::string& title) {
  if (!text_.empty()) end_line();
  write(title, Ink::strong);
  std::string rule = " ";
  for (std::size_t column = column_ + 2; column < width; ++column) rule += "─";
  write(rule, Ink::faint);
  end_line();
}

}  // namespace pawl::explain
