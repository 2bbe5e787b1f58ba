// What to look for in each file, and what to do with it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <pawl/options.hpp>
#include <string>
#include <vector>

#include "input/text_input.hpp"
#include "output/print_settings.hpp"
#include "text/utf8.hpp"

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
  bool all_patterns = false;
  Normalization normalization = Normalization::none;
  bool ignore_accents = false;
  bool any_space = false;
  std::string skip;
  std::vector<std::string> equate;
  std::string word_characters;
  bool words_by_script = false;

  // Results.
  std::uint64_t max_count = unlimited;
  bool count = false;
  bool quiet = false;
  ListFiles list_files = ListFiles::no;
  bool no_messages = false;

  // Occurrences.
  bool no_overlap = false;
  bool tally = false;
  std::optional<ByteRange> range;

  // Rewriting.
  std::optional<std::string> redact;
  bool in_place = false;
  bool diff = false;

  [[nodiscard]] bool normalizes() const {
    return normalization != Normalization::none || ignore_accents;
  }

  /// Whether a match may cover more or fewer characters than its pattern has.
  [[nodiscard]] bool stretches() const { return normalizes() || any_space || !skip.empty(); }

  /// Whether some option changes what matches in a way that grep does not have.
  [[nodiscard]] bool extends_matching() const {
    return stretches() || !equate.empty() || !word_characters.empty() || words_by_script;
  }

  /// Whether the options are meant for characters beyond ASCII, even if the patterns have none.
  [[nodiscard]] bool folds_beyond_ascii() const {
    return ignore_accents || normalization == Normalization::nfkc || is_unicode(skip) ||
           std::ranges::any_of(equate, is_unicode);
  }

  /// Whether --skip or --equate names this byte.
  [[nodiscard]] bool skips_or_equates(char byte) const {
    const auto names = [byte](const std::string& some) {
      return some.find(byte) != std::string::npos;
    };
    return names(skip) || std::ranges::any_of(equate, names);
  }

  /// The first byte from `first` to `last` that no option names, or else `last`.
  [[nodiscard]] char first_unnamed(char first, char last) const {
    const auto is_named = [this](char byte) {
      return skips_or_equates(byte) || word_characters.find(byte) != std::string::npos;
    };
    while (first < last && is_named(first)) ++first;
    return first;
  }

  /// Whether files are changed, or would be, rather than copied to the output.
  [[nodiscard]] bool edits_files() const { return in_place || diff; }

  /// Whether a file's lines or occurrences are printed, rather than one answer for the file.
  [[nodiscard]] bool prints_matches() const {
    return !count && !quiet && list_files == ListFiles::no;
  }
};

}  // namespace pawl::cli
