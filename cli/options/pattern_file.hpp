// Reads a file of patterns, refusing one that is too big before it has cost much memory.
#pragma once

#include <string>

#include "system/file_system.hpp"

namespace pawl::cli {

struct PatternFile {
  std::string text;
  bool had_mark = false;
  FileId id{};
};

/// Decodes a list that has a byte-order mark, unless `exact_bytes`. "-" is standard input.
PatternFile read_pattern_list(const std::string& path, bool exact_bytes);

PatternFile read_whole_pattern(const std::string& path);

}  // namespace pawl::cli
