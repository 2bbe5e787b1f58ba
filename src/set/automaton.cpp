#include "set/automaton.hpp"

#include <utility>

#include "base/memory.hpp"
#include "base/paths.hpp"
#include "base/tuning.hpp"

namespace pawl::detail {

Automaton Automaton::build(const ByteList& patterns, bool fold, const Boundaries& boundaries,
                           bool dense) {
  std::vector<Node> by_depth;
  Trie trie(patterns, fold, boundaries, by_depth);
  SuffixLinks suffixes(trie, by_depth, patterns.size());
  LeftmostLinks leftmost(trie, by_depth);
  RunTable runs(trie);
  trie.pattern = std::vector<std::uint32_t>();  // The links hold all that a search needs of it.

  std::vector<std::uint32_t> lengths(patterns.size());
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    lengths[i] = static_cast<std::uint32_t>(patterns[i].size());
  }
  Automaton built = {std::move(trie),    std::move(suffixes), std::move(leftmost), std::move(runs),
                     std::move(lengths), std::nullopt,        std::nullopt};
  // The DFAs treble the memory and double the time to compile. They pay where the patterns cover
  // much of a text, as a vocabulary's do. Their steps read bytes only, and no boundaries.
  if ((dense || !built.runs.empty() || 4 * built.suffixes.nested > patterns.size()) &&
      !boundaries.has_any() && patterns.size() <= tuning::max_dfa_patterns &&
      !is_banned(Path::dfa)) {
    built.overlapping_dfa = Dfa::build(built.trie, by_depth, built.suffixes, built.lengths);
    built.leftmost_dfa = Dfa::build(built.trie, by_depth, built.leftmost, built.lengths);
  }
  return built;
}

std::size_t Automaton::memory_usage() const noexcept {
  std::size_t total = sizeof *this + runs.memory_usage() +
                      heap_size(trie.slots, trie.depth, suffixes.failure, suffixes.longest,
                                suffixes.shorter, suffixes.ending, suffixes.could_end_first,
                                leftmost.links, leftmost.settled, lengths);
  for (const Dfa* const dfa : {dfa_for(Report::all), dfa_for(Report::leftmost)}) {
    if (dfa != nullptr) total += heap_size(dfa->states, dfa->cells) + dfa->lists.memory_usage();
  }
  return total;
}

}  // namespace pawl::detail
