#include "set/automaton.hpp"

#include <utility>

#include "set/set_search.hpp"

namespace pawl::detail {
namespace {

/// Searches on from the cursor, in a text that nothing follows.
template <Report What, class Take>
void search_to_end(const Automaton& automaton, std::string_view text, SetCursor& cursor,
                   Take take) {
  SetSearch<What, Take> search(automaton, cursor, 0, take);
  if (search.scan(text)) search.finish();
}

template <class Take>
void search_to_end(const Automaton& automaton, std::string_view text, Overlap overlap,
                   SetCursor& cursor, Take take) {
  if (overlap == Overlap::yes) {
    search_to_end<Report::all>(automaton, text, cursor, take);
  } else {
    search_to_end<Report::leftmost>(automaton, text, cursor, take);
  }
}

}  // namespace

Automaton Automaton::build(const ByteList& patterns, bool fold) {
  Trie trie(patterns, fold);
  const std::vector<Node> by_depth = trie.by_depth();
  SuffixLinks suffixes(trie, by_depth, patterns.size());
  LeftmostLinks leftmost(trie, by_depth);
  trie.pattern = std::vector<std::uint32_t>();  // The links hold all that a search needs of it.

  std::vector<std::uint32_t> lengths(patterns.size());
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    lengths[i] = static_cast<std::uint32_t>(patterns[i].size());
  }
  return {std::move(trie), std::move(suffixes), std::move(leftmost), SetFilter(patterns, fold),
          std::move(lengths)};
}

std::size_t Automaton::fetch(std::string_view text, Overlap overlap, SetCursor& cursor,
                             std::span<Match> room) const noexcept {
  std::size_t found = 0;
  search_to_end(*this, text, overlap, cursor, [&found, room](const Match& match) {
    room[found++] = match;
    return found < room.size();
  });
  return found;
}

std::optional<Match> Automaton::find(std::string_view text, std::size_t from) const noexcept {
  SetCursor cursor;
  cursor.position = from;
  Match match{};
  if (fetch(text, Overlap::no, cursor, {&match, 1}) == 0) return std::nullopt;
  return match;
}

bool Automaton::contains(std::string_view text) const noexcept {
  SetCursor cursor;
  Match match{};
  return fetch(text, Overlap::yes, cursor, {&match, 1}) != 0;
}

std::size_t Automaton::count(std::string_view text, Overlap overlap) const noexcept {
  SetCursor cursor;
  std::size_t total = 0;
  search_to_end(*this, text, overlap, cursor, [&total](const Match&) {
    ++total;
    return true;
  });
  return total;
}

}  // namespace pawl::detail
