// Reads a file of patterns, refusing one that is too big before it has cost much memory.
#pragma once

#include <string>

namespace pawl::cli {

struct PatternFile {
  std::string text;
  bool had_mark = false;
};

/// Decodes a list that has a byte-order mark, unless `exact_bytes`. "-" is standard input.
PatternFile read_pattern_list(const std::string& path, bool exact_bytes);

std::string read_whole_pattern(const std::string& path);

}  // namespace pawl::cli
