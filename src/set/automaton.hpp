// A set of byte strings, compiled, and its searches in a text that nothing follows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/detail/byte_list.hpp>
#include <pawl/detail/cursor.hpp>
#include <pawl/match.hpp>
#include <span>
#include <string_view>
#include <vector>

#include "set/leftmost_links.hpp"
#include "set/set_filter.hpp"
#include "set/step_table.hpp"
#include "set/suffix_links.hpp"
#include "set/trie.hpp"

namespace pawl::detail {

struct Automaton {
  /// Requires that no pattern is empty. `fold` equates the cases of ASCII's letters.
  static Automaton build(const ByteList& patterns, bool fold);

  /// Stores the next matches in `room` and returns how many; 0 only at the end of the text.
  std::size_t fetch(std::string_view text, Overlap overlap, SetCursor& cursor,
                    const std::span<Match>& room) const noexcept;
  /// Requires from <= text.size().
  [[nodiscard]] std::optional<Match> find(std::string_view text, std::size_t from) const noexcept;
  [[nodiscard]] bool contains(std::string_view text) const noexcept;
  [[nodiscard]] std::size_t count(std::string_view text, Overlap overlap) const noexcept;

  Trie trie;
  SuffixLinks suffixes;
  LeftmostLinks leftmost;
  SetFilter filter;
  std::vector<std::uint32_t> lengths;  ///< Per pattern.
  std::optional<StepTable> overlapping_table;
  std::optional<StepTable> leftmost_table;
  bool expects_dense = false;  ///< Whether the tables are likely to beat the filter.
};

}  // namespace pawl::detail
