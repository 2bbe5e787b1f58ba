// The part of a search of lines that has to run in order.
#include "search/lines/selection.hpp"

#include <algorithm>

namespace pawl::cli {

void Selection::meet_nul() {
  if (done()) return;
  binary_ = true;
  if (plan_.settings.binary_files != BinaryFiles::without_match) return;
  found_ = 0;
  stopped_ = true;
}

void Selection::take_long_line(std::uint64_t begin, std::uint64_t end, bool is_selected,
                               bool to_print) {
  if (is_selected && wants_lines()) {
    end_of_last_ = end + 1;
    if (count(1) && to_print) printer_.print({begin, end, lines_passed_ + 1});
  }
  pass(end + 1, 1);
}

void Selection::take_empty_lines(std::uint64_t begin, std::uint64_t end, bool are_selected) {
  if (are_selected && wants_lines()) {
    end_of_last_ = begin + std::min(end - begin, plan_.max_lines - found_);
    count(end - begin);
  }
  pass(end, end - begin);
}

bool Selection::print_early(std::string_view match, std::uint64_t offset) {
  return printer_.lines().print_match(match, offset, lines_passed_ + 1, LinePrinter::selected);
}

void Selection::take_run(const LineRun& run, std::string_view text, std::uint64_t block_offset) {
  const std::uint64_t offset = block_offset + run.begin;
  const std::uint64_t wanted = plan_.max_lines - found_;
  if (run.lines > wanted && !text.empty()) {
    std::size_t end = 0;
    for (std::uint64_t line = 0; line < wanted; ++line) {
      end = text.find(plan_.settings.line_end, end) + 1;
    }
    text = text.substr(0, end);
  }
  end_of_last_ = offset + text.size();
  if (count(run.lines)) printer_.print(text, offset, lines_passed_ + run.lines_before + 1);
}

bool Selection::count(std::uint64_t lines) {
  found_ += std::min(lines, plan_.max_lines - found_);
  if (plan_.prints && binary_) {
    hid_binary_ = stopped_ = true;
    printer_.skip_group();
  }
  return prints();
}

void Selection::pass(std::uint64_t end, std::uint64_t lines) {
  if (prints()) printer_.print_owed(end);
  lines_passed_ += lines;
}

}  // namespace pawl::cli
