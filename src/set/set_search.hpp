// The engine for sets: Aho-Corasick, with two short cuts.
//
//   Sparse.  The filter names the windows where a pattern starts. Most are reported as they are.
//            The trie takes the rest, and runs only while its node's bytes include a candidate.
//   Dense.   Where the filter costs more than it saves, the search reads every byte for a while:
//            through the step table if the set has one, and else through the trie.
//
// Both leave off in a state of the automaton, so a search can stop anywhere and change between
// them. The filter only moves forward and spends a bounded amount on a window, and the position
// moves back only within a match that the filter has verified. So the trie's linear bound holds for
// the whole.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <string_view>

#include "set/trie_walk.hpp"
#include "simd/kernels.hpp"

namespace pawl::detail {

template <Report What, class Take>
class SetSearch : public TrieWalk<What, Take> {
  using Walk = TrieWalk<What, Take>;
  using Walk::base, Walk::cursor, Walk::node, Walk::position, Walk::set, Walk::take, Walk::trie;

 public:
  /// `text_offset` is the offset to report for the start of the text.
  SetSearch(const Automaton& automaton, SetCursor& saved, std::uint64_t text_offset, Take& taker)
      : Walk(automaton, saved, text_offset, taker), ahead_(saved.ahead) {
    if (streams) ahead_.clear();
  }

  /// Searches on from the cursor, and reports all that the text decides.
  bool scan(std::string_view text) {
    if (!this->report_owed()) return false;
    while (position < text.size()) {
      if (!(cursor.dense_left == 0 ? scan_sparse(text) : scan_dense(text))) return false;
    }
    while (What == Report::leftmost && node != root && trie.is_leaf(node)) {
      if (!this->fail()) return false;
    }
    return true;
  }

 private:
  static constexpr bool stores = std::same_as<Take, MatchStore>;
  static constexpr bool counts = std::same_as<Take, MatchCount>;
  static constexpr bool streams = !stores && !counts;
  static constexpr bool overlaps = What == Report::all || What == Report::longest_here;

  /// A byte reports the list of the state after it, or in a leftmost search of the one before.
  static constexpr std::size_t own_state = What == Report::leftmost ? 0 : 1;

  // In cycles, measured on Zen 3.
  static constexpr std::int64_t walk_cost = 50;
  static constexpr std::int64_t walked_byte_cost = 6;
  static constexpr std::int64_t table_byte_cost = 5;
  static constexpr std::int64_t trie_byte_cost = 16;
  /// What the filter may lose before it is dropped, and how long until it gets another chance.
  static constexpr std::int64_t debt_limit = 8192;
  static constexpr std::uint32_t dense_span = 1 << 18;

  [[nodiscard]] const StepTable* table() const {
    const auto& table = What == Report::leftmost ? set.leftmost_table : set.overlapping_table;
    return table ? &*table : nullptr;
  }

  /// Returns true at the end of the text, or once it has dropped the filter.
  bool scan_sparse(std::string_view text) {
    if (ahead_.blocks == 0) ahead_.origin = ahead_.end = position;
    for (bool walking = node != root;;) {
      if (walking) {
        const std::size_t from = position;
        if (!this->descend(text)) return false;
        if (position == text.size()) return true;
        cursor.debt += walk_cost + walked_byte_cost * static_cast<std::int64_t>(position - from);
        if (node != root && !this->fail()) return false;
        // A node that began before the filter did has to run its course.
        if (trie.depth[node] > position - ahead_.origin) continue;
      }
      const std::size_t window = position - trie.depth[node];
      walking = false;
      while (!walking) {
        if (!fill_queue(text, window)) return true;
        const Candidate next = SetFilter::candidate(ahead_, ahead_.next);
        if (next.start < window) {
          ++ahead_.next;
        } else if (next.start < position) {
          walking = true;
        } else {
          if (!take_verified(text, walking)) return false;
          break;
        }
      }
    }
  }

  /// Filters from `window` or beyond until there is a candidate. False if the text has no more, or
  /// the filter has been dropped.
  bool fill_queue(std::string_view text, std::size_t window) {
    while (ahead_.next == ahead_.count) {
      if (ahead_.end >= position) {
        position = ahead_.end;
        node = root;
        if (position == text.size()) return false;
      }
      if (cursor.debt > debt_limit) {
        cursor.debt = 0;
        cursor.dense_left = dense_span;
        ahead_.clear();
        return false;
      }
      const std::size_t from = std::max(ahead_.end, window);
      if (from == text.size()) return false;
      const std::size_t cost = set.filter.refill(text, from, streams, wanted(), ahead_);
      const std::int64_t saved = static_cast<std::int64_t>(ahead_.end - from) *
                                 (table() != nullptr ? table_byte_cost : trie_byte_cost);
      cursor.debt = std::max(cursor.debt + static_cast<std::int64_t>(cost) - saved, -debt_limit);
    }
    return true;
  }

  /// A caller who may stop at any match pays only for looking as far ahead as the search has come.
  [[nodiscard]] std::size_t wanted() const {
    if constexpr (stores) {
      if (take.last - take.first == 1) return 1;
    }
    return streams ? 1 + ahead_.blocks * ahead_.blocks : SetFilter::max_candidates;
  }

