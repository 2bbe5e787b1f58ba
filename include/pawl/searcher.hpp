// KMP as a searcher for std::search.
#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <iterator>
#include <memory>
#include <pawl/detail/assignable.hpp>
#include <pawl/detail/elements.hpp>
#include <pawl/detail/kmp.hpp>
#include <pawl/detail/prefilter.hpp>
#include <type_traits>
#include <utility>
#include <vector>

namespace pawl {
namespace detail {

/// By C++20's definition or by the older one: each admits iterators that the other does not.
template <class Iterator>
concept Multipass = std::forward_iterator<Iterator> ||
                    std::derived_from<typename std::iterator_traits<Iterator>::iterator_category,
                                      std::forward_iterator_tag>;

template <class Equal, class Text>
concept DefaultEquality =
    std::same_as<Equal, std::equal_to<>> || std::same_as<Equal, std::equal_to<Text>> ||
    std::same_as<Equal, std::ranges::equal_to>;

/// An array of integers that are not volatile, compared by ==.
template <class Iterator, class Element, class Equal>
concept Prefilterable =
    std::contiguous_iterator<Iterator> && IntegerLike<std::iter_value_t<Iterator>> &&
    !std::is_volatile_v<std::remove_reference_t<std::iter_reference_t<Iterator>>> &&
    IntegerLike<Element> && DefaultEquality<Equal, std::iter_value_t<Iterator>>;

}  // namespace detail

/// Finds the first occurrence in O(n) time. Forward iterators suffice. Keeps its own copy of the
/// pattern. `equal` must be an equivalence relation, and is called at most 2n times.
/// With the default equality, contiguous integers are searched with a vectorised prefilter.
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
    if constexpr (detail::Prefilterable<Iterator, std::iter_value_t<PatternIterator>, Equal>) {
      using Distance = std::iter_difference_t<Iterator>;
      const auto size = static_cast<std::size_t>(last - first);
      if (size < pattern_.size()) return {last, last};
      const std::size_t start = find_with_prefilter(std::to_address(first), size);
      if (start == size) return {last, last};
      first += static_cast<Distance>(start);
      return {first, first + static_cast<Distance>(pattern_.size())};
    } else {
      return find_by_steps(first, last);
    }
  }

 private:
  template <class Iterator>
  constexpr std::pair<Iterator, Iterator> find_by_steps(Iterator first, Iterator last) const {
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

  /// The offset of the first occurrence, or `size`. The pattern is no longer than the text.
  template <class Text>
  constexpr std::size_t find_with_prefilter(const Text* text, std::size_t size) const {
    const Text* const end = text + size;
    const Text* const last_window = end - pattern_.size();
    for (const Text* at = text; at <= last_window;) {
      at = detail::next_candidate(at, last_window + 1, pattern_.data(), pattern_.size());
      if (at > last_window) break;
      // KMP reads at least a block, which pays for the prefilter's false alarm. It hands back a
      // partial match only if that is under an eighth of what it read, so the search is linear.
      constexpr std::size_t block = detail::prefilter_block_bytes / sizeof(Text);
      std::size_t matched = 0;
      for (std::size_t read = 0; read < block + 8 * matched; ++read) {
        if (at == end) return size;
        matched = detail::extend_match(pattern_, table_, matched, *at++, equal_);
        if (matched == pattern_.size()) return static_cast<std::size_t>(at - text) - matched;
      }
      at -= matched;
    }
    return size;
  }

  std::vector<std::iter_value_t<PatternIterator>> pattern_;
  detail::Assignable<Equal> equal_;
  std::vector<std::ptrdiff_t> table_;
};

// Two pointers are the bounds of a pattern, not a C string and a predicate.
template <detail::RangeOrString Sequence, class Equal = std::equal_to<>>
  requires(!std::input_iterator<Equal>)
Searcher(Sequence&&, Equal = {}) -> Searcher<const detail::ElementOf<Sequence>*, Equal>;

}  // namespace pawl
