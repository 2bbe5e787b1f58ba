// The engine for sets: Aho-Corasick, run only where the skip has found a candidate.
//
// The state is a trie node, which spells the bytes before `position`. The position only moves
// forward; each byte deepens the node by at most one, and each failure makes it shallower. When no
// candidate is left among the bytes that the node spells, the search jumps to the next one.
#pragma once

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

/// `take(Match)` returns false to stop. So does each function here that returns a bool.
template <Report What, class Take>
class SetSearch {
 public:
  /// `base` is the offset to report for the start of the text.
  SetSearch(const Automaton& automaton, SetCursor& cursor, std::uint64_t base, Take& take)
      : set_(automaton),
        trie_(automaton.trie),
        cursor_(cursor),
        position_(cursor.position),
        node_(cursor.node),
        base_(base),
        take_(take) {}

  SetSearch(const SetSearch&) = delete;
  SetSearch& operator=(const SetSearch&) = delete;
  ~SetSearch() {
    cursor_.position = position_;
    cursor_.node = node_;
  }

  /// Searches on from the cursor, and reports all that the text decides.
  bool scan(std::string_view text) {
    if (!report_owed() || !search(text)) return false;
    while (What == Report::leftmost && node_ != root && trie_.is_leaf(node_)) {
      if (!fail()) return false;
    }
    return true;
  }

  /// Reports what was held back in case more text followed.
  bool finish() {
    if (!report_owed()) return false;
    while (What == Report::leftmost && node_ != root) {
      if (!fail()) return false;
    }
    return true;
  }

 private:
  bool search(std::string_view text) {
    // The skip starts here, so a node that began earlier has to run its course.
    const std::size_t origin = position_;
    while (trie_.depth[node_] > position_ - origin) {
      if (!descend(text)) return false;
      if (position_ == text.size()) return true;
      if (node_ != root && !fail()) return false;
    }

    CandidateQueue candidates(set_.filter, text, position_ - trie_.depth[node_]);
    while (true) {
      while (candidates.front() < position_ - trie_.depth[node_]) candidates.pop();
      if (candidates.front() >= position_) {
        position_ = candidates.front();
        node_ = root;
        candidates.pop();
      }
      if (!descend(text)) return false;
      if (position_ == text.size()) return true;
      if (node_ != root && !fail()) return false;
    }
  }

  /// Follows the trie until a byte leads nowhere or the text ends.
  bool descend(std::string_view text) {
    while (position_ < text.size()) {
      count_work();
      const Node next = trie_.child(node_, trie_.symbols[bytes_of(text)[position_]]);
      if (next == no_node) break;
      node_ = next;
      ++position_;
      if constexpr (What != Report::leftmost) {
        const std::uint32_t pattern = set_.suffixes.longest[node_];
        if (pattern == no_pattern) continue;
        if (What == Report::first_to_end) node_ = root;
        if (!report_ending_here(pattern)) return false;
      }
    }
    return true;
  }

  bool report_ending_here(std::uint32_t pattern) {
    do {
      count_work();
      const std::size_t length = set_.lengths[pattern];
      const Match match = {base_ + position_ - length, length, pattern};
      pattern = What == Report::all ? set_.suffixes.shorter[pattern] : no_pattern;
      if (!take_(match)) {
        cursor_.unreported = pattern + 1;  // no_pattern wraps to 0.
        return false;
      }
    } while (pattern != no_pattern);
    return true;
  }

  /// Leaves a node that cannot be extended. `reported` of its settled matches are already out.
  bool fail(std::uint32_t reported = 0) {
    count_work();
    if constexpr (What != Report::leftmost) {
      node_ = set_.suffixes.failure[node_];
      return true;
    }
    const LeftmostLinks::Link& link = set_.leftmost.links[node_];
    const std::uint64_t start = base_ + position_ - trie_.depth[node_];
    bool going = true;
    while (going && reported < link.count) {
      count_work();
      const auto [pattern, offset] = set_.leftmost.settled[link.first + reported++];
      going = take_(Match{start + offset, set_.lengths[pattern], pattern});
    }
    if (reported < link.count) {
      cursor_.unreported = reported;
    } else {
      node_ = link.resume;
    }
    return going;
  }

  /// Takes up where `take` stopped among several matches at one position.
  bool report_owed() {
    const std::uint32_t unreported = cursor_.unreported;
    if (unreported == 0) return true;
    cursor_.unreported = 0;
    return What == Report::leftmost ? fail(unreported) : report_ending_here(unreported - 1);
  }

  const Automaton& set_;
  const Trie& trie_;
  SetCursor& cursor_;
  std::size_t position_;
  Node node_;
  const std::uint64_t base_;
  Take& take_;
};

}  // namespace pawl::detail
