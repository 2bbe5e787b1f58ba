// Replacer and Redactor in one call, for a text that is all in memory.
#pragma once

#include <initializer_list>
#include <pawl/bytes.hpp>
#include <pawl/pattern_set.hpp>
#include <pawl/redactor.hpp>
#include <pawl/replacer.hpp>
#include <string>
#include <string_view>
#include <utility>

namespace pawl {
namespace detail {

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

/// The text with the leftmost, then longest, occurrences of a Pattern or PatternSet replaced.
/// `replacements` is one string for all, or a list with one per pattern. Throws as Replacer does.
template <class Patterns = PatternSet, class Replacements = std::initializer_list<Bytes>>
[[nodiscard]] std::string replace(Bytes text, const Patterns& patterns,
                                  Replacements&& replacements) {
  return detail::filtered(text, Replacer(patterns, std::forward<Replacements>(replacements)));
}

/// The text with every occurrence masked. Those that share a byte become one mask.
template <class Patterns = PatternSet>
[[nodiscard]] std::string redact(Bytes text, const Patterns& secrets, Bytes mask = "***") {
  return detail::filtered(text, Redactor(secrets, mask));
}

}  // namespace pawl
