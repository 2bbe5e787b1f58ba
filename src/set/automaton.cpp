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

/// False if the cursor has nothing left to find. A short text ends before a search could learn
/// whether its filter pays, so the plan decides. Most such texts then need no more than the filter.
inline bool may_find_more(const Automaton& automaton, std::string_view text, std::size_t wanted,
                          SetCursor& cursor) {
  const std::size_t left = text.size() - cursor.position;
  const bool at_root = cursor.node == root && cursor.unreported == 0;
  if (left == 0) return !at_root;
  if (cursor.ahead.blocks != 0 || cursor.dense_left != 0) return true;
  if (automaton.expects_dense) {
    if (left <= Lookahead::capacity) cursor.dense_left = static_cast<std::uint32_t>(left);
  } else if (at_root && left <= SetFilter::short_size) {
    automaton.filter.fill_short(text, cursor.position, wanted, cursor.ahead);
    return cursor.ahead.count != 0;
  }
  return true;
}

/// Where matches are dense, the first comes before a stretch would repay setting it up. So one
/// cursor takes the first few bytes. True if it has stopped before a byte that reports.
template <bool Leftmost>
bool step_to_report(const StepTable& table, std::string_view text, SetCursor& cursor) {
  constexpr std::size_t most = 32;
  const std::size_t end = std::min(text.size(), cursor.position + most);
  StepTable::State state = table.states[root];
  std::size_t at = cursor.position;
  for (; at < end; ++at) {
    count_work();
    const StepTable::State next =
        StepTable::step(table.cells.data(), state, table.symbols[bytes_of(text)[at]]);
    const StepTable::State reporting =
        Leftmost ? choose((next & StepTable::is_child) != 0, 0, state) : next;
    if ((reporting & StepTable::size_bits) != 0) break;
    state = next;
  }
  cursor.position = at;
  cursor.node = StepTable::node_of(static_cast<std::uint32_t>(state));
  return at < end;
}

/// Step tables treble a set's memory and double the time to compile it. They pay where the patterns
/// cover much of a text. Such patterns are short, which makes their filter dear, or lie within one
/// another, as a vocabulary's do. A very long list does without.
void add_tables_if_they_pay(Automaton& set, std::span<const Node> by_depth) {
  constexpr double dear = 3;  // Cycles per byte.
  const std::vector<std::uint8_t>& nested = set.suffixes.holds_another;
  const bool many_nested = 4 * std::count(nested.begin(), nested.end(), 1) > std::ssize(nested);
  if (nested.size() > 200'000 || (set.filter.cost < dear && !many_nested)) return;
  set.overlapping_table = StepTable::build(set.trie, by_depth, set.suffixes, set.lengths);
  set.leftmost_table = StepTable::build(set.trie, by_depth, set.leftmost, set.lengths);
  set.expects_dense = set.filter.cost >= dear && set.overlapping_table && set.leftmost_table;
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
  add_tables_if_they_pay(built, by_depth);
  return built;
}

std::size_t Automaton::fetch(std::string_view text, Overlap overlap, SetCursor& cursor,
                             const std::span<Match>& room) const noexcept {
  if (!may_find_more(*this, text, room.size(), cursor)) return 0;
  MatchStore store = {room.data(), room.data(), room.data() + room.size()};
  search_to_end(*this, text, overlap, cursor, store);
  return static_cast<std::size_t>(store.next - store.first);
}

std::optional<Match> Automaton::find(std::string_view text, std::size_t from) const noexcept {
  SetCursor cursor;
  cursor.position = from;
  if (expects_dense && step_to_report<true>(*leftmost_table, text, cursor) &&
      leftmost_table->lists.size(cursor.node) != MatchLists::unlisted) {
    const MatchLists::Entry first = *leftmost_table->lists.entries(cursor.node);
    return Match{cursor.position - first.back, first.length, first.pattern};
  }
  Match match{};
  if (fetch(text, Overlap::no, cursor, {&match, 1}) == 0) return std::nullopt;
  return match;
}

bool Automaton::contains(std::string_view text) const noexcept {
  SetCursor cursor;
  if (expects_dense && step_to_report<false>(*overlapping_table, text, cursor)) return true;
  Match match{};
  return fetch(text, Overlap::yes, cursor, {&match, 1}) != 0;
}

std::size_t Automaton::count(std::string_view text, Overlap overlap) const noexcept {
  SetCursor cursor;
  MatchCount count;
  if (may_find_more(*this, text, SetFilter::max_candidates, cursor))
    search_to_end(*this, text, overlap, cursor, count);
  return count.total;
}

}  // namespace pawl::detail
