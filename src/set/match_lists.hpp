// What each node of the trie reports, laid out to be copied without a branch.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/memory.hpp"
#include "set/leftmost_links.hpp"
#include "set/suffix_links.hpp"
#include "set/trie.hpp"

namespace pawl::detail {

/// Overlapping matches are listed with the node that they end in. Leftmost ones are listed with the
/// node that settles them when it is left.
class MatchLists {
 public:
  struct Entry {
    std::uint32_t pattern;
    std::uint16_t length;
    std::uint16_t back;  ///< From the end of the node's string to the start of the match.
  };
  /// This many entries can be read at the start of any list, and none is longer.
  static constexpr std::size_t max_size = 6;
  /// In place of a size: the node may report more than a list can hold.
  static constexpr std::uint32_t unlisted = 7;

  MatchLists(const Trie& trie, std::span<const Node> by_depth, const SuffixLinks& links,
             std::span<const std::uint32_t> lengths);
  MatchLists(const Trie& trie, std::span<const Node> by_depth, const LeftmostLinks& links,
             std::span<const std::uint32_t> lengths);

  [[nodiscard]] std::uint32_t size(Node node) const noexcept { return lists_[node] & unlisted; }

  [[nodiscard]] const Entry* entries(Node node) const noexcept {
    return entries_.data() + (lists_[node] >> start_shift);
  }

  [[nodiscard]] std::size_t memory_usage() const noexcept { return heap_size(lists_, entries_); }

 private:
  static constexpr unsigned start_shift = 3;

  /// Makes a list of the entries from `start` on, unless they are too many or lie too far back.
  std::uint32_t close(std::size_t start, std::uint32_t furthest_back);

  std::vector<std::uint32_t> lists_;
  std::vector<Entry> entries_;
};

}  // namespace pawl::detail
