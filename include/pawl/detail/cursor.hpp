// Where a search stands. Plain data, so that iterators and streams copy it without allocating.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace pawl::detail {

/// The pattern positions that the vector skip tests, and what it has seen of their worth.
struct Probes {
  static constexpr std::size_t capacity = 8;
  std::array<std::uint32_t, capacity> positions{};
  std::uint32_t count = 0;  ///< 0 until the search takes the pattern's first choice.
  std::uint32_t lessons = 0;
  std::int64_t debt = 0;  ///< Rises with false candidates, falls with text skipped.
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
};

}  // namespace pawl::detail
