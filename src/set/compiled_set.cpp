#include "set/compiled_set.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

namespace pawl::detail {
namespace {

Automaton build_automaton(const ByteList& patterns, bool fold) {
  Trie trie(patterns, fold);
  const std::vector<Node> by_depth = trie.by_depth();
  SuffixLinks suffixes(trie, by_depth, patterns.size());
  LeftmostLinks leftmost(trie, by_depth);
  trie.pattern = std::vector<std::uint32_t>();  // The links hold all that a search needs of it.

  std::vector<std::uint32_t> lengths(patterns.size());
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    lengths[i] = static_cast<std::uint32_t>(patterns[i].size());
  }
  return {std::move(trie), std::move(suffixes), std::move(leftmost), SetFilter(patterns, fold),
          std::move(lengths)};
}

}  // namespace

CompiledSet::CompiledSet(const ByteList& patterns, Case letter_case) : size(patterns.size()) {
  for (std::size_t i = 0; i < size; ++i) {
    if (patterns[i].empty()) {
      throw std::invalid_argument("pawl: pattern " + std::to_string(i) + " of the set is empty");
    }
    longest = std::max(longest, patterns[i].size());
  }
  if (size == 1) {
    single.emplace(patterns[0], letter_case);
  } else {
    automaton = build_automaton(patterns, letter_case == Case::ascii_insensitive);
  }
}

}  // namespace pawl::detail
