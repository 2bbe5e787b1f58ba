// KMP one element at a time: token ids, input iterators, events.
#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <pawl/detail/assignable.hpp>
#include <pawl/detail/elements.hpp>
#include <pawl/detail/kmp.hpp>
#include <utility>
#include <vector>

namespace pawl {

/// Reports every occurrence, overlapping ones included, in at most 2n comparisons for n elements.
/// Keeps its own copy of the pattern. `equal` must be an equivalence relation.
template <class Element, class Equal = std::equal_to<>>
class Matcher {
 public:
  template <detail::RangeOrString Sequence>
  constexpr explicit Matcher(Sequence&& pattern, Equal equal = {})
      : pattern_(detail::copy_elements<Element>(pattern)),
        equal_(std::move(equal)),
        table_(detail::knuth_table(pattern_, equal_)) {}

  constexpr Matcher(std::initializer_list<Element> pattern, Equal equal = {})
      : Matcher(std::vector<Element>(pattern), std::move(equal)) {}

  /// Consumes one element. True when an occurrence ends here; an empty pattern ends everywhere.
  constexpr bool push(const Element& element) {
    return pattern_.empty() || detail::search_step(pattern_, table_, matched_, element, equal_);
  }

  /// How many of the latest elements a later one could complete into an occurrence.
  [[nodiscard]] constexpr std::size_t pending() const noexcept { return matched_; }

  /// Forgets the elements pushed so far.
  constexpr void reset() noexcept { matched_ = 0; }

 private:
  std::vector<Element> pattern_;
  detail::Assignable<Equal> equal_;
  std::vector<std::ptrdiff_t> table_;
  std::size_t matched_ = 0;
};

template <detail::RangeOrString Sequence, class Equal = std::equal_to<>>
Matcher(Sequence&&, Equal = {}) -> Matcher<detail::ElementOf<Sequence>, Equal>;

}  // namespace pawl
