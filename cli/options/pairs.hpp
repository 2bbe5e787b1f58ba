// Reads the table of --pairs: old text, a tab and new text on each line.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pawl::cli {

struct Pair {
  std::string old_text;
  std::string new_text;
  std::size_t line;  ///< Counts from 1.
};

struct PairTable {
  std::vector<Pair> pairs;
  bool is_all_quoted = false;              ///< Even cells that needed no quotes had them.
  std::optional<std::size_t> padded_line;  ///< The first with a space at the edge of a bare cell.
};

/// Takes the table as spreadsheets save it: with any line ends, blank rows, empty further columns,
/// and cells in quotes with their own quotes doubled. Throws std::runtime_error, naming the line.
PairTable parse_pairs(std::string_view text);

/// Whether both cells are words such as "Old name" and "replace_with".
bool looks_like_header(const Pair& pair);

}  // namespace pawl::cli
