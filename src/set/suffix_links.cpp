#include "set/suffix_links.hpp"

#include "base/work.hpp"

namespace pawl::detail {

SuffixLinks::SuffixLinks(const Trie& trie, std::span<const Node> by_depth,
                         std::size_t pattern_count)
    : failure(trie.slots.size(), root), longest(trie.pattern), shorter(pattern_count, no_pattern) {
  for (const Node node : by_depth) {
    Node suffix = no_node;
    for (Node from = trie.slots[node].parent; from != root && suffix == no_node;) {
      count_work();
      from = failure[from];
      suffix = trie.child(from, trie.label(node));
    }
    if (suffix == no_node) continue;
    failure[node] = trie.is_leaf(suffix) ? failure[suffix] : suffix;
    (longest[node] == no_pattern ? longest[node] : shorter[longest[node]]) = longest[suffix];
  }

  ending.resize(pattern_count);
  std::vector<std::uint8_t> past_match(trie.slots.size());
  for (const Node node : by_depth) {
    const Node parent = trie.slots[node].parent;
    past_match[node] = past_match[parent] != 0 || longest[parent] != no_pattern ? 1 : 0;
    const std::uint32_t pattern = trie.pattern[node];
    if (pattern == no_pattern) continue;
    ending[pattern] = 1 + (shorter[pattern] == no_pattern ? 0 : ending[shorter[pattern]]);
    if (past_match[node] != 0 || ending[pattern] > 1) ++nested;
  }

  could_end_first.resize(trie.slots.size());
  for (std::size_t left = by_depth.size(); left != 0; --left) {
    const Node node = by_depth[left - 1];
    if (trie.pattern[node] != no_pattern ||
        (longest[node] == no_pattern && could_end_first[node] != 0)) {
      could_end_first[trie.slots[node].parent] = trie.depth[trie.slots[node].parent];
    }
  }
  for (const Node node : by_depth) {
    if (could_end_first[node] == 0) could_end_first[node] = could_end_first[failure[node]];
  }
}

}  // namespace pawl::detail
