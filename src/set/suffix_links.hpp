// Aho-Corasick's links, for searches that report a match where it ends.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "set/trie.hpp"

namespace pawl::detail {

struct SuffixLinks {
  SuffixLinks(const Trie& trie, std::span<const Node> by_depth, std::size_t pattern_count);

  /// KMP's failure function: per node, its longest proper suffix that a further byte could extend.
  std::vector<Node> failure;
  /// Per node, the longest pattern that ends there, or no_pattern.
  std::vector<std::uint32_t> longest;
  /// Per pattern, the longest pattern that is a proper suffix of it, or no_pattern.
  std::vector<std::uint32_t> shorter;
  /// Per pattern, how many patterns are suffixes of it, itself included.
  std::vector<std::uint32_t> ending;
  /// How many patterns have another anywhere within them.
  std::size_t nested = 0;
  /// Per node, the length of its longest suffix that could grow into the first match to end.
  /// A pattern that holds another before its own end never is that.
  std::vector<std::uint32_t> could_end_first;
};

}  // namespace pawl::detail
