// Finds the longest pattern at each start in a stretch of text, without the automaton.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <variant>
#include <vector>

#include "set/byte_matcher.hpp"
#include "set/kernels.hpp"
#include "set/prefix_filter.hpp"
#include "set/qgram_filter.hpp"
#include "set/teddy.hpp"
#include "set/verifier.hpp"
#include "text/boundaries.hpp"

namespace pawl::detail {

/// Each sets a bit for every position of a block where one of its patterns may start, and reads at
/// most reach() bytes from that position on.
using Prefilter = std::variant<Teddy, QGramFilter>;

/// One call of the finder.
struct Stretch {
  static constexpr std::uint32_t max_blocks = 63;

  std::uint64_t start;   ///< Inside the window.
  std::uint32_t blocks;  ///< It covers at most so many.
  std::uint32_t wanted;  ///< It may end once it has so many hits.
  Hit* hits;             ///< Room for Lookahead::capacity.

  // The results.
  std::uint32_t count = 0;
  std::uint64_t end = 0;                ///< The first start that it has not seen.
  std::uint64_t first_cut = no_offset;  ///< The first whose match the window's end may cut short.
  std::size_t cost = 0;                 ///< In cycles, at most about max_stretch_cost + a pattern.
};

/// The prefilters name candidates, the boundaries and the prefix filter thin them, and the verifier
/// says what starts at the rest.
struct Finder {
  /// `all` is padded, has no empty pattern, and outlives the finder.
  Finder(const ByteList& all, bool ignore_case, Boundaries rules, Duplicates& duplicates);

  /// Hits come in order of their starts, and lie inside the window. If more text may follow, it has
  /// also seen the character after a whole word.
  void find(const Window& window, Stretch& stretch) const noexcept {
    kernel(*this, window, stretch);
  }

  [[nodiscard]] std::size_t memory_usage() const noexcept;

  const ByteList& patterns;
  Boundaries boundaries;
  bool fold;
  Verifier verifier;
  PrefixFilter prefixes;
  std::vector<Prefilter> prefilters;   ///< One for each band, so at most two.
  bool takes_all_words = false;        ///< Whether every start of a word is a candidate instead.
  ByteClass first_bytes;               ///< Of the patterns, if it does.
  std::vector<std::uint32_t> by_byte;  ///< The pattern that each byte is, if none is longer.
  /// The filters may reject a start with fewer bytes than this after it, though it could match.
  std::size_t reach = PrefixFilter::reach + 1;
  /// No pattern is shorter. An empty set keeps npos, so that no text is long enough to filter.
  std::size_t shortest = npos;
  std::size_t longest = 0;
  std::size_t shortest_word = 1;  ///< The length of the shortest first word, or 9 if that is less.
  double planned_cost = 0;        ///< In cycles per byte.
  FindKernel kernel;
};

}  // namespace pawl::detail
