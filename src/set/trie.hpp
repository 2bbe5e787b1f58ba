// The trie of a set of patterns, as a double array.
//
// Boundaries are symbols too, which take no room in the text. At each position the automaton reads
// `end` if a whole word may end there, and then `start` if a match may start. A pattern is spelt as
// `start`, its bytes with the symbols between them, and for whole words `end`. It then occurs just
// where it counts, so a match that does not count costs nothing.
#pragma once

#include <array>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <vector>

#include "set/byte_matcher.hpp"
#include "text/boundaries.hpp"

namespace pawl::detail {

/// A node is its index in the array. Its child for a symbol is at base + symbol, if the node there
/// names it as its parent. So a step is one load, and a node is eight bytes whatever its fan-out.
using Node = std::uint32_t;

inline constexpr Node root = 0;
inline constexpr Node no_node = ~Node{0};

struct Trie {
  struct Slot {
    std::uint32_t base = 0;  ///< 0 for a leaf. Any symbol may be added to it.
    Node parent = no_node;
  };

  /// Requires that no pattern is empty. Linear in their total size.
  /// Sets `by_depth` to every node but the root, those with the fewest symbols first.
  Trie(const ByteList& patterns, bool fold, const Boundaries& boundaries,
       std::vector<Node>& by_depth);

  /// How many symbols spell a pattern.
  static std::size_t spelt_size(std::string_view pattern, const Boundaries& boundaries) noexcept;

  [[nodiscard]] Node child(Node node, std::uint32_t symbol) const noexcept {
    const Node next = slots[node].base + symbol;
    return slots[next].parent == node ? next : no_node;
  }
  [[nodiscard]] bool is_leaf(Node node) const noexcept { return slots[node].base == 0; }

  /// The symbol on the edge into a node other than the root.
  [[nodiscard]] std::uint32_t label(Node node) const noexcept {
    return node - slots[slots[node].parent].base;
  }

  /// Bytes that the patterns use are numbered from 1, so that siblings lie close. Others are 0.
  std::array<std::uint16_t, 256> symbols{};
  std::uint16_t start_symbol = 0;
  std::uint16_t end_symbol = 0;
  std::vector<Slot> slots;
  std::vector<std::uint32_t> depth;  ///< In bytes.
  /// The lowest index of a pattern that the node spells, or no_pattern.
  std::vector<std::uint32_t> pattern;
};

}  // namespace pawl::detail