  /// With no match under way, reports candidates until the queue is empty or one needs `walking`.
  /// A pattern that holds no other ends before any that starts later, so its turn has come.
  bool take_verified(std::string_view text, bool& walking) {
    node = root;
    std::size_t from = position;
    std::uint32_t index = ahead_.next;
    bool going = true;
    for (const std::uint32_t count = ahead_.count; going && index != count;) {
      count_work();
      const auto [start, length, pattern] = SetFilter::candidate(ahead_, index++);
      if (!overlaps && start < from) continue;
      if (pattern == unsure ||
          (What != Report::leftmost && set.suffixes.holds_another[pattern] != 0)) {
        from = start;
        walking = true;
        break;
      }
      going = take(Match{base + start, length, pattern});
      from = start + (overlaps ? 1 : length);
      if (streams && overlaps && !going) {
        // A stream stops just past its match.
        for (position = start; position < start + length; ++position) node = this->child(text);
        from = position;
      }
    }
    ahead_.next = index;
    position = from;
    return going;
  }

  /// Takes one stretch.
  bool scan_dense(std::string_view text) {
    const StepTable* const steps = table();
    if (position >= ahead_.end) {
      // Stretches start short and grow, so a search that stops early has paid for little more.
      const std::size_t least = streams ? 4 : wanted() == 1 ? 32 : 256;
      const std::size_t size =
          std::clamp(4 * (ahead_.end - ahead_.start), least, Lookahead::capacity);
      ahead_.start = position;
      ahead_.end = position + std::min(size, text.size() - position);
      if (steps != nullptr) {
        // The failures of a deeper node could cost more than the stretch, again after each stop.
        // The table then starts from a guess, and the trie leads until the two agree.
        set.filter.kernels->step(*steps, trie.depth[node] <= size ? node : root,
                                 text.substr(position, size), ahead_);
      }
    }
    while (position < ahead_.end) {
      if (steps != nullptr && node == StepTable::node_of(ahead_.words[position - ahead_.start])) {
        const std::size_t index = take_listed(*steps, position - ahead_.start);
        position = ahead_.start + index;
        node = StepTable::node_of(ahead_.words[index]);
        if (position == ahead_.end) break;
        if constexpr (stores) {
          // The caller will be back with more room.
          if (take.next != take.first && !has_room(take.next)) return false;
        }
      }
      if (!this->step(text)) return false;
    }
    const auto covered = static_cast<std::uint32_t>(ahead_.end - ahead_.start);
    cursor.dense_left -= std::min(cursor.dense_left, covered);
    if (cursor.dense_left == 0) ahead_.clear();
    return true;
  }

  [[nodiscard]] bool has_room(const Match* next) const {
    return take.last - next > static_cast<std::ptrdiff_t>(MatchLists::max_size);
  }

  /// Takes the matches that the table lists, from a byte of the stretch on. Returns the first byte
  /// that is left to the trie, or the size of the stretch.
  std::size_t take_listed(const StepTable& steps, std::size_t from) {
    if constexpr (stores) {
      // A store of a match might change any member, for all that the compiler knows.
      Match* out = take.next;
      const Match* const last = take.last;
      const std::size_t end = ahead_.start + own_state;
      const std::size_t index = each_hit(from, [&](std::size_t hit, std::uint32_t state) {
        if (last - out <= static_cast<std::ptrdiff_t>(MatchLists::max_size)) return false;
        out = copy_list(steps.lists.entries(StepTable::node_of(state)), StepTable::size_of(state),
                        end + hit, out);
        return true;
      });
      take.next = out;
      return index;
    } else {
      return each_hit(from, [&](std::size_t /*hit*/, [[maybe_unused]] std::uint32_t state) {
        if constexpr (counts) take.total += StepTable::size_of(state);
        return counts;
      });
    }
  }

  /// Stops at a hit that has no list, or that `visit` declines.
  template <class Visit>
  std::size_t each_hit(std::size_t from, const Visit& visit) const {
    const std::size_t size = ahead_.end - ahead_.start;
    const std::uint32_t* const states = ahead_.words.data() + own_state;
    const std::uint64_t* const hits = ahead_.hits.data();
    std::uint64_t wanted_bits = ~low_bits(from % block_size);
    for (std::size_t start = from - from % block_size; start < size; start += block_size) {
      for (std::uint64_t bits = hits[start / block_size] & wanted_bits; bits != 0;
           bits &= bits - 1) {
        const std::size_t hit = start + first_bit(bits);
        const std::uint32_t state = states[hit];
        if (StepTable::size_of(state) == MatchLists::unlisted || !visit(hit, state)) return hit;
      }
      wanted_bits = ~std::uint64_t{0};
    }
    return size;
  }

  /// Copies as many entries as most lists have at most, so that their size costs no branch.
  static Match* copy_list(const MatchLists::Entry* list, std::size_t size, std::size_t end,
                          Match* out) {
    constexpr std::size_t at_once = 2;
    const auto copy = [=](std::size_t k) {
      out[k] = {end - list[k].back, list[k].length, list[k].pattern};
    };
    for (std::size_t k = 0; k < at_once; ++k) copy(k);
    for (std::size_t k = at_once; k < size; ++k) copy(k);
    return out + size;
  }

  Lookahead& ahead_;
};

}  // namespace pawl::detail
