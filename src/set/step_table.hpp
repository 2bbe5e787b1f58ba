// The automaton with its failures worked out in advance, for text that is dense with matches.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "large_pages.hpp"
#include "set/leftmost_links.hpp"
#include "set/suffix_links.hpp"
#include "set/trie.hpp"

namespace pawl::detail {

/// A row for each node, with the next state for every symbol. A step is then one load and no
/// branch, so several parts of a text can be stepped through at once.
///
/// Only the shallowest nodes have rows. The step to any other is a detour: the search takes it on
/// the trie, and comes back when the two agree again.
struct StepTable {
  /// The index of a row's first entry, and what the step that led there has to report.
  using State = std::uint32_t;
  static constexpr State hit = State{1} << 31;
  static constexpr State detour = State{1} << 30;  ///< With `hit`: only the trie can take it.
  static constexpr State row_mask = detour - 1;

  /// Overlapping matches are listed with the state that they end in. Leftmost ones are listed with
  /// the state that settles them when it is left.
  struct Listed {
    std::uint32_t pattern;
    std::uint16_t length;
    std::uint16_t back;  ///< From the end of the node's string to the start of the match.
  };
  /// A longer list is a detour. This many entries can be read at the start of any.
  static constexpr std::size_t max_listed = 8;

  /// Whether a table of bounded size holds enough of this trie to be of use.
  static bool fits(const Trie& trie, std::size_t nodes);

  StepTable(const Trie& trie, std::span<const Node> by_depth, const SuffixLinks& links,
            std::span<const std::uint32_t> lengths);
  StepTable(const Trie& trie, std::span<const Node> by_depth, const LeftmostLinks& links,
            std::span<const std::uint32_t> lengths);

  [[nodiscard]] Node node(State state) const noexcept { return entries[(state & row_mask) - 3]; }
  [[nodiscard]] std::span<const Listed> listed(State state) const noexcept {
    return {lists.data() + entries[(state & row_mask) - 2], entries[(state & row_mask) - 1]};
  }

  std::array<std::uint16_t, 256> symbols;
  std::size_t listing_state;  ///< Of a step's two states: 0 for the one it leaves, 1 for the next.
  /// Before each row come its node, and the start and size of its list.
  std::vector<State, LargePages<State>> entries;
  std::vector<Listed> lists;
  std::vector<State> rows;  ///< Per node; the root's for one that has none.

 private:
  template <class Rules>
  void fill(const Trie& trie, std::span<const Node> by_depth, const Rules& rules);
};

}  // namespace pawl::detail
