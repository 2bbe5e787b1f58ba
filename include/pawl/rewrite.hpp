// Replacer and Redactor in one call, for a text that is all in memory.
#pragma once

#include <concepts>
#include <initializer_list>
#include <pawl/bytes.hpp>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <pawl/redactor.hpp>
#include <pawl/replacer.hpp>
#include <string>
#include <string_view>
#include <utility>

namespace pawl {
namespace detail {

/// Compiles one string or a list of them, and passes on what is compiled already.
template <class Patterns>
decltype(auto) compiled(const Patterns& patterns) {
  if constexpr (std::convertible_to<const Patterns&, Bytes>) {
    return Pattern(patterns);
  } else if constexpr (RangeOfBytes<const Patterns&>) {
    return PatternSet(patterns);
  } else {
    return patterns;
  }
}

template <class Filter>
std::string filtered(Bytes text, Filter filter) {
  std::string result;
  result.reserve(text.view().size());
  const auto append = [&result](std::string_view piece) { result += piece; };
  filter.feed(text, append);
  filter.finish(append);
  return result;
}

}  // namespace detail

/// The text with the leftmost, then longest, occurrences replaced. `patterns` is a Pattern, a
/// PatternSet, one string or a list of them. `replacements` is one string for all, or a list with
/// one per pattern. Throws as Replacer does.
template <class Patterns = PatternSet, class Replacements = std::initializer_list<Bytes>>
[[nodiscard]] std::string replace(Bytes text, const Patterns& patterns,
                                  Replacements&& replacements) {
  return detail::filtered(
      text, Replacer(detail::compiled(patterns), std::forward<Replacements>(replacements)));
}

/// The text with every occurrence masked. Those that share a byte become one mask.
template <class Patterns = PatternSet>
[[nodiscard]] std::string redact(Bytes text, const Patterns& secrets, Bytes mask = "***") {
  return detail::filtered(text, Redactor(detail::compiled(secrets), mask));
}

}  // namespace pawl
