// Takes one file's selected lines in order: counts them, applies -m and the rules for binary files,
// and has them printed.
#pragma once

#include <cstdint>
#include <string_view>

#include "output/group_printer.hpp"
#include "search/file_search.hpp"
#include "search/lines/block.hpp"
#include "search/lines/window_text.hpp"

namespace pawl::cli {

class Selection {
 public:
  Selection(const LinePlan& plan, const Input& input, Window& window, Output& output,
            std::uint64_t& found)
      : plan_(plan),
        text_(plan, window),
        printer_(plan.settings, plan.colors, heading_of(input), text_, output),
        found_(found) {}

  /// The file is binary from here on.
  void meet_nul();

  /// Takes the block at `offset`. `text_of(run)` gives each run's text in turn, or nothing if the
  /// plan prints none.
  template <class TextOf>
  void take(const Block& block, std::uint64_t offset, TextOf text_of) {
    if (block.has_nul) meet_nul();
    for (const LineRun& run : block.selected) {
      if (!wants_lines()) break;
      take_run(run, text_of(run), offset);
    }
    pass(offset + block.size, block.lines);
  }

  /// Takes a line that is too long to be in a block.
  void take_long_line(std::uint64_t begin, std::uint64_t end, bool is_selected, bool to_print);

  /// Takes a stretch of line ends that has not been read. If they are selected, prints() is false.
  void take_empty_lines(std::uint64_t begin, std::uint64_t end, bool are_selected);

  /// Prints one match of a long line before its end is known. False if withheld.
  bool print_early(std::string_view match, std::uint64_t offset);

  [[nodiscard]] bool wants_lines() const { return !stopped_ && found_ < plan_.max_lines; }
  [[nodiscard]] bool prints() const { return plan_.prints && !binary_; }
  [[nodiscard]] bool done() const {
    return !wants_lines() && !(prints() && printer_.owes_context());
  }

  /// Whether a line was selected that could not be printed as text.
  [[nodiscard]] bool hid_lines() { return hid_binary_ || printer_.lines().withheld_any(); }

  /// Just after the last selected line.
  [[nodiscard]] std::uint64_t end_of_last() const { return end_of_last_; }

  /// The first byte that a line starting at `offset` could need as its context.
  std::uint64_t context_start(std::uint64_t offset) {
    return printer_.context_before(offset).begin;
  }

 private:
  void take_run(const LineRun& run, std::string_view text, std::uint64_t block_offset);
  /// Counts up to `lines` more lines. Returns whether to print them.
  bool count(std::uint64_t lines);
  void pass(std::uint64_t end, std::uint64_t lines);

  const LinePlan& plan_;
  WindowText text_;
  GroupPrinter printer_;
  std::uint64_t& found_;
  std::uint64_t lines_passed_ = 0;
  std::uint64_t end_of_last_ = 0;
  bool binary_ = false;
  bool hid_binary_ = false;
  bool stopped_ = false;
};

}  // namespace pawl::cli
