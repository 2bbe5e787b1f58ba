// Reads a piece block by block through one buffer, which stays in the core's cache.
#include "search/lines/piece.hpp"

#include <string_view>

#include "input/window.hpp"

namespace pawl::cli {
namespace {

// Where nothing is printed, only the number of lines matters.
void merge_runs(Block& block) {
  if (block.selected.empty()) return;
  LineRun all{block.selected.front().begin, block.selected.back().end, 0};
  for (const LineRun& run : block.selected) all.lines += run.lines;
  block.selected.assign(1, all);
}

}  // namespace

Piece scan_piece(const LinePlan& plan, const Input& input, std::uint64_t begin, std::uint64_t end,
                 std::size_t room) {
  thread_local Buffer storage;
  thread_local Block block;
  Window window(input, as_it_is, false, storage);
  window.advance(begin);
  window.fill(end);

  Piece piece;
  const bool starts_with_nul = end_lines_at_nuls(plan, window.bytes());
  const std::size_t first_end = window.view().find(plan.settings.line_end);
  if (first_end == npos) return piece;
  piece.begin = begin + first_end + 1;
  window.advance(piece.begin);

  for (std::size_t used = 0;;) {
    scan_block(plan, window.bytes(), false, block);
    if (piece.blocks.empty()) block.has_nul = block.has_nul || starts_with_nul;
    if (!plan.prints) merge_runs(block);
    for (const LineRun& run : block.selected) {
      used += sizeof run + (plan.prints ? run.end - run.begin : 0);
    }
    if (used > room) break;
    piece.blocks.push_back(block);
    if (plan.prints) {
      for (const LineRun& run : block.selected) {
        piece.text += window.view().substr(run.begin, run.end - run.begin);
      }
    }
    window.advance(window.begin() + block.size);
    if (block.has_more) continue;
    if (window.ended() || window.end() == end || window.bytes().size() >= plan.long_line) break;
    window.fill(end);
  }
  return piece;
}

}  // namespace pawl::cli
