// The Aho-Corasick automaton of a set: a trie, its links, and for dense text DFAs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/detail/byte_list.hpp>
#include <vector>

#include "set/dfa.hpp"
#include "set/leftmost_links.hpp"
#include "set/run_table.hpp"
#include "set/suffix_links.hpp"
#include "set/trie.hpp"
#include "text/boundaries.hpp"

namespace pawl::detail {

struct Automaton {
  /// Requires that no pattern is empty. `fold` equates the cases of ASCII's letters.
  /// The DFAs are built if `dense` matches are likely, or many patterns lie within others.
  static Automaton build(const ByteList& patterns, bool fold, const Boundaries& boundaries,
                         bool dense);

  [[nodiscard]] const Dfa* dfa_for(Report report) const noexcept {
    const auto& dfa = report == Report::leftmost ? leftmost_dfa : overlapping_dfa;
    return dfa ? &*dfa : nullptr;
  }

  /// How many of a node's last bytes may yet be part of a match. `owes` tells that some match that
  /// ends there is still to be reported.
  [[nodiscard]] std::size_t open_length(Node node, Report report, bool owes) const noexcept {
    if (report == Report::first_to_end) return suffixes.could_end_first[node];
    const bool spent = report != Report::leftmost && trie.is_leaf(node) && !owes;
    return trie.depth[spent ? suffixes.failure[node] : node];
  }

  [[nodiscard]] std::size_t memory_usage() const noexcept;

  Trie trie;
  SuffixLinks suffixes;
  LeftmostLinks leftmost;
  RunTable runs;
  std::vector<std::uint32_t> lengths;  ///< Per pattern.
  std::optional<Dfa> overlapping_dfa;
  std::optional<Dfa> leftmost_dfa;
};

}  // namespace pawl::detail
