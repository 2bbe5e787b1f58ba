// The automaton laid out for text that is dense with matches.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/lookahead.hpp>
#include <span>
#include <string_view>
#include <vector>

#include "set/leftmost_links.hpp"
#include "set/suffix_links.hpp"
#include "set/trie.hpp"

namespace pawl::detail {

/// All that one kind of search needs of a node, in 16 bytes. A step to a child or to the fallback
/// then takes no branch, so several parts of a text can be stepped through at once.
///
/// A row of next nodes for each node would save steps, but for a vocabulary it takes tens of
/// megabytes, and each step then waits for memory.
class StepTable {
 public:
  /// Overlapping matches are listed with the node that they end in. Leftmost ones are listed with
  /// the node that settles them when it is left.
  struct Listed {
    std::uint32_t pattern;
    std::uint16_t length;
    std::uint16_t back;  ///< From the end of the node's string to the start of the match.
  };
  /// This many entries can be read at the start of any list, and none is longer.
  static constexpr std::size_t max_listed = 8;
  /// Keeps the start of a list within its bits.
  static constexpr std::size_t max_slots = std::size_t{1} << 23;

  StepTable(const Trie& trie, std::span<const Node> by_depth, const SuffixLinks& links,
            std::span<const std::uint32_t> lengths);
  StepTable(const Trie& trie, std::span<const Node> by_depth, const LeftmostLinks& links,
            std::span<const std::uint32_t> lengths);

  /// From the node in the first word of `ahead`, fills in the node after each byte. Marks the bytes
  /// that report as hits, and those whose matches are in no one list also as detours.
  void run(std::string_view stretch, Lookahead& ahead) const noexcept;

  [[nodiscard]] std::span<const Listed> listed(Node node) const noexcept {
    const std::uint32_t list = slots_[node].list;
    return {lists_.data() + (list >> start_shift), list & size_mask};
  }

 private:
  static constexpr std::uint32_t size_mask = 15;
  static constexpr std::uint32_t unlisted = 16;       // The list would be too long, or too deep.
  static constexpr std::uint32_t settles_later = 32;  // Some fallback of the node has a list.
  static constexpr unsigned start_shift = 6;

  struct alignas(16) Slot {
    std::uint32_t base = 0;
    Node parent = no_node;
    Node fallback = root;
    std::uint32_t list = 0;
  };

  StepTable(const Trie& trie, bool leftmost);
  void close_list(Node node, std::size_t start, std::uint32_t depth);

  void step_parts(const std::uint8_t* text, std::size_t size, Node* nodes) const noexcept;
  [[nodiscard]] Node step(Node node, std::uint8_t byte) const noexcept;
  template <bool Leftmost>
  void mark(std::size_t size, Lookahead& ahead) const noexcept;

  bool leftmost_;
  std::array<std::uint16_t, 256> symbols_;
  std::vector<Slot> slots_;
  std::vector<Listed> lists_;
};

}  // namespace pawl::detail
