// What --offsets and rewriting share: how a file is read, and which patterns suit its line ends.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "input/input.hpp"
#include "input/text_input.hpp"
#include "output/output.hpp"
#include "search/hints.hpp"
#include "search/matcher.hpp"
#include "search/settings.hpp"
#include "system/once.hpp"

namespace pawl::cli {

enum class LineEnds { exact, crlf, unknown };

/// Goes by the first line alone, so it does not matter how a pipe is cut. A line that has a NUL is
/// binary data, and gives `exact`. Call it before any read.
LineEnds line_ends_of(TextInput& text);

/// Output must not wait for input that may be slow to come.
inline void flush_before_reading(const Input& input, Output& output) {
  if (S_ISREG(input.status().st_mode)) return output.flush_if_interactive();
  output.flush();
}

/// Threads may share one.
class OccurrencePatterns {
 public:
  struct Choice {
    const Matcher& matcher;
    std::size_t spellings;  ///< Of each pattern in the matcher; they lie side by side.
  };

  /// `settings` and `patterns` must outlive this.
  OccurrencePatterns(const SearchSettings& settings, const PatternList& patterns);

  [[nodiscard]] const InputFormat& format() const { return format_; }

  /// False if the user deals in bytes or in CRs, and so means every line end as it is written.
  [[nodiscard]] bool adapts_line_ends() const { return adapts_line_ends_; }

  /// Unless the text's lines end in a bare LF, a newline in a pattern also matches CRLF.
  [[nodiscard]] Choice choose(TextInput& text) const;

  /// The index that the user knows a pattern of the list by.
  [[nodiscard]] std::size_t origin(std::size_t index) const { return patterns_.origin(index); }

  void explain_miss(const Input& input, Output& output) const {
    hints_.explain_miss(input, output);
  }

  /// Whether an occurrence can lie wholly in a hole.
  [[nodiscard]] bool matches_nuls() const { return as_written_.matches_nuls(); }

 private:
  const SearchSettings& settings_;
  const PatternList& patterns_;
  InputFormat format_;
  bool adapts_line_ends_;
  bool spans_lines_;
  Matcher as_written_;
  mutable Once compiled_both_;
  mutable std::optional<Matcher> both_line_ends_;
  Hints hints_;
};

}  // namespace pawl::cli
