// The links for leftmost-longest search, which never reads a byte twice.
//
// At a trie node, the search has read the node's string and knows that nothing starts earlier. If
// the next byte leads nowhere, the usual cure is to report the best match and start again after
// it, which is quadratic. But what that restart would find depends only on the node's string. So it
// is worked out when the set is compiled: the matches that it settles, and the node it arrives at.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "set/trie.hpp"

namespace pawl::detail {

struct LeftmostLinks {
  struct Settled {
    std::uint32_t pattern;
    std::uint32_t offset;  ///< Within the node's string.
  };

  /// What to do when a node cannot be extended: report `count` matches of `settled` from `first`
  /// on, and go on from `resume`.
  struct Link {
    Node resume = root;
    std::uint32_t first = 0;
    std::uint32_t count = 0;
  };

  /// Time and memory are linear in the total size of the patterns.
  LeftmostLinks(const Trie& trie, std::span<const Node> by_depth);

  std::vector<Link> links;
  std::vector<Settled> settled;

 private:
  void append(Link& link, Settled match);
};

}  // namespace pawl::detail
