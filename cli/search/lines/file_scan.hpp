// The search of one input's lines, from its start to its end.
#pragma once

#include <cstdint>
#include <optional>

#include "input/holes.hpp"
#include "input/window.hpp"
#include "search/file_search.hpp"
#include "search/lines/line_parts.hpp"
#include "search/lines/piece.hpp"
#include "search/lines/selection.hpp"

namespace pawl::cli {

/// One thread goes through the input in order. In a big file, other threads scan pieces ahead of
/// it, and it jumps over what they have covered. So the result cannot depend on their number.
class FileScan {
 public:
  FileScan(const LinePlan& plan, const Input& input, Worker& worker, std::uint64_t& found);

  void run();

 private:
  struct LongLine {
    std::uint64_t begin;
    LineParts parts;
    bool prints_early;  ///< Whether -o prints its matches at once, so that it need not be kept or
                        ///< read again.
    bool matched = false;
    bool searching = true;
  };

  [[nodiscard]] bool done() const { return window_.ended() || selection_.done(); }
  void cover(std::uint64_t limit);
  void share(std::uint64_t limit);
  void jump_empty_lines(const Hole& gap);
  void jump_in_long_line(const Hole& gap);
  void jump_to(std::uint64_t offset);
  void take_piece(const Piece& piece, std::uint64_t piece_start);
  void scan_until(std::uint64_t limit);
  void scan_window(std::size_t fresh);
  std::size_t search_long_line(std::string_view part, bool is_last);
  [[nodiscard]] bool may_print_long_line() const;
  void advance(std::uint64_t offset);
  void leave_standard_input();

  const LinePlan& plan_;
  const Input& input_;
  Worker& worker_;
  const std::uint64_t& found_;
  Window window_;
  Selection selection_;
  std::optional<LongLine> long_line_;
  std::uint64_t next_trim_ = 0;
};

}  // namespace pawl::cli
