#include "set/match_lists.hpp"

namespace pawl::detail {
namespace {

MatchLists::Entry list_entry(std::uint32_t pattern, std::uint32_t length, std::uint32_t back) {
  return {pattern, static_cast<std::uint16_t>(length), static_cast<std::uint16_t>(back)};
}

}  // namespace

MatchLists::MatchLists(const Trie& trie, std::span<const Node> by_depth, const SuffixLinks& links,
                       std::span<const std::uint32_t> lengths)
    : lists_(trie.slots.size()) {
  // Nodes that end in the same pattern share its list.
  std::vector<std::uint32_t> list_of(lengths.size());
  for (const Node node : by_depth) {
    const std::uint32_t longest = links.longest[node];
    if (longest == no_pattern) continue;
    if (list_of[longest] == 0) {
      const std::size_t start = entries_.size();
      for (std::uint32_t pattern = longest;
           pattern != no_pattern && entries_.size() - start <= max_size;
           pattern = links.shorter[pattern]) {
        entries_.push_back(list_entry(pattern, lengths[pattern], lengths[pattern]));
      }
      list_of[longest] = close(start, lengths[longest]);
    }
    lists_[node] = list_of[longest];
  }
  entries_.resize(entries_.size() + max_size);
}

MatchLists::MatchLists(const Trie& trie, std::span<const Node> by_depth, const LeftmostLinks& links,
                       std::span<const std::uint32_t> lengths)
    : lists_(trie.slots.size()) {
  for (const Node node : by_depth) {
    const LeftmostLinks::Link& link = links.links[node];
    // The byte that leaves this node may leave that one too.
    if (size(link.resume) != 0) {
      lists_[node] = unlisted;
      continue;
    }
    const std::size_t start = entries_.size();
    for (std::size_t i = 0; i < link.count && i <= max_size; ++i) {
      const auto [pattern, offset] = links.settled[link.first + i];
      entries_.push_back(list_entry(pattern, lengths[pattern], trie.depth[node] - offset));
    }
    if (link.count != 0) lists_[node] = close(start, trie.depth[node]);
  }
  entries_.resize(entries_.size() + max_size);
}

std::uint32_t MatchLists::close(std::size_t start, std::uint32_t furthest_back) {
  const std::size_t count = entries_.size() - start;
  if (count <= max_size && furthest_back <= 0xffff) {
    return static_cast<std::uint32_t>(start << start_shift | count);
  }
  entries_.resize(start);
  return unlisted;
}

}  // namespace pawl::detail
