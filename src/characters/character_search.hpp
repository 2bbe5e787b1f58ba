// The engine for Unicode case and whole words: Aho-Corasick over letters and marks.
//
// Equal characters are one letter, which makes case an exact search. So are whole words, once the
// text shows where one may lie: between two characters the search reads `may_end` if the next is no
// word character, then `may_start` if the last was none. A pattern is `may_start`, its letters with
// the marks between them, and `may_end`. docs/unicode.md has the proof, and that of the bound.
//
// As in the search over bytes, the automaton runs only from where the skip has found a candidate.
// Most candidates stand alone, and an attempt settles them without it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/detail/callback.hpp>
#include <pawl/detail/character_cursor.hpp>
#include <string_view>

#include "characters/attempt.hpp"
#include "characters/character_automaton.hpp"
#include "set/trie_walk.hpp"

namespace pawl::detail {

/// A function here that returns a bool gives false if the search was stopped.
class CharacterSearch {
 public:
  /// `base` is the offset to report for the start of the text.
  CharacterSearch(const CharacterAutomaton& automaton, Report report, CharacterCursor& cursor,
                  std::uint64_t base = 0, std::optional<OnMatch> on_match = {}) noexcept
      : set_(automaton),
        report_(automaton.simplest(report)),
        state_(cursor.state),
        trail_(cursor.trail),
        base_(base),
        on_match_(on_match) {}

  /// Starts afresh at the first character that begins at or after `position`.
  void jump(std::string_view text, std::size_t position) noexcept;

  /// Searches on from the cursor, and reports all that the text decides.
  void run(std::string_view text, Ending ending);

  /// For a search without `on_match`. Stops once it has `enough`, and never allocates.
  std::size_t count(std::string_view text, std::size_t enough) noexcept;

  /// Likewise, for a set of one pattern: where the last match that the text decides starts, or
  /// npos.
  std::size_t last_start(std::string_view text, Ending ending) noexcept;

  /// Makes a cursor for a stream, with room for any partial match.
  static CharacterCursor stream_cursor(const CharacterAutomaton& automaton);

  /// Starts a stream's text, which follows `before`.
  static void restart(const CharacterAutomaton& automaton, CharacterCursor& cursor,
                      std::string_view before) noexcept;

 private:
  bool complete_cut(std::string_view text, Ending ending);
  bool search(std::string_view text, Ending ending);
  [[nodiscard]] Attempt attempt_here(std::string_view text) const noexcept;
  [[nodiscard]] bool is_lone_match(Node node) const noexcept;
  bool take_lone(const Attempt& walk);
  void start_afresh(std::size_t position, bool after_word) noexcept;
  bool read(const Alphabet::Reading& next, std::size_t cut_bytes);
  void grow_trail() noexcept;
  bool read_end();
  bool follow(Letter letter, std::uint32_t size);
  bool fail(std::uint32_t reported);
  bool report_ending();
  bool report_chain(std::uint32_t pattern);
  bool report_owed();
  bool tally(std::size_t matches) noexcept;
  bool take(std::uint32_t pattern, std::uint32_t symbols_back);
  [[nodiscard]] std::size_t read_back(std::uint32_t symbols) const noexcept;
  [[nodiscard]] std::uint64_t offset() const noexcept;

  const CharacterAutomaton& set_;
  Report report_;
  CharacterState& state_;
  Trail& trail_;
  std::uint64_t base_;
  std::optional<OnMatch> on_match_;
  std::string_view text_;
  std::size_t tallied_at_ = npos;
  std::size_t total_ = 0;
  std::size_t enough_ = npos;
};

}  // namespace pawl::detail
