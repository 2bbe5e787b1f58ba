#include "set/leftmost_links.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/work.hpp"

namespace pawl::detail {

LeftmostLinks::LeftmostLinks(const Trie& trie, std::span<const Node> by_depth)
    : links(trie.slots.size()) {
  for (const Node node : by_depth) {
    Link& link = links[node];
    const Node parent = trie.slots[node].parent;
    if (trie.pattern[node] != no_pattern) {
      append(link, {trie.pattern[node], 0});
    } else if (parent != root) {
      // Settle what the parent does, then go on as a search would on reading this node's label.
      link = links[parent];
      Node next = no_node;
      while ((next = trie.child(link.resume, trie.label(node))) == no_node && link.resume != root) {
        count_work();
        const Link& inner = links[link.resume];
        const std::uint32_t shift = trie.depth[parent] - trie.depth[link.resume];
        for (std::uint32_t i = inner.first; i < inner.first + inner.count; ++i) {
          append(link, {settled[i].pattern, settled[i].offset + shift});
        }
        link.resume = inner.resume;
      }
      link.resume = next == no_node ? root : next;
    }
  }
}

// A child's list starts as its parent's and shares its memory. It grows in place if the next entry
// is spare, and otherwise moves to twice the room, so a path of the trie costs what its length
// does.
void LeftmostLinks::append(Link& link, Settled match) {
  count_work();
  const std::size_t end = std::size_t{link.first} + link.count;
  if (link.count == 0 || end == settled.size() || settled[end].pattern != no_pattern) {
    const std::size_t first = settled.size();
    const std::size_t size = first + 2 * std::size_t{link.count} + 1;
    if (size >= no_pattern) throw std::length_error("pawl: the set needs over 2^32 links");
    count_work(link.count);
    settled.resize(size, {no_pattern, 0});
    std::copy_n(settled.data() + link.first, link.count, settled.data() + first);
    link.first = static_cast<std::uint32_t>(first);
  }
  settled[link.first + link.count++] = match;
}

}  // namespace pawl::detail
