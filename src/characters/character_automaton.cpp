#include "characters/character_automaton.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "characters/character_search.hpp"

namespace pawl::detail {
namespace {

/// Writes the symbols that a search reads in any occurrence of the pattern, and returns the size
/// of the longest occurrence.
std::size_t transcribe(std::string_view pattern, const Alphabet& alphabet, std::string& symbols) {
  const bool marked = alphabet.matching().whole_words();
  std::size_t longest = 0;
  bool after_word = false;
  symbols.clear();
  alphabet.read_each(pattern, [&](const Alphabet::Reading& next) {
    if (marked && !next.is_word && !symbols.empty()) unicode::append_encoded(symbols, may_end);
    if (marked && !after_word) unicode::append_encoded(symbols, may_start);
    unicode::append_encoded(symbols, next.letter);
    after_word = next.is_word;
    longest += alphabet.spellings(next.letter).back().size();
    return true;
  });
  if (marked) unicode::append_encoded(symbols, may_end);
  return longest;
}

Report report_for(Overlap overlap) {
  return overlap == Overlap::yes ? Report::all : Report::leftmost;
}

}  // namespace

CharacterAutomaton CharacterAutomaton::build(const ByteList& patterns, Alphabet alphabet) {
  ByteList transcribed;
  std::vector<std::uint32_t> lengths(patterns.size());
  std::uint32_t deepest = 0;
  std::size_t longest_match = 0;
  std::string symbols;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    longest_match = std::max(longest_match, transcribe(patterns[i], alphabet, symbols));
    transcribed.push_back(symbols);
    lengths[i] = static_cast<std::uint32_t>(symbols.size());
    deepest = std::max(deepest, lengths[i]);
  }

  Trie trie(transcribed, false);
  {
    const ByteList spent = std::move(transcribed);
  }
  std::vector<Node> by_depth = trie.by_depth();
  SuffixLinks suffixes(trie, by_depth, patterns.size());
  std::optional<LeftmostLinks> leftmost;
  if (std::ranges::count(suffixes.holds_another, 1) != 0) leftmost.emplace(trie, by_depth);
  by_depth = std::vector<Node>();
  trie.pattern = std::vector<std::uint32_t>();  // The links hold all that a search needs of it.

  CharacterSkip skip(patterns, alphabet);
  return {std::move(alphabet), std::move(skip),    std::move(trie), std::move(suffixes),
          std::move(leftmost), std::move(lengths), deepest,         longest_match};
}

void CharacterAutomaton::resume(std::string_view text, Overlap overlap,
                                std::optional<CharacterCursor>& cursor,
                                const OnMatch& on_match) const {
  if (!cursor) cursor.emplace();
  CharacterSearch(*this, report_for(overlap), *cursor, 0, on_match).run(text, Ending::text);
}

std::optional<Match> CharacterAutomaton::find(std::string_view text,
                                              std::size_t from) const noexcept {
  std::optional<Match> first;
  const auto keep = [&first](const Match& match) {
    first = match;
    return false;
  };
  CharacterCursor cursor;
  cursor.state.trail_may_grow = false;  // One match can afford to be read back.
  CharacterSearch search(*this, Report::leftmost, cursor, 0, OnMatch::to(keep));
  search.jump(text, from);
  search.run(text, Ending::text);
  return first;
}

// Searches forward in stretches that double as they go back, so the work follows the distance
// from the end. Each runs on into the one before it far enough to decide its own matches.
std::size_t CharacterAutomaton::rfind(std::string_view text) const noexcept {
  std::size_t last = npos;
  const std::size_t overrun = longest_match + unicode::max_character_size;
  std::size_t stretch = overrun + 256;
  for (std::size_t end = text.size(); end != 0 && last == npos; stretch *= 2) {
    const std::size_t start = end - std::min(end, stretch);
    const std::string_view part = text.substr(0, end + overrun);
    CharacterCursor cursor;
    CharacterSearch search(*this, Report::all, cursor);
    search.jump(text, start);
    last = search.last_start(part, part.size() == text.size() ? Ending::text : Ending::chunk);
    end = start;
  }
  return last;
}

bool CharacterAutomaton::contains(std::string_view text) const noexcept {
  CharacterCursor cursor;
  return CharacterSearch(*this, Report::all, cursor).count(text, 1) != 0;
}

std::size_t CharacterAutomaton::count(std::string_view text, Overlap overlap) const noexcept {
  CharacterCursor cursor;
  return CharacterSearch(*this, report_for(overlap), cursor).count(text, npos);
}

}  // namespace pawl::detail
