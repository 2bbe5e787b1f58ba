// The trie of a set of patterns, as a double array.
#pragma once

#include <array>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <vector>

namespace pawl::detail {

/// A node is its index in the array. Its child for a symbol is at base + symbol, if the node there
/// names it as its parent. So a step is one load, and a node is eight bytes whatever its fan-out.
using Node = std::uint32_t;

inline constexpr Node root = 0;
inline constexpr Node no_node = ~Node{0};
inline constexpr std::uint32_t no_pattern = ~std::uint32_t{0};

struct Trie {
  struct Slot {
    std::uint32_t base = 0;  ///< 0 for a leaf. Any symbol may be added to it.
    Node parent = no_node;
  };

  /// Requires that no pattern is empty. Linear in their total size.
  Trie(const ByteList& patterns, bool fold);

  [[nodiscard]] Node child(Node node, std::uint32_t symbol) const noexcept {
    const Node next = slots[node].base + symbol;
    return slots[next].parent == node ? next : no_node;
  }
  [[nodiscard]] bool is_leaf(Node node) const noexcept { return slots[node].base == 0; }

  /// The symbol on the edge into a node other than the root.
  [[nodiscard]] std::uint32_t label(Node node) const noexcept {
    return node - slots[slots[node].parent].base;
  }

  /// Every node but the root, the shallowest first.
  [[nodiscard]] std::vector<Node> by_depth() const;

  /// Bytes that the patterns use are numbered from 1, so that siblings lie close. Others are 0.
  std::array<std::uint16_t, 256> symbols{};
  std::vector<Slot> slots;
  std::vector<std::uint32_t> depth;
  /// The lowest index of a pattern that the node spells, or no_pattern.
  std::vector<std::uint32_t> pattern;
};

}  // namespace pawl::detail
