#include "set/dfa.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/work.hpp"
#include "set/placer.hpp"

namespace pawl::detail {
namespace {

using State = Dfa::State;

/// Fills in the states and cells of a table. Each stage returns false if it would outgrow a limit.
class TableBuilder {
 public:
  TableBuilder(Dfa& table, const Trie& trie, std::span<const Node> by_depth,
               std::span<const Node> fallbacks)
      : table_(table),
        trie_(trie),
        by_depth_(by_depth),
        fallbacks_(fallbacks),
        width_(round_up(*std::max_element(trie.symbols.begin(), trie.symbols.end()) + 1U,
                        Dfa::row_unit)),
        plans_(trie.slots.size()) {}

  bool build() {
    list_children();
    if (!inherit_edges() || !place_edges()) return false;
    fill_cells();
    return true;
  }

 private:
  static constexpr std::size_t max_cells = std::size_t{1} << (64 - Dfa::base_shift);
  static constexpr std::size_t max_edges_per_node = 8;
  static constexpr std::uint32_t no_row = ~std::uint32_t{0};
  static constexpr std::uint32_t empty_base = 1;  // The Placer keeps it free.

  struct Plan {
    std::uint32_t first = 0;  // Its edges, in `symbols_` and `targets_`, by symbol.
    std::uint32_t count = 0;
    std::uint32_t heirs = 0;  // How many nodes with children fall back to it.
    std::uint32_t row = 0;    // Where it looks when it has no edge.
    std::uint32_t own_row = no_row;
    std::uint32_t base = empty_base;
  };

  static std::size_t round_up(std::size_t size, std::size_t unit) {
    return (size + unit - 1) / unit * unit;
  }

  void list_children() {
    for (const Node node : by_depth_) {
      ++plans_[trie_.slots[node].parent].count;
      if (!trie_.is_leaf(node)) ++plans_[fallbacks_[node]].heirs;
    }
    std::uint32_t end = 0;
    for (Plan& plan : plans_) {
      plan.first = end;
      end += std::exchange(plan.count, 0);
    }
    symbols_.resize(end);
    targets_.resize(end);
    for (const Node node : by_depth_) {  // Siblings come in the order of their symbols.
      Plan& parent = plans_[trie_.slots[node].parent];
      symbols_[parent.first + parent.count] = static_cast<std::uint16_t>(trie_.label(node));
      targets_[parent.first + parent.count++] = node;
    }
  }

  /// Gives each node its fallback's row if it has one, and else its fallback's edges.
  bool inherit_edges() {
    give_row(root);
    for (const Node node : by_depth_) {
      Plan& plan = plans_[node];
      const Plan& fallback = plans_[fallbacks_[node]];
      plan.row = fallback.own_row != no_row ? fallback.own_row : fallback.row;
      if (fallback.own_row == no_row && plan.count != 0) merge(plan, fallback);
      if (symbols_.size() > max_edges_per_node * plans_.size()) return false;
      // A row takes little more room than the copies of edges that it saves.
      if (2 * std::size_t{plan.heirs} * plan.count >= width_) give_row(node);
    }
    return true;
  }

  void give_row(Node node) {
    const std::size_t start = row_owners_.size() * width_;
    if (start / Dfa::row_unit >= Dfa::max_row_units) return;
    plans_[node].own_row = static_cast<std::uint32_t>(start);
    row_owners_.push_back(node);
  }

  void merge(Plan& plan, const Plan& fallback) {
    const auto first = static_cast<std::uint32_t>(symbols_.size());
    std::size_t own = plan.first;
    std::size_t other = fallback.first;
    const std::size_t own_end = own + plan.count;
    const std::size_t other_end = other + fallback.count;
    while (own < own_end || other < other_end) {
      count_work();
      const std::size_t own_symbol = own < own_end ? symbols_[own] : symbol_limit;
      const std::size_t other_symbol = other < other_end ? symbols_[other] : symbol_limit;
      const std::size_t taken = own_symbol <= other_symbol ? own++ : other;
      if (other_symbol <= own_symbol) ++other;
      symbols_.push_back(symbols_[taken]);
      targets_.push_back(targets_[taken]);
    }
    plan.first = first;
    plan.count = static_cast<std::uint32_t>(symbols_.size()) - first;
  }

