// Textbook Knuth-Morris-Pratt, for any element type.
//
// The state is one number: how many elements of the pattern match the end of the text so far.
// A comparison either consumes a text element or shortens the match, and the match grows by at
// most one per element. So n elements cost at most 2n comparisons.
//
// Both kinds of table have m + 1 entries. Entry j is the matched length to try next when
// pattern[j] mismatches, or -1 for "advance the text". Entry m is where to resume after a match.
#pragma once

#include <cstddef>
#include <vector>

namespace pawl::detail {

/// The observer of a search that nobody watches. `pawl --explain` passes one that records.
struct Unobserved {
  /// The current text element was compared with pattern[index].
  constexpr void compared(std::size_t /*index*/, bool /*equal*/) const {}
  /// Table entry `from`, whose value is `to`, became the matched length.
  constexpr void fell_back(std::size_t /*from*/, std::ptrdiff_t /*to*/) const {}
};

/// Consumes one element and returns the new matched length. Requires matched < pattern.size().
template <class Elements, class Table, class Element, class Equal, class Observer = Unobserved>
constexpr std::size_t extend_match(const Elements& pattern, const Table& table, std::size_t matched,
                                   const Element& element, Equal&& equal,
                                   Observer&& observer = {}) {
  while (true) {
    const bool same = static_cast<bool>(equal(element, pattern[matched]));
    observer.compared(matched, same);
    if (same) return matched + 1;
    const std::ptrdiff_t shorter = table[matched];
    observer.fell_back(matched, shorter);
    if (shorter < 0) return 0;
    matched = static_cast<std::size_t>(shorter);
  }
}

/// One step of a search for a non-empty pattern. True when an occurrence ends at `element`.
template <class Elements, class Table, class Element, class Equal, class Observer = Unobserved>
constexpr bool search_step(const Elements& pattern, const Table& table, std::size_t& matched,
                           const Element& element, Equal&& equal, Observer&& observer = {}) {
  matched = detail::extend_match(pattern, table, matched, element, equal, observer);
  if (matched < pattern.size()) return false;
  observer.fell_back(matched, table[matched]);
  matched = static_cast<std::size_t>(table[matched]);
  return true;
}

/// Morris and Pratt's table: entry j is the length of the longest border of the first j elements.
/// It is the search itself, run over the pattern from its second element on.
template <class Index = std::ptrdiff_t, class Elements, class Equal, class Observer = Unobserved>
constexpr std::vector<Index> border_table(const Elements& pattern, Equal&& equal,
                                          Observer&& observer = {}) {
  std::vector<Index> table(pattern.size() + 1, 0);
  table[0] = -1;
  std::size_t matched = 0;
  for (std::size_t i = 1; i < pattern.size(); ++i) {
    matched = detail::extend_match(pattern, table, matched, pattern[i], equal, observer);
    table[i + 1] = static_cast<Index>(matched);
  }
  return table;
}

/// Knuth's table: leaves out each border that would repeat the comparison that just failed.
template <class Index = std::ptrdiff_t, class Elements, class Equal>
constexpr std::vector<Index> knuth_table(const Elements& pattern, Equal&& equal) {
  std::vector<Index> table = detail::border_table<Index>(pattern, equal);
  for (std::size_t j = 1; j < pattern.size(); ++j) {
    const auto border = static_cast<std::size_t>(table[j]);
    if (equal(pattern[j], pattern[border])) table[j] = table[border];
  }
  return table;
}

}  // namespace pawl::detail
