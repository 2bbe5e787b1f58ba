// The short cut for a lone candidate: one walk down the trie, which keeps no state.
#pragma once

#include <cstddef>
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

}  // namespace pawl::detail
