// Moves the window over the input: by blocks of whole lines, by parts of a long line, or by pieces.
#include "search/lines/file_scan.hpp"

#include <algorithm>

namespace pawl::cli {
namespace {

thread_local Buffer storage;
thread_local Block block;

}  // namespace

FileScan::FileScan(const LinePlan& plan, const Input& input, Worker& worker, std::uint64_t& found)
    : plan_(plan),
      input_(input),
      worker_(worker),
      found_(found),
      window_(input, plan.settings.format, plan.prints && plan.settings.byte_offset, storage),
      selection_(plan, input, window_, worker.output(), found) {}

void FileScan::run() {
  // A hole reads as NULs, so grep takes such a file for binary from its start.
  if (plan_.minds_nul() && input_.size() > usual_block_size && next_hole(input_, 0)) {
    selection_.meet_nul();
  }
  const bool nul_ends_lines = plan_.minds_nul() || plan_.settings.line_end == '\0';
  const std::size_t margin = nul_ends_lines ? 2 : 2 * plan_.long_line;
  for (std::optional<Hole> gap;
       !done() && window_.rereads() && (gap = next_gap(input_, window_.end(), margin));) {
    cover(gap->begin - 1);
    if (nul_ends_lines) {
      jump_empty_lines(*gap);
    } else {
      jump_in_long_line(*gap);
    }
    cover(gap->end);
  }
  cover(unlimited);
  if (selection_.hid_lines() && plan_.settings.binary_files == BinaryFiles::binary) {
    worker_.output().warn(input_.name() + ": binary file matches");
  }
  window_.throw_any_fault();
  if (input_.origin() == Input::Origin::standard_input) leave_standard_input();
}

// Each NUL ends an empty line, and the last one before the gap shows whether those are selected.
void FileScan::jump_empty_lines(const Hole& gap) {
  const std::uint64_t found_before = found_;
  scan_until(gap.begin);
  const bool selected = found_ > found_before;
  if (done() || !window_.rereads() || window_.begin() != gap.begin || long_line_) return;
  if (selected && selection_.prints()) return;
  selection_.take_empty_lines(gap.begin, gap.end, selected);
  jump_to(gap.end);
}

// The margins hold whatever the gap could match, so only -o can tell that the line was shortened.
void FileScan::jump_in_long_line(const Hole& gap) {
  scan_until(gap.begin);
  if (done() || !window_.rereads() || !long_line_) return;
  const bool prints_each = long_line_->prints_early && long_line_->searching;
  if (!prints_each || !plan_.matches_nuls) jump_to(gap.end);
}

void FileScan::jump_to(std::uint64_t offset) {
  worker_.progress().add_bytes(offset - window_.end());
  window_.advance(offset);
}

void FileScan::cover(std::uint64_t limit) {
  // With -m, standard input is left just after the last line, which pieces do not keep track of.
  const bool stays_in_order =
      input_.origin() == Input::Origin::standard_input && plan_.settings.max_count != unlimited;
  const std::uint64_t end = std::min(limit, input_.size());
  if (input_.seekable() && !stays_in_order && end > window_.end() &&
      worker_.should_share(end - window_.end())) {
    share(end);
  }
  scan_until(limit);
}

void FileScan::share(std::uint64_t limit) {
  // The first piece shows whether the file needs converting, and often ends a search with -l or -m.
  const std::uint64_t size = worker_.piece_size();
  const std::uint64_t first = window_.end() / size + 1;
  scan_until(first * size);
  if (done() || !window_.rereads()) return;
  const std::size_t room = worker_.piece_room();
  worker_.share(
      limit / size - first, [this, first, size, room](std::uint64_t index) -> Worker::Commit {
        const std::uint64_t start = (first + index) * size;
        return [this, start, piece = scan_piece(plan_, input_, start, start + size, room)] {
          take_piece(piece, start);
          return !done();
        };
      });
}

void FileScan::take_piece(const Piece& piece, std::uint64_t piece_start) {
  if (piece.blocks.empty()) return scan_until(piece_start);
  // The line that crosses into the piece ends in its first block, and is binary if that is.
  if (piece.blocks.front().has_nul) {
    scan_until(piece_start);
    selection_.meet_nul();
  }
  scan_until(piece.begin);
  if (done()) return;
  std::uint64_t offset = piece.begin;
  std::string_view text = piece.text;
  for (const Block& scanned : piece.blocks) {
    selection_.take(scanned, offset, [&text](const LineRun& run) {
      const std::string_view lines = text.substr(0, run.end - run.begin);
      text.remove_prefix(lines.size());
      return lines;
    });
    offset += scanned.size;
  }
  long_line_.reset();  // There can be one only if the file has changed meanwhile.
  window_.advance(offset);
  worker_.progress().add_bytes(offset - piece.begin);
  worker_.output().flush_if_interactive();
}

void FileScan::scan_until(std::uint64_t limit) {
  while (!done() && window_.end() < limit) {
    if (S_ISREG(input_.status().st_mode)) {
      if (window_.end() > 0) worker_.output().flush_if_interactive();
    } else {
      worker_.output().flush();
    }
    const std::size_t fresh = window_.fill(limit);
    worker_.progress().add_bytes(fresh);
    scan_window(fresh);
    const std::string_view rest = window_.view();
    if (window_.ended() && !selection_.done() && !rest.empty() &&
        !rest.ends_with(plan_.settings.line_end)) {
      window_.append(plan_.settings.line_end);
      scan_window(1);
    }
  }
}

// What was in the window before its last `fresh` bytes has no line end.
void FileScan::scan_window(std::size_t fresh) {
  const char line_end = plan_.settings.line_end;
  const std::size_t old = window_.view().size() - fresh;
  std::size_t first_end = window_.view().find(line_end, old);
  if ((long_line_ || first_end == npos) && end_lines_at_nuls(plan_, window_.bytes().subspan(old))) {
    selection_.meet_nul();
    first_end = window_.view().find(line_end, old);
  }
  if (first_end == npos) {
    if (window_.view().size() < plan_.long_line) return;
    if (!long_line_) {
      const bool prints_early =
          plan_.settings.only_matching && !plan_.settings.all_patterns && !plan_.settings.invert &&
          !plan_.settings.before && !plan_.settings.after &&
          (!window_.rereads() || plan_.settings.binary_files == BinaryFiles::text);
      long_line_ = {window_.begin(), LineParts(plan_.matcher), prints_early};
    }
    return advance(window_.begin() + search_long_line(window_.view(), false));
  }
  if (long_line_) {
    search_long_line(window_.view().substr(0, first_end), true);
    const std::uint64_t end = window_.begin() + first_end;
    selection_.take_long_line(long_line_->begin, end, long_line_->matched != plan_.settings.invert,
                              may_print_long_line());
    long_line_.reset();
    advance(end + 1);
  }
  const bool is_last = window_.ended() && window_.view().ends_with(line_end);
  do {
    scan_block(plan_, window_.bytes(), is_last, block);
    selection_.take(block, window_.begin(), [text = window_.view()](const LineRun& run) {
      return text.substr(run.begin, run.end - run.begin);
    });
    if (selection_.done() || (is_last && !block.has_more)) return;
    advance(window_.begin() + block.size);
  } while (block.has_more);
}

std::size_t FileScan::search_long_line(std::string_view part, bool is_last) {
  LongLine& line = *long_line_;
  if (plan_.settings.all_patterns) return line.parts.tally(part, is_last, line.matched);
  if (!line.searching) return is_last ? part.size() : line.parts.settled_size(part);
  return line.parts.search(part, is_last, [&](std::size_t begin, std::size_t end) {
    line.matched = true;
    line.searching =
        line.prints_early && selection_.prints() &&
        selection_.print_early(part.substr(begin, end - begin), window_.begin() + begin);
    return line.searching;
  });
}

bool FileScan::may_print_long_line() const {
  const SearchSettings& settings = plan_.settings;
  if (!selection_.prints() || long_line_->prints_early) return false;
  if (plan_.has_context()) return true;
  if (settings.invert) return !long_line_->matched;
  return !settings.whole_lines;
}

// Tells the window what can still be printed, as it has to keep that if it cannot read it again.
void FileScan::advance(std::uint64_t offset) {
  if (!window_.rereads()) {
    const std::uint64_t line = long_line_ ? long_line_->begin : offset;
    if (!selection_.prints() || (long_line_ && !may_print_long_line())) {
      window_.release(offset);
    } else if (line >= next_trim_) {
      // The walk back over the context is repeated only when as much text again has gone by.
      window_.release(selection_.context_start(line));
      next_trim_ = line + (line - window_.oldest());
    }
    if (!plan_.has_context() && !plan_.settings.only_matching) window_.skip_offsets(offset);
  }
  window_.advance(offset);
}

// The next program to read the same input finds it where grep would have left it.
void FileScan::leave_standard_input() {
  const SearchSettings& settings = plan_.settings;
  if (settings.quiet || settings.list_files != ListFiles::no) return;
  if (found_ == settings.max_count) {
    if (window_.rereads()) {
      input_.leave_at(std::min(selection_.end_of_last(), input_.size()));
    }
  } else if (input_.seekable()) {
    input_.leave_at(input_.size());
  } else if (!window_.ended()) {
    worker_.output().flush();
    std::vector<char> rest(block_size());
    while (input_.read(rest) > 0) {
    }
  }
}

}  // namespace pawl::cli
