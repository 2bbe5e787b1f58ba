#include "set/step_table.hpp"

#include <algorithm>

namespace pawl::detail {
namespace {

using State = StepTable::State;
using Listed = StepTable::Listed;

constexpr std::size_t header = 3;
constexpr std::size_t max_entries = (std::size_t{32} << 20) / sizeof(State);
constexpr State by_trie = StepTable::hit | StepTable::detour;

std::size_t row_size(const Trie& trie) {
  return header + 1 + *std::max_element(trie.symbols.begin(), trie.symbols.end());
}

Listed listing(std::uint32_t pattern, std::uint32_t length, std::uint32_t back) {
  return {pattern, static_cast<std::uint16_t>(length), static_cast<std::uint16_t>(back)};
}

// The two kinds of search differ in where a node falls back to, what it lists, and which steps
// report that. list() gives up one entry past max_listed.

struct OverlappingRules {
  const SuffixLinks& links;
  std::span<const std::uint32_t> lengths;

  [[nodiscard]] Node fallback(Node node) const { return links.failure[node]; }

  void list(Node node, std::uint32_t /*depth*/, std::vector<Listed>& lists) const {
    std::uint32_t pattern = links.longest[node];
    for (std::size_t i = 0; pattern != no_pattern && i <= StepTable::max_listed; ++i) {
      lists.push_back(listing(pattern, lengths[pattern], lengths[pattern]));
      pattern = links.shorter[pattern];
    }
  }

  static State on_entering(State flags) { return flags; }
  static State on_falling_back(State step, State /*flags*/) { return step; }
};

struct LeftmostRules {
  const LeftmostLinks& links;
  std::span<const std::uint32_t> lengths;

  [[nodiscard]] Node fallback(Node node) const { return links.links[node].resume; }

  void list(Node node, std::uint32_t depth, std::vector<Listed>& lists) const {
    const LeftmostLinks::Link& link = links.links[node];
    for (std::size_t i = 0; i < link.count && i <= StepTable::max_listed; ++i) {
      const auto [pattern, offset] = links.settled[link.first + i];
      lists.push_back(listing(pattern, lengths[pattern], depth - offset));
    }
  }

  static State on_entering(State /*flags*/) { return 0; }
  /// What the fallback itself settles is not in this node's list.
  static State on_falling_back(State step, State flags) {
    return step | ((step & StepTable::hit) >> 1) | flags;
  }
};

}  // namespace

bool StepTable::fits(const Trie& trie, std::size_t nodes) {
  return nodes * row_size(trie) <= 2 * max_entries;
}

StepTable::StepTable(const Trie& trie, std::span<const Node> by_depth, const SuffixLinks& links,
                     std::span<const std::uint32_t> lengths)
    : symbols(trie.symbols), listing_state(1) {
  fill(trie, by_depth, OverlappingRules{links, lengths});
}

StepTable::StepTable(const Trie& trie, std::span<const Node> by_depth, const LeftmostLinks& links,
                     std::span<const std::uint32_t> lengths)
    : symbols(trie.symbols), listing_state(0) {
  fill(trie, by_depth, LeftmostRules{links, lengths});
}

// A row is that of its fallback, which is shallower and so complete, but for the node's children.
template <class Rules>
void StepTable::fill(const Trie& trie, std::span<const Node> by_depth, const Rules& rules) {
  const std::size_t size = row_size(trie);
  std::size_t with_rows = std::min(by_depth.size(), max_entries / size - 1);
  while (with_rows != 0 && trie.depth[by_depth[with_rows - 1]] > 0xffff) --with_rows;
  rows.assign(trie.slots.size(), header);
  entries.assign((with_rows + 1) * size, header);
  std::fill_n(entries.begin(), header, 0);

  std::vector<State> flags(with_rows);
  for (std::size_t first = 0, last = 0; first < by_depth.size(); first = last) {
    const std::uint32_t depth = trie.depth[by_depth[first]];
    for (; last < by_depth.size() && trie.depth[by_depth[last]] == depth; ++last) {
      const Node node = by_depth[last];
      const Node parent = trie.slots[node].parent;
      if (parent != root && rows[parent] == header) continue;
      State& step = entries[rows[parent] + trie.label(node)];
      if (last >= with_rows) {
        step |= by_trie;
        continue;
      }
      rows[node] = static_cast<State>((last + 1) * size + header);
      const std::size_t start = lists.size();
      rules.list(node, depth, lists);
      const std::size_t count = lists.size() - start;
      flags[last] = count == 0 ? 0 : count <= max_listed ? hit : by_trie;
      entries[rows[node] - 3] = node;
      entries[rows[node] - 2] = static_cast<State>(start);
      entries[rows[node] - 1] = static_cast<State>(count);
      step = rows[node] | Rules::on_entering(flags[last]);
    }
    for (std::size_t i = first; i < std::min(last, with_rows); ++i) {
      const State* const from = &entries[rows[rules.fallback(by_depth[i])]];
      std::transform(from, from + size - header, &entries[rows[by_depth[i]]],
                     [own = flags[i]](State step) { return Rules::on_falling_back(step, own); });
    }
  }
  lists.resize(lists.size() + max_listed);
}

}  // namespace pawl::detail
