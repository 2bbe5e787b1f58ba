// Reads a file of patterns, refusing one that is too big before it has cost much memory.
#pragma once

#include <cstdint>
#include <string>

namespace pawl::cli {

/// Throws std::runtime_error if one pattern is over 256 MiB, or all together are over 1 GiB.
void check_pattern_limits(std::uint64_t one, std::uint64_t all);

struct PatternFile {
  std::string text;
  bool had_mark = false;
};

/// Decodes a list that has a byte-order mark, unless `exact_bytes`. "-" is standard input.
PatternFile read_pattern_list(const std::string& path, bool exact_bytes);

std::string read_whole_pattern(const std::string& path);

}  // namespace pawl::cli