  /// In the trie's order, which keeps the edges along a pattern close together.
  bool place_edges() {
    Placer<true> placer;
    for (Plan& plan : plans_) {
      if (plan.count == 0) continue;
      plan.base = static_cast<std::uint32_t>(placer.place({&symbols_[plan.first], plan.count}));
    }
    edges_start_ = round_up(row_owners_.size() * width_, 256);
    if (edges_start_ + placer.size() > max_cells) return false;
    table_.cells.resize(edges_start_ + placer.size());
    return true;
  }

  [[nodiscard]] State state_of(Node node) const {
    // A leaf has its fallback's edges as they are. In a leftmost search that is the root.
    const bool borrows = plans_[node].count == 0 && plans_[fallbacks_[node]].own_row == no_row;
    const State base = edges_start_ + plans_[borrows ? fallbacks_[node] : node].base;
    return base << Dfa::base_shift | State{plans_[node].row} / Dfa::row_unit << Dfa::row_shift |
           node << Dfa::node_shift | table_.lists.size(node) << Dfa::size_shift;
  }

  void fill_cells() {
    std::vector<State>& states = table_.states;
    states.resize(plans_.size());
    states[root] = state_of(root);
    for (const Node node : by_depth_) states[node] = state_of(node);

    // An empty cell bears the symbol that would lead to it from a multiple of 256.
    State* const cells = table_.cells.data();
    std::iota(table_.cells.begin(), table_.cells.end(), State{0});
    const auto write_edges = [&](Node node, State* to, State child_flag) {
      const Plan& plan = plans_[node];
      for (std::size_t edge = plan.first; edge < plan.first + plan.count; ++edge) {
        const Node target = targets_[edge];
        to[symbols_[edge]] = states[target] | symbols_[edge] % 256 |
                             (trie_.slots[target].parent == node ? child_flag : 0);
      }
    };
    for (Node node = 0; node < plans_.size(); ++node) {
      write_edges(node, cells + edges_start_ + plans_[node].base,
                  table_.leftmost ? Dfa::is_child : 0);
    }
    std::fill_n(cells, width_, states[root]);
    for (const Node node : row_owners_) {
      const Plan& plan = plans_[node];
      if (node != root) std::copy_n(cells + plan.row, width_, cells + plan.own_row);
      write_edges(node, cells + plan.own_row, 0);
    }
  }

  Dfa& table_;
  const Trie& trie_;
  std::span<const Node> by_depth_;
  std::span<const Node> fallbacks_;
  std::size_t width_;  // Of a row.
  std::vector<Plan> plans_;
  std::vector<std::uint16_t> symbols_;
  std::vector<Node> targets_;
  std::vector<Node> row_owners_;
  std::size_t edges_start_ = 0;
};

std::optional<Dfa> completed(Dfa table, const Trie& trie, std::span<const Node> by_depth,
                             std::span<const Node> fallbacks) {
  if (!TableBuilder(table, trie, by_depth, fallbacks).build()) return std::nullopt;
  return table;
}

}  // namespace

std::optional<Dfa> Dfa::build(const Trie& trie, std::span<const Node> by_depth,
                              const SuffixLinks& links, std::span<const std::uint32_t> lengths) {
  if (trie.slots.size() > max_nodes) return std::nullopt;
  return completed({false, trie.symbols, MatchLists(trie, by_depth, links, lengths), {}, {}}, trie,
                   by_depth, links.failure);
}

std::optional<Dfa> Dfa::build(const Trie& trie, std::span<const Node> by_depth,
                              const LeftmostLinks& links, std::span<const std::uint32_t> lengths) {
  if (trie.slots.size() > max_nodes) return std::nullopt;
  std::vector<Node> fallbacks(links.links.size());
  for (const Node node : by_depth) fallbacks[node] = links.links[node].resume;
  return completed({true, trie.symbols, MatchLists(trie, by_depth, links, lengths), {}, {}}, trie,
                   by_depth, fallbacks);
}

}  // namespace pawl::detail
