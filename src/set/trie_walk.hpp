// Aho-Corasick's steps on the trie, and what they report.
//
// The state is a trie node, which spells the bytes before `position`. Each byte deepens the node by
// at most one, and each failure makes it shallower, so n bytes take at most 2n steps.
#pragma once

#include <concepts>
#include <cstdint>
#include <pawl/detail/cursor.hpp>
#include <pawl/match.hpp>
#include <string_view>

#include "set/automaton.hpp"
#include "words.hpp"
#include "work.hpp"

namespace pawl::detail {

/// Which occurrences a search reports.
enum class Report : std::uint8_t {
  all,           ///< By their end, the longer first.
  leftmost,      ///< Leftmost, then longest, without overlaps.
  longest_here,  ///< The longest of those that end at each byte.
  first_to_end,  ///< The first to end, then the longest, without overlaps.
};

// A search gives its matches to `take(Match)`, which returns false to stop. These two takers are
// for a text that nothing follows, and can take many matches at once. Any other is a stream's.

struct MatchStore {
  bool operator()(const Match& match) noexcept {
    *next++ = match;
    return next != last;
  }

  Match* first;
  Match* next;
  Match* last;
};

struct MatchCount {
  bool operator()(const Match& /*match*/) noexcept {
    ++total;
    return true;
  }

  std::size_t total = 0;
};

/// Each function that returns a bool returns false once `take` has.
template <Report What, class Take>
class TrieWalk {
 public:
  TrieWalk(const TrieWalk&) = delete;
  TrieWalk& operator=(const TrieWalk&) = delete;

  /// Reports what was held back in case more text followed.
  bool finish() {
    if (!report_owed()) return false;
    while (What == Report::leftmost && node != root) {
      if (!fail()) return false;
    }
    return true;
  }

 protected:
  TrieWalk(const Automaton& automaton, SetCursor& saved, std::uint64_t text_offset, Take& taker)
      : set(automaton),
        trie(automaton.trie),
        cursor(saved),
        position(saved.position),
        node(saved.node),
        base(text_offset),
        take(taker) {}

  ~TrieWalk() {
    cursor.position = position;
    cursor.node = node;
  }

  [[nodiscard]] Node child(std::string_view text) const {
    count_work();
    return trie.child(node, trie.symbols[bytes_of(text)[position]]);
  }

  /// Follows the trie until a byte leads nowhere or the text ends.
  bool descend(std::string_view text) {
    while (position < text.size()) {
      const Node next = child(text);
      if (next == no_node) break;
      if (!enter(next)) return false;
    }
    return true;
  }

  /// Consumes one byte.
  bool step(std::string_view text) {
    Node next = no_node;
    while ((next = child(text)) == no_node && node != root) {
      if (!fail()) return false;
    }
    return enter(next == no_node ? root : next);
  }

  /// Leaves a node that cannot be extended. `reported` of its settled matches are already out.
  bool fail(std::uint32_t reported = 0) {
    count_work();
    if constexpr (What != Report::leftmost) {
      node = set.suffixes.failure[node];
      return true;
    }
    const LeftmostLinks::Link& link = set.leftmost.links[node];
    const std::uint64_t start = base + position - trie.depth[node];
    bool going = true;
    while (going && reported < link.count) {
      count_work();
      const auto [pattern, offset] = set.leftmost.settled[link.first + reported++];
      going = take(Match{start + offset, set.lengths[pattern], pattern});
    }
    if (reported < link.count) {
      cursor.unreported = reported;
    } else {
      node = link.resume;
    }
    return going;
  }

  /// Takes up where `take` stopped among several matches at one position.
  bool report_owed() {
    const std::uint32_t unreported = cursor.unreported;
    if (unreported == 0) return true;
    cursor.unreported = 0;
    return What == Report::leftmost ? fail(unreported) : report_ending_here(unreported - 1);
  }

  const Automaton& set;
  const Trie& trie;
  SetCursor& cursor;
  std::size_t position;
  Node node;
  const std::uint64_t base;  ///< The offset to report for the start of the text.
  Take& take;

 private:
  bool enter(Node next) {
    node = next;
    ++position;
    if constexpr (What == Report::leftmost) return true;
    const std::uint32_t pattern = set.suffixes.longest[node];
    if (pattern == no_pattern) return true;
    if (What == Report::first_to_end) node = root;
    return report_ending_here(pattern);
  }

  bool report_ending_here(std::uint32_t pattern) {
    if constexpr (std::same_as<Take, MatchCount>) {
      take.total += set.suffixes.ending[pattern];
      return true;
    }
    do {
      count_work();
      const std::size_t length = set.lengths[pattern];
      const Match match = {base + position - length, length, pattern};
      pattern = What == Report::all ? set.suffixes.shorter[pattern] : no_pattern;
      if (!take(match)) {
        cursor.unreported = pattern + 1;  // no_pattern wraps to 0.
        return false;
      }
    } while (pattern != no_pattern);
    return true;
  }
};

}  // namespace pawl::detail
