// Lets the automaton pass over a run of one byte, such as indentation or padding, in one step.
// Patterns that start with such a run defeat the prefilters, since every byte of it is a candidate.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "base/memory.hpp"
#include "base/tuning.hpp"
#include "base/words.hpp"
#include "base/work.hpp"
#include "set/trie.hpp"

namespace pawl::detail {

/// For each byte that some pattern starts with a long run of: the nodes that spell its runs. A byte
/// is left out if a pattern is nothing but such a run, so passing over one reports nothing.
class RunTable {
 public:
  explicit RunTable(const Trie& trie) {
    for (std::size_t byte = 0; byte < chains_.size(); ++byte) {
      const auto first = static_cast<std::uint32_t>(nodes_.size());
      Node node = root;
      for (; node != no_node && trie.pattern[node] == no_pattern;
           node = trie.child(node, trie.symbols[byte])) {
        nodes_.push_back(node);
      }
      if (node != no_node || nodes_.size() - first <= tuning::least_run) nodes_.resize(first);
      chains_[byte] = {first, static_cast<std::uint32_t>(nodes_.size() - first)};
    }
  }

  [[nodiscard]] bool empty() const noexcept { return nodes_.empty(); }

  /// If `node` spells a run of the byte at `at`, moves both to the end of the text's run.
  void pass_run(std::string_view text, std::size_t& at, Node& node,
                std::size_t depth) const noexcept {
    const std::uint8_t* const bytes = bytes_of(text);
    const std::uint8_t byte = bytes[at];
    const Chain chain = chains_[byte];
    if (depth >= chain.size || nodes_[chain.first + depth] != node) return;
    const std::size_t start = at;
    std::uint64_t differ = 0;
    for (; at + 8 <= text.size() &&
           (differ = load_word(bytes + at) ^ byte * 0x0101010101010101U) == 0;
         at += 8) {
      count_work();
    }
    if (differ != 0) at += first_bit(differ) / 8;
    while (at < text.size() && bytes[at] == byte) ++at;
    node = nodes_[chain.first + std::min<std::size_t>(depth + (at - start), chain.size - 1)];
  }

  [[nodiscard]] std::size_t memory_usage() const noexcept { return heap_size(nodes_); }

 private:
  struct Chain {
    std::uint32_t first;
    std::uint32_t size;
  };

  std::array<Chain, 256> chains_{};
  std::vector<Node> nodes_;
};

}  // namespace pawl::detail
