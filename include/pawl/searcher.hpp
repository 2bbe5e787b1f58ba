// KMP as a searcher for std::search.
#pragma once

#include <cstddef>
#include <functional>
#include <iterator>
#include <pawl/detail/assignable.hpp>
#include <pawl/detail/kmp.hpp>
#include <utility>
#include <vector>

namespace pawl {

/// Finds the first occurrence in at most 2n comparisons. Forward iterators suffice.
/// Keeps its own copy of the pattern. `equal` must be an equivalence relation.
template <class PatternIterator, class Equal = std::equal_to<>>
class Searcher {
 public:
  constexpr Searcher(PatternIterator first, PatternIterator last, Equal equal = {})
      : pattern_(first, last),
        equal_(std::move(equal)),
        table_(detail::knuth_table(pattern_, equal_)) {}

  /// The bounds of the first occurrence, or {last, last}.
  template <class Iterator>
  constexpr std::pair<Iterator, Iterator> operator()(Iterator first, Iterator last) const {
    if (pattern_.empty()) return {first, first};
    std::size_t matched = 0;
    std::size_t consumed = 0;
    for (Iterator next = first; next != last;) {
      const bool found = detail::search_step(pattern_, table_, matched, *next, equal_);
      ++next;
      ++consumed;
      if (found) {
        std::advance(first, static_cast<std::ptrdiff_t>(consumed - pattern_.size()));
        return {first, next};
      }
    }
    return {last, last};
  }

 private:
  std::vector<std::iter_value_t<PatternIterator>> pattern_;
  detail::Assignable<Equal> equal_;
  std::vector<std::ptrdiff_t> table_;
};

}  // namespace pawl
