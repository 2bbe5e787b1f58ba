// Where a search stands. Plain data, so that iterators and streams copy it without allocating.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/lookahead.hpp>

namespace pawl::detail {

/// What one search has learnt about its text: which pattern positions the vector skip tests.
struct Probes {
  static constexpr std::size_t capacity = 16;
  std::array<std::uint32_t, capacity> positions{};
  std::uint32_t count = 0;
  std::uint32_t replacements = 0;
  std::int64_t lifetime = 0;   ///< Bytes left until the search starts over from its first choice.
  std::int64_t penalty = 0;    ///< The debt that one false candidate adds.
  std::int64_t debt = 0;       ///< Rises with false candidates, falls with text skipped.
  std::int64_t gram_debt = 0;  ///< The same for the hits and misses of the gram filter.
};

/// KMP's state: the `matched` bytes before `position` equal the start of the pattern.
struct PatternCursor {
  std::size_t position = 0;
  std::size_t matched = 0;
  Probes probes;
};

/// Aho-Corasick's state: the bytes before `position` spell the trie node `node`.
struct SetCursor {
  PatternCursor single;  ///< Used instead by a set of one.
  std::size_t position = 0;
  std::uint32_t node = 0;
  std::uint32_t unreported = 0;  ///< Where to resume among the matches that `node` owes.
  std::int64_t debt = 0;         ///< What the filter has cost, less what it has saved.
  std::uint32_t dense_left = 0;  ///< Bytes to read without the filter before trying it again.
  Lookahead ahead;
};

}  // namespace pawl::detail
