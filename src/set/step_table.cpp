#include "set/step_table.hpp"

#include <algorithm>
#include <utility>

#include "words.hpp"
#include "work.hpp"

namespace pawl::detail {
namespace {

constexpr std::size_t parts = 8;
/// A shorter part would spend more on correcting its start than it gains.
constexpr std::size_t least_part_size = 6;

StepTable::Listed listing(std::uint32_t pattern, std::uint32_t length, std::uint32_t back) {
  return {pattern, static_cast<std::uint16_t>(length), static_cast<std::uint16_t>(back)};
}

}  // namespace

StepTable::StepTable(const Trie& trie, bool leftmost)
    : leftmost_(leftmost), symbols_(trie.symbols), slots_(trie.slots.size()) {
  for (std::size_t node = 0; node < slots_.size(); ++node) {
    slots_[node] = {trie.slots[node].base, trie.slots[node].parent};
  }
}

StepTable::StepTable(const Trie& trie, std::span<const Node> by_depth, const SuffixLinks& links,
                     std::span<const std::uint32_t> lengths)
    : StepTable(trie, false) {
  // Nodes that end in the same pattern share its list.
  std::vector<std::uint32_t> list_of(lengths.size());
  for (const Node node : by_depth) {
    slots_[node].fallback = links.failure[node];
    const std::uint32_t longest = links.longest[node];
    if (longest == no_pattern) continue;
    if (list_of[longest] == 0) {
      const std::size_t start = lists_.size();
      for (std::uint32_t pattern = longest;
           pattern != no_pattern && lists_.size() - start <= max_listed;
           pattern = links.shorter[pattern]) {
        lists_.push_back(listing(pattern, lengths[pattern], lengths[pattern]));
      }
      close_list(node, start, lengths[longest]);
      list_of[longest] = slots_[node].list;
    }
    slots_[node].list = list_of[longest];
  }
  lists_.resize(lists_.size() + max_listed);
}

StepTable::StepTable(const Trie& trie, std::span<const Node> by_depth, const LeftmostLinks& links,
                     std::span<const std::uint32_t> lengths)
    : StepTable(trie, true) {
  for (const Node node : by_depth) {
    const LeftmostLinks::Link& link = links.links[node];
    const std::size_t start = lists_.size();
    for (std::size_t i = 0; i < link.count && i <= max_listed; ++i) {
      const auto [pattern, offset] = links.settled[link.first + i];
      lists_.push_back(listing(pattern, lengths[pattern], trie.depth[node] - offset));
    }
    if (link.count != 0) close_list(node, start, trie.depth[node]);
    slots_[node].fallback = link.resume;
    if (slots_[link.resume].list != 0) slots_[node].list |= settles_later;
  }
  lists_.resize(lists_.size() + max_listed);
}

void StepTable::close_list(Node node, std::size_t start, std::uint32_t depth) {
  const std::size_t size = lists_.size() - start;
  if (size <= max_listed && depth <= 0xffff) {
    slots_[node].list = static_cast<std::uint32_t>(start << start_shift | size);
  } else {
    slots_[node].list = unlisted;
    lists_.resize(start);
  }
}

inline Node StepTable::step(Node node, std::uint8_t byte) const noexcept {
  for (;; node = slots_[node].fallback) {
    count_work();
    const Node next = slots_[node].base + symbols_[byte];
    if (slots_[next].parent == node) return next;
    if (node == root) return root;
  }
}

// One cursor would wait for each load before the next. Each part but the first starts from a guess,
// the root, and is then corrected until it agrees with what the guess gave. That is usually within
// a word, and at worst doubles the steps. nodes[i + 1] becomes the node after text[i].
void StepTable::step_parts(const std::uint8_t* text, std::size_t size, Node* nodes) const noexcept {
  const Slot* const slots = slots_.data();
  const auto end_of = [size](std::size_t part) { return (part + 1) * size / parts; };
  std::array<Node, parts> at_node = {nodes[0]};
  std::array<std::size_t, parts> at{};
  for (std::size_t part = 1; part < parts; ++part) at[part] = end_of(part - 1);

  for (std::size_t turns = size / parts; turns != 0;) {
    count_work(turns);
    for (; turns != 0; --turns) {
      [&]<std::size_t... Part>(std::index_sequence<Part...>) {
        const auto move = [&](Node& node, std::size_t& position) {
          const Node next = slots[node].base + symbols_[text[position]];
          const Node is_child = slots[next].parent == node;
          const Node fallback = slots[node].fallback;
          const std::size_t consumed = is_child | static_cast<Node>(node == root);
          node = fallback ^ ((fallback ^ next) & (0 - is_child));
          nodes[position + 1] = node;
          position += consumed;
        };
        (move(at_node[Part], at[Part]), ...);
      }(std::make_index_sequence<parts>());
    }
    turns = size;
    for (std::size_t part = 0; part < parts; ++part)
      turns = std::min(turns, end_of(part) - at[part]);
  }
  for (std::size_t part = 0; part < parts; ++part) {
    Node node = at_node[part];
    for (std::size_t i = at[part]; i < end_of(part); ++i) nodes[i + 1] = node = step(node, text[i]);
  }
  for (std::size_t part = 1; part < parts; ++part) {
    Node node = nodes[end_of(part - 1)];
    for (std::size_t i = end_of(part - 1); i < end_of(part); ++i) {
      node = step(node, text[i]);
      if (std::exchange(nodes[i + 1], node) == node) break;
    }
  }
}

template <bool Leftmost>
void StepTable::mark(std::size_t size, Lookahead& ahead) const noexcept {
  for (std::size_t start = 0; start < size; start += 64) {
    std::uint64_t hits = 0;
    std::uint64_t detours = 0;
    for (std::size_t i = std::min(size, start + 64); i-- != start;) {
      const Slot& to = slots_[ahead.words[i + 1]];
      std::uint32_t list = to.list;
      if constexpr (Leftmost) {
        // A step to a child settles nothing, and one to the fallback's child only its own list.
        const Slot& from = slots_[ahead.words[i]];
        list = from.list & (0 - static_cast<std::uint32_t>(to.parent != ahead.words[i])) &
               ~(settles_later * static_cast<std::uint32_t>(to.parent == from.fallback));
      }
      hits = 2 * hits + static_cast<std::uint64_t>(list != 0);
      detours = 2 * detours + static_cast<std::uint64_t>((list & (unlisted | settles_later)) != 0);
    }
    ahead.hits[start / 64] = hits;
    ahead.detours[start / 64] = detours;
  }
}

void StepTable::run(std::string_view stretch, Lookahead& ahead) const noexcept {
  const std::uint8_t* const text = bytes_of(stretch);
  Node* const nodes = ahead.words.data();
  if (stretch.size() >= parts * least_part_size) {
    step_parts(text, stretch.size(), nodes);
  } else {
    for (std::size_t i = 0; i < stretch.size(); ++i) nodes[i + 1] = step(nodes[i], text[i]);
  }
  leftmost_ ? mark<true>(stretch.size(), ahead) : mark<false>(stretch.size(), ahead);
}

}  // namespace pawl::detail
