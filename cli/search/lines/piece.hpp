// Scans one piece of a big file, on any thread and without knowing what comes before it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "input/input.hpp"
#include "search/lines/block.hpp"

namespace pawl::cli {

/// Whole lines only. The line that crosses into a piece is left to the thread that prints, and so
/// is everything from a line that is too long, or from where the results outgrew their room.
struct Piece {
  std::uint64_t begin = 0;
  std::vector<Block> blocks;  ///< End to end, from `begin`.
  std::string text;           ///< The selected lines, end to end, if they are to be printed.
};

/// `begin` and `end` are multiples of the block size.
Piece scan_piece(const LinePlan& plan, const Input& input, std::uint64_t begin, std::uint64_t end,
                 std::size_t room);

}  // namespace pawl::cli
