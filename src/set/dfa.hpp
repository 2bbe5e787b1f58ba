// The automaton as a compressed DFA, for text that is dense with matches.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/words.hpp"
#include "base/work.hpp"
#include "set/match_lists.hpp"
#include "set/trie.hpp"

namespace pawl::detail {

/// A deterministic automaton: each byte takes one step and no branch, so several parts of a text
/// can be stepped through at once.
///
/// A row of next states for each node would take tens of megabytes for a vocabulary, and each step
/// would wait for memory. So only the nodes that many others fall back to have rows. A node names
/// the nearest row among its fallbacks, and keeps the few edges that differ from it in a double
/// array. A step loads from both, and takes the edge if it bears the byte's symbol.
struct Dfa {
  /// Holds all that the next step needs. From the lowest bit: the symbol that led here, the size of
  /// the node's list, a flag, the node, its row and the base of its edges. A search keeps the low
  /// half.
  using State = std::uint64_t;

  static constexpr unsigned size_shift = 8;
  static constexpr std::uint32_t size_bits = MatchLists::unlisted << size_shift;
  static constexpr std::uint32_t is_child = 1U << 11;  ///< Of the state before; for leftmost only.
  static constexpr unsigned node_shift = 12;
  static constexpr unsigned row_shift = 32;
  static constexpr unsigned base_shift = 43;
  static constexpr std::size_t max_nodes = std::size_t{1} << (row_shift - node_shift);
  static constexpr std::size_t row_unit = 64;  ///< Rows start at multiples of this.
  static constexpr std::size_t max_row_units = std::size_t{1} << (base_shift - row_shift);

  /// Nothing if the table would be out of proportion to the trie, or too large for a State.
  static std::optional<Dfa> build(const Trie& trie, std::span<const Node> by_depth,
                                  const SuffixLinks& links, std::span<const std::uint32_t> lengths);
  static std::optional<Dfa> build(const Trie& trie, std::span<const Node> by_depth,
                                  const LeftmostLinks& links,
                                  std::span<const std::uint32_t> lengths);

  static Node node_of(std::uint32_t state) noexcept { return state >> node_shift; }
  static std::size_t size_of(std::uint32_t state) noexcept {
    return (state & size_bits) >> size_shift;
  }
  static std::size_t row_of(State state) noexcept {
    return (state >> row_shift) % max_row_units * row_unit;
  }

  /// `cells` is passed in, so that a loop keeps it in a register.
  static State step(const State* cells, State state, std::size_t symbol) noexcept {
    const State* const column = cells + symbol;
    const State edge = column[state >> base_shift];
    const State usual = column[row_of(state)];
    return choose(static_cast<std::uint8_t>(edge) == static_cast<std::uint8_t>(symbol), edge,
                  usual);
  }

  [[nodiscard]] Node next_node(Node node, std::uint8_t byte) const noexcept {
    return node_of(static_cast<std::uint32_t>(step(cells.data(), states[node], symbols[byte])));
  }

  /// Moves `at` and `node` on to the first byte that reports a match, and returns true; or else to
  /// the end of the text.
  bool step_to_report(std::string_view text, std::size_t& at, Node& node) const noexcept {
    State state = states[node];
    std::size_t index = at;
    for (; index < text.size(); ++index) {
      count_work();
      const State next = step(cells.data(), state, symbols[bytes_of(text)[index]]);
      const State reporting = leftmost ? choose((next & is_child) != 0, 0, state) : next;
      if ((reporting & size_bits) != 0) break;
      state = next;
    }
    at = index;
    node = node_of(static_cast<std::uint32_t>(state));
    return index < text.size();
  }

  bool leftmost;
  std::array<std::uint16_t, 256> symbols;
  MatchLists lists;
  std::vector<State> states;  ///< Per node.
  std::vector<State> cells;   ///< The rows, then the double array.
};

}  // namespace pawl::detail
