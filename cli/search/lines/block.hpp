// Selects the lines of one block. This is where the time goes, and it needs no other block.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "search/lines/plan.hpp"

namespace pawl::cli {

struct Block {
  std::size_t size = 0;   ///< Up to and including a line end.
  std::size_t lines = 0;  ///< Counted only if later lines need numbers.
  bool has_nul = false;   ///< May be false if that changes no result.
  bool has_more = false;  ///< Whether it stops short of the last line end, being full.
  std::vector<LineRun> selected;
};

/// Turns each NUL into a line end, if the plan minds them. Returns whether there was one.
bool end_lines_at_nuls(const LinePlan& plan, std::span<char> bytes);

/// `bytes` starts at the start of a line. What follows `block.size` has no NUL afterwards.
void scan_block(const LinePlan& plan, std::span<char> bytes, bool is_last, Block& block);

}  // namespace pawl::cli
