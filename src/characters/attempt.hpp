// The short cut for a lone candidate: one walk down the trie, which keeps no state.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "characters/character_automaton.hpp"
#include "work.hpp"

namespace pawl::detail {

/// Where a walk stopped.
struct Attempt {
  /// The first node at which some pattern ends, or at which the text did. If no_node, no pattern
  /// starts where the walk did, and none lies in what it read.
  Node node;
  std::size_t end;
  bool after_word;  ///< Whether a word character comes before `end`.
};

/// Walks from a character before which a match may start.
template <bool Marked>
Attempt attempt(const CharacterAutomaton& set, std::string_view text, std::size_t start) noexcept {
  Attempt walk = {root, start, false};
  const auto goes_on = [&](Letter letter) {
    count_work();
    walk.node = set.child(walk.node, letter);
    return walk.node != no_node;
  };
  const auto ends_pattern = [&] { return set.suffixes.longest[walk.node] != no_pattern; };
  while (walk.end < text.size()) {
    const Alphabet::Reading next = set.alphabet.read(text, walk.end);
    if (Marked && !next.is_word && walk.end != start && (!goes_on(may_end) || ends_pattern()))
      break;
    if (Marked && !walk.after_word && !goes_on(may_start)) break;
    if (!goes_on(next.letter)) break;
    walk.end += next.size;
    walk.after_word = next.is_word;
    if (!Marked && ends_pattern()) break;
  }
  return walk;
}

/// Without marks: takes a walk on to the longest pattern that starts where it did, or to no_node.
/// `read_to` starts at the walk's end and follows what is read. Gives up, with false, at the end of
/// the text or a little past the last pattern: a search that stops at the match reads that again.
inline bool lengthen(const CharacterAutomaton& set, std::string_view text, Attempt& walk,
                     std::size_t& read_to) noexcept {
  constexpr std::size_t max_overrun = 16;
  Attempt longest = {no_node, read_to, false};
  for (Node node = walk.node; node != no_node;) {
    count_work();
    const std::uint32_t pattern = set.suffixes.longest[node];
    if (pattern != no_pattern && set.lengths[pattern] == set.trie.depth[node]) {
      longest = {node, read_to, false};
    }
    if (read_to == text.size() || read_to - longest.end > max_overrun) return false;
    const Alphabet::Reading next = set.alphabet.read(text, read_to);
    node = set.child(node, next.letter);
    if (node != no_node) read_to += next.size;
  }
  walk = longest;
  return true;
}

}  // namespace pawl::detail
