// Turns what a caller passes as a generic pattern into a vector of its elements.
#pragma once

#include <concepts>
#include <cstddef>
#include <iterator>
#include <pawl/detail/standard.hpp>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace pawl::detail {

template <class T>
concept Character = std::same_as<T, char> || std::same_as<T, wchar_t> || std::same_as<T, char8_t> ||
                    std::same_as<T, char16_t> || std::same_as<T, char32_t>;

template <class T>
using Pointee = std::remove_cv_t<std::remove_pointer_t<std::decay_t<T>>>;

template <class T>
concept CString = std::is_pointer_v<std::decay_t<T>> && Character<Pointee<T>>;

template <class T>
concept RangeOrString = CString<T> || std::ranges::input_range<T>;

/// Up to the first NUL, or the whole array if it has none.
template <class Char, std::size_t Size>
constexpr std::basic_string_view<Char> c_string(const Char (&array)[Size]) noexcept {
  const Char* const nul = std::char_traits<Char>::find(array, Size, Char());
  return {array, nul == nullptr ? Size : static_cast<std::size_t>(nul - array)};
}

/// A C string stands for its characters without the terminator, and a null one is empty. A range
/// stands for itself.
template <class Sequence>
constexpr decltype(auto) as_range(Sequence& sequence) {
  if constexpr (!CString<Sequence>) {
    return (sequence);
  } else if constexpr (std::is_bounded_array_v<Sequence>) {
    return detail::c_string(sequence);
  } else {
    using View = std::basic_string_view<Pointee<Sequence>>;
    return sequence == nullptr ? View() : View(sequence);
  }
}

template <class Sequence>
using ElementOf = std::ranges::range_value_t<decltype(detail::as_range(std::declval<Sequence&>()))>;

template <class Element, class Sequence>
constexpr std::vector<Element> copy_elements(Sequence& sequence) {
  std::vector<Element> elements;
  for (auto&& element : detail::as_range(sequence))
    elements.push_back(static_cast<Element>(element));
  return elements;
}

}  // namespace pawl::detail
