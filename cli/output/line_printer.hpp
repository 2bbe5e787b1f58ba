// Prints one line as grep does: its fields, and its text or matches, in colour if asked.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "input/input.hpp"
#include "input/window.hpp"
#include "output/output.hpp"
#include "search/lines/plan.hpp"

namespace pawl::cli {

struct Line {
  std::uint64_t begin;
  std::uint64_t end;  ///< Where its line end is.
  std::uint64_t number;
  const char* text = nullptr;  ///< If it is not at hand, it is read from the window.
};

class LinePrinter {
 public:
  enum Role : char { selected = ':', context = '-' };

  LinePrinter(const LinePlan& plan, const Input& input, Window& window, Output& output);

  /// False if the line was withheld, because it is not text in the locale's encoding.
  bool print(const Line& line, Role role);

  /// Prints whole selected lines as they are. False, with nothing printed, if they need more.
  bool print_verbatim(std::string_view lines);

  /// One result of -o. False if it was withheld.
  bool print_match(std::string_view match, std::uint64_t offset, std::uint64_t number, Role role);

  [[nodiscard]] bool withheld_any() const { return withheld_any_; }

 private:
  std::string_view part(const Line& line, std::uint64_t offset);
  bool is_text(const Line& line);
  void print_fields(std::uint64_t offset, std::uint64_t number, bool has_text, Role role);
  bool print_matches(const Line& line, Role role);
  void print_colored(const Line& line, Role role, bool marks_matches);
  [[nodiscard]] const Color& match_color(Role role) const;

  const LinePlan& plan_;
  const Options& options_;
  const Colors& colors_;
  const Input& input_;
  Window& window_;
  Output& output_;
  bool has_fields_;
  bool has_colors_;
  bool checks_encoding_;
  std::size_t number_width_ = 0;
  bool withheld_any_ = false;
};

}  // namespace pawl::cli
