// What to look for in each file, and what to do with it.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>

#include "input/text_input.hpp"
#include "output/print_settings.hpp"

namespace pawl::cli {

enum class Mode { lines, offsets, rewrite, explain, about };
enum class ListFiles { no, matching, not_matching };

inline constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

/// From `start` up to, but not including, `end`.
struct ByteRange {
  std::uint64_t start = 0;
  std::uint64_t end = std::numeric_limits<std::uint64_t>::max();
};

struct SearchSettings : PrintSettings {
  Mode mode = Mode::lines;
  InputFormat format;

  // Matching.
  bool ignore_case = false;
  bool whole_words = false;
  bool whole_lines = false;

  // Results.
  std::uint64_t max_count = unlimited;
  bool count = false;
  bool quiet = false;
  ListFiles list_files = ListFiles::no;
  bool no_messages = false;

  // Occurrences.
  bool no_overlap = false;
  std::optional<ByteRange> range;

  // Rewriting.
  std::optional<std::string> redact;
  bool in_place = false;
  bool diff = false;

  /// Whether files are changed, or would be, rather than copied to the output.
  [[nodiscard]] bool edits_files() const { return in_place || diff; }

  /// Whether a file's lines or occurrences are printed, rather than one answer for the file.
  [[nodiscard]] bool prints_matches() const {
    return !count && !quiet && list_files == ListFiles::no;
  }
};

}  // namespace pawl::cli
