// Turns the library's matches into lines, and adds -x, --all-patterns and the empty pattern.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "search/lines/empty_word.hpp"
#include "search/matcher.hpp"

namespace pawl::cli {

/// Adjacent lines of a text, with their line ends.
struct LineRun {
  std::size_t begin;
  std::size_t end;
  std::size_t lines;
  std::size_t lines_before = 0;  ///< In the text; counted only where they are needed.
};

/// Everything here takes linear time. Threads may share one.
class LineMatcher {
 public:
  /// Returns false to stop.
  using OnMatch = std::function<bool(std::size_t begin, std::size_t end)>;

  LineMatcher(const PatternList& patterns, const SearchSettings& settings);

  /// Appends the matching lines of `text`, which is whole lines, until there are `limit` of them.
  void find_lines(std::string_view text, std::size_t limit, std::vector<LineRun>& runs) const;

  /// Reports the leftmost, then longest, matches that do not overlap. If the empty pattern matches,
  /// its first match is reported before them. `after_word` says that `line` is the rest of a line,
  /// and follows a word character.
  void find_matches(std::string_view line, bool after_word, const OnMatch& on_match) const;

  /// Where the empty pattern first matches, or npos.
  [[nodiscard]] std::size_t find_empty(std::string_view line, bool after_word) const;

  /// The `after_word` for find_empty in what follows `text`, where a search cannot restart.
  [[nodiscard]] bool ends_in_word(std::string_view text, bool after_word) const;

  /// Whether a line with this tally satisfies --all-patterns.
  [[nodiscard]] bool holds_all(std::span<const std::uint64_t> counts) const;

  [[nodiscard]] const Matcher& patterns() const { return matcher_; }

  /// Whether a search can start within a line knowing only if a word character came before.
  [[nodiscard]] bool can_restart() const { return can_restart_; }

  [[nodiscard]] std::size_t reach() const { return matcher_.reach(); }
  [[nodiscard]] bool whole_lines() const { return whole_lines_; }

  /// Whether, with -w, a match may start where the last one ended, whatever precedes it.
  [[nodiscard]] bool chains_words() const { return chains_words_; }

 private:
  [[nodiscard]] bool fills(std::string_view line, std::size_t length) const;
  [[nodiscard]] bool is_skipped(std::string_view text) const;
  [[nodiscard]] std::size_t match_whole(std::string_view line) const;
  [[nodiscard]] bool matches(std::string_view line) const;

  Matcher matcher_;
  char line_end_;
  bool has_empty_;
  bool whole_words_;
  bool whole_lines_;
  bool crlf_;  // Whether a whole line may be followed by a CR.
  bool chains_words_;
  bool can_restart_;
  bool tests_each_line_;  // Whether a search of many lines at once could give a wrong answer.
  bool all_patterns_;
  bool fits_lines_;           // Whether no pattern holds a line end.
  std::size_t distinct_ = 0;  // With --all-patterns, how many patterns differ under the options.
  std::optional<PatternSet> adjacent_;  // For is_skipped: one control character, twice.
  std::optional<EmptyWord> empty_word_;
};

}  // namespace pawl::cli
