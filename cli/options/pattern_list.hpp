// The patterns of a run, gathered from arguments and files.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "input/encoding.hpp"
#include "system/file_system.hpp"
#include "text/edits.hpp"
#include "text/pattern_list.hpp"

namespace pawl::cli {

struct PatternSource {
  enum class Kind { text, list_file, whole_file, pairs_file };
  Kind kind;
  std::string value;  ///< The text, or a path; "-" is standard input.
};

struct PatternSyntax {
  bool hex = false;
  bool escapes = false;
  bool occurrences =
      false;  ///< Lines play no part: a pattern may hold a newline, but not be empty.
  bool exact_bytes = false;  ///< A list's byte-order mark and CRs are part of its patterns.
  char line_end = '\n';      ///< What ends a line of the text.
  std::optional<Encoding> encoding = std::nullopt;  ///< For patterns that are not UTF-8.
  bool secrets = false;     ///< Adds the spellings in which a secret would otherwise get through.
  bool encoded = false;     ///< Adds each pattern's encoded forms.
  bool normalized = false;  ///< The search itself equates composed and decomposed accents.
};

struct LoadedPatterns {
  PatternList list;
  std::vector<Replacement> new_texts;  ///< From --pairs: one for each pattern.
  std::vector<FileId> files;           ///< Those that were read.
};

/// Throws std::runtime_error, naming the file and line at fault.
LoadedPatterns load_patterns(std::span<const PatternSource> sources, const PatternSyntax& syntax);

}  // namespace pawl::cli
