#include "set/automaton.hpp"

#include <algorithm>
#include <utility>

#include "set/set_search.hpp"

namespace pawl::detail {
namespace {

/// Searches on from the cursor, in a text that nothing follows.
template <Report What, class Take>
void search_to_end(const Automaton& automaton, std::string_view text, SetCursor& cursor,
                   Take& take) {
  SetSearch<What, Take> search(automaton, cursor, 0, take);
  if (search.scan(text)) search.finish();
}

template <class Take>
void search_to_end(const Automaton& automaton, std::string_view text, Overlap overlap,
                   SetCursor& cursor, Take& take) {
  if (overlap == Overlap::yes) {
    search_to_end<Report::all>(automaton, text, cursor, take);
  } else {
    search_to_end<Report::leftmost>(automaton, text, cursor, take);
  }
}

/// Step tables double a set's memory. They pay where the patterns cover much of a text, and such
/// patterns tend to lie within one another, as a vocabulary's do. A very long list does without.
bool deserves_tables(const SuffixLinks& suffixes) {
  const std::vector<std::uint8_t>& nested = suffixes.holds_another;
  return nested.size() <= 200'000 &&
         4 * std::count(nested.begin(), nested.end(), 1) > std::ssize(nested);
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
  Automaton built = {
      std::move(trie),    std::move(suffixes), std::move(leftmost), SetFilter(patterns, fold),
      std::move(lengths), std::nullopt,        std::nullopt};
  if (deserves_tables(built.suffixes) && built.trie.slots.size() <= StepTable::max_slots) {
    built.overlapping_table.emplace(built.trie, by_depth, built.suffixes, built.lengths);
    built.leftmost_table.emplace(built.trie, by_depth, built.leftmost, built.lengths);
  }
  return built;
}

std::size_t Automaton::fetch(std::string_view text, Overlap overlap, SetCursor& cursor,
                             const std::span<Match>& room) const noexcept {
  if (cursor.position == text.size() && cursor.node == root && cursor.unreported == 0) return 0;
  MatchStore store = {room.data(), room.data(), room.data() + room.size()};
  search_to_end(*this, text, overlap, cursor, store);
  return static_cast<std::size_t>(store.next - store.first);
}

std::optional<Match> Automaton::find(std::string_view text, std::size_t from) const noexcept {
  SetCursor cursor;
  cursor.position = from;
  Match match{};
  if (fetch(text, Overlap::no, cursor, {&match, 1}) == 0) return std::nullopt;
  return match;
}

bool Automaton::contains(std::string_view text) const noexcept { return find(text, 0).has_value(); }

std::size_t Automaton::count(std::string_view text, Overlap overlap) const noexcept {
  SetCursor cursor;
  MatchCount count;
  search_to_end(*this, text, overlap, cursor, count);
  return count.total;
}

}  // namespace pawl::detail
