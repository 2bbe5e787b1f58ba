// Builds the trie by a radix sort of the patterns, depth first, so that a node knows all its
// children when it is placed and a chain of single children lies together in memory.
#include "set/trie.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <stdexcept>

#include "base/ascii.hpp"
#include "base/words.hpp"
#include "base/work.hpp"
#include "set/placer.hpp"

namespace pawl::detail {
namespace {

/// Calls `on_symbol` with each boundary symbol of a pattern, and `on_byte` with each byte.
template <class OnSymbol, class OnByte>
void spell(std::string_view pattern, const Boundaries& boundaries, OnSymbol on_symbol,
           OnByte on_byte) {
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    if (boundaries.has_any()) {
      const unsigned allowed = boundaries.allows(pattern, at);
      if (at != 0 && boundaries.has_words() && (allowed & Boundaries::end) != 0)
        on_symbol(Boundaries::end);
      if ((allowed & Boundaries::start) != 0) on_symbol(Boundaries::start);
    }
    on_byte(bytes_of(pattern)[at]);
  }
  if (boundaries.has_words()) on_symbol(Boundaries::end);
}

class Builder {
 public:
  Builder(Trie& trie, const ByteList& patterns, const Boundaries& boundaries) : trie_(trie) {
    entries_.resize(patterns.size());
    spelt_.reserve(patterns.total_size() + patterns.size());
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      entries_[i] = {static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(spelt_.size()), 0};
      spell(
          patterns[i], boundaries,
          [&](unsigned which) {
            spelt_.push_back(which == Boundaries::end ? trie.end_symbol : trie.start_symbol);
          },
          [&](std::uint8_t byte) { spelt_.push_back(trie.symbols[byte]); });
      spelt_.push_back(0);
    }
  }

  void build() {
    grow(symbol_limit);
    groups_.push_back({root, 0, static_cast<std::uint32_t>(entries_.size())});
    while (!groups_.empty()) {
      const Group group = groups_.back();
      groups_.pop_back();
      expand(group);
    }
  }

 private:
  struct Entry {
    std::uint32_t pattern;
    std::uint32_t start;   // In `spelt_`.
    std::uint16_t symbol;  // Its next one, or 0 if it ends here.
  };

  /// The entries whose patterns pass through a node.
  struct Group {
    Node node;
    std::uint32_t begin;
    std::uint32_t end;
  };

  void expand(const Group& group) {
    const std::uint32_t depth = trie_.depth[group.node];
    const std::span<Entry> entries(entries_.data() + group.begin, group.end - group.begin);
    for (Entry& entry : entries) {
      count_work();
      entry.symbol = spelt_[entry.start + depth];
    }
    sort(entries);

    family_.clear();
    const std::size_t first_child = groups_.size();
    for (std::uint32_t i = group.begin; i < group.end; ++i) {
      const Entry& entry = entries_[i];
      if (entry.symbol == 0) {
        trie_.pattern[group.node] = std::min(trie_.pattern[group.node], entry.pattern);
      } else if (family_.empty() || family_.back() != entry.symbol) {
        family_.push_back(entry.symbol);
        groups_.push_back({no_node, i, i + 1});
      } else {
        groups_.back().end = i + 1;
      }
    }
    if (family_.empty()) return;

    const std::size_t base = placer_.place(family_);
    grow(base + symbol_limit);
    trie_.slots[group.node].base = static_cast<std::uint32_t>(base);
    for (std::size_t k = 0; k < family_.size(); ++k) {
      const auto child = static_cast<Node>(base + family_[k]);
      trie_.slots[child].parent = group.node;
      trie_.depth[child] = depth + 1;
      groups_[first_child + k].node = child;
    }
  }

  /// By symbol, in linear time: a counting sort, unless the group is too small to repay its table.
  void sort(std::span<Entry> entries) {
    const auto before = [](const Entry& a, const Entry& b) { return a.symbol < b.symbol; };
    if (std::is_sorted(entries.begin(), entries.end(), before)) return;
    if (entries.size() <= 32) {
      std::sort(entries.begin(), entries.end(), before);
      return;
    }
    std::array<std::uint32_t, symbol_limit> next{};
    for (const Entry& entry : entries) ++next[entry.symbol];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
    unsorted_.assign(entries.begin(), entries.end());
    for (const Entry& entry : unsorted_) entries[next[entry.symbol]++] = entry;
  }

  void grow(std::size_t size) {
    if (size <= trie_.slots.size()) return;
    if (size >= no_node) throw std::length_error("pawl: the set needs over 2^32 trie slots");
    trie_.slots.resize(size);
    trie_.depth.resize(size);
    trie_.pattern.resize(size, no_pattern);
  }

  Trie& trie_;
  std::vector<std::uint16_t> spelt_;  // The patterns as symbols, each with a 0 after it.
  Placer<false> placer_;
  std::vector<Entry> entries_;
  std::vector<Entry> unsorted_;
  std::vector<Group> groups_;
  std::vector<std::uint16_t> family_;
};

std::array<std::uint16_t, 256> number_symbols(const ByteList& patterns, bool fold) {
  const auto canonical = [fold](std::size_t byte) {
    return fold ? ascii_lower(static_cast<std::uint8_t>(byte)) : byte;
  };
  std::array<std::uint16_t, 256> symbols{};
  for (const char byte : patterns.bytes()) symbols[canonical(static_cast<std::uint8_t>(byte))] = 1;
  std::uint16_t count = 0;
  for (std::uint16_t& symbol : symbols) symbol = symbol != 0 ? ++count : 0;
  for (std::size_t byte = 0; byte < symbols.size(); ++byte)
    symbols[byte] = symbols[canonical(byte)];
  return symbols;
}

std::vector<Node> sort_by_depth(std::span<const std::uint32_t> depth) {
  std::vector<std::uint32_t> next(*std::max_element(depth.begin(), depth.end()) + 1);
  for (const std::uint32_t level : depth) ++next[level];
  // Depth 0 is the root and the empty slots.
  std::vector<Node> nodes(depth.size() - next[0]);
  next[0] = 0;
  std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
  for (Node node = 0; node < depth.size(); ++node) {
    if (depth[node] != 0) nodes[next[depth[node]]++] = node;
  }
  return nodes;
}

}  // namespace

Trie::Trie(const ByteList& patterns, bool fold, const Boundaries& boundaries,
           std::vector<Node>& by_depth)
    : symbols(number_symbols(patterns, fold)),
      start_symbol(static_cast<std::uint16_t>(*std::ranges::max_element(symbols) + 1)),
      end_symbol(static_cast<std::uint16_t>(start_symbol + 1)) {
  Builder(*this, patterns, boundaries).build();
  by_depth = sort_by_depth(depth);
  if (!boundaries.has_any()) return;
  // So far, `depth` has counted symbols.
  for (const Node node : by_depth) {
    depth[node] = depth[slots[node].parent] + (label(node) < start_symbol ? 1 : 0);
  }
}

std::size_t Trie::spelt_size(std::string_view pattern, const Boundaries& boundaries) noexcept {
  std::size_t size = pattern.size();
  spell(pattern, boundaries, [&size](unsigned /*which*/) { ++size; }, [](std::uint8_t /*byte*/) {});
  return size;
}

}  // namespace pawl::detail
