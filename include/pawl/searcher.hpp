// KMP as a searcher for std::search.
#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <iterator>
#include <pawl/detail/assignable.hpp>
#include <pawl/detail/elements.hpp>
#include <pawl/detail/kmp.hpp>
#include <utility>
#include <vector>

namespace pawl {
namespace detail {

/// By C++20's definition or by the older one: each admits iterators that the other does not.
template <class Iterator>
concept Multipass = std::forward_iterator<Iterator> ||
                    std::derived_from<typename std::iterator_traits<Iterator>::iterator_category,
                                      std::forward_iterator_tag>;

}  // namespace detail

/// Finds the first occurrence in at most 2n comparisons. Forward iterators suffice.
/// Keeps its own copy of the pattern. `equal` must be an equivalence relation.
template <class PatternIterator, class Equal = std::equal_to<>>
class Searcher {
 public:
  constexpr Searcher(PatternIterator first, PatternIterator last, Equal equal = {})
      : pattern_(first, last),
        equal_(std::move(equal)),
        table_(detail::knuth_table(pattern_, equal_)) {}

  template <detail::RangeOrString Sequence>
  constexpr explicit Searcher(Sequence&& pattern, Equal equal = {})
      : pattern_(detail::copy_elements<std::iter_value_t<PatternIterator>>(pattern)),
        equal_(std::move(equal)),
        table_(detail::knuth_table(pattern_, equal_)) {}

  /// The bounds of the first occurrence, or {last, last}.
  template <class Iterator>
  constexpr std::pair<Iterator, Iterator> operator()(Iterator first, Iterator last) const {
    constexpr bool can_go_back = detail::Multipass<Iterator>;
    static_assert(
        can_go_back,
        "pawl: Searcher cannot go back in text that is read only once, so use pawl::Matcher");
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

// Two pointers are the bounds of a pattern, not a C string and a predicate.
template <detail::RangeOrString Sequence, class Equal = std::equal_to<>>
  requires(!std::input_iterator<Equal>)
Searcher(Sequence&&, Equal = {}) -> Searcher<const detail::ElementOf<Sequence>*, Equal>;

}  // namespace pawl
