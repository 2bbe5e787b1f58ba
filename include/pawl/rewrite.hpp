// Replacer and Redactor in one call, for a text that is all in memory.
#pragma once

#include <pawl/detail/export.h>

#include <concepts>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <pawl/bytes.hpp>
#include <pawl/detail/callback.hpp>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <pawl/redactor.hpp>
#include <pawl/replacer.hpp>
#include <string>
#include <string_view>
#include <type_traits>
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

/// Refers to a list of strings that can be read by index.
struct StringsRef {
  template <class List>
  explicit StringsRef(const List& strings) noexcept
      : list(&strings), size(std::size(strings)), at([](const void* erased, std::size_t index) {
          const List& own = *static_cast<const List*>(erased);
          if constexpr (std::same_as<List, ByteList>) {
            return own[index];
          } else {
            return Bytes(std::ranges::data(own)[index]).view();
          }
        }) {}

  const void* list;
  std::size_t size;
  std::string_view (*at)(const void* list, std::size_t index);
};

/// Refers to the engine of either class. Throws std::invalid_argument for an empty pattern.
struct PAWL_EXPORT Rewriter {
  explicit Rewriter(const Pattern& pattern);
  explicit Rewriter(const PatternSet& set);

  [[nodiscard]] std::string replace(std::string_view text, std::string_view replacement) const;
  [[nodiscard]] std::string replace(std::string_view text, const StringsRef& replacements) const;
  [[nodiscard]] std::string redact(std::string_view text, std::string_view mask) const;
  void each_leftmost(std::string_view text, OnMatch on_match) const;

  const Engine& engine;
};

}  // namespace detail

/// The text with the leftmost, then longest, occurrences replaced. `patterns` is a Pattern, a
/// PatternSet, one string or a list of them; strings are compiled on every call.
///
/// `replacements` is one string for all, a list with one per pattern, or a function
/// `(std::string_view matched, const Match&)` that returns a string. Throws as Replacer does.
template <class Patterns = PatternSet, class Replacements = std::initializer_list<Bytes>>
[[nodiscard]] std::string replace(Bytes text, const Patterns& patterns,
                                  Replacements&& replacements) {
  const auto& compiled = detail::compiled(patterns);
  const detail::Rewriter rewriter(compiled);
  if constexpr (std::invocable<Replacements&, std::string_view, const Match&>) {
    std::string result;
    std::size_t copied = 0;
    const auto substitute = [&](const Match& match) {
      const auto start = static_cast<std::size_t>(match.offset);
      result += text.view().substr(copied, start - copied);
      result +=
          Bytes(std::invoke(replacements, text.view().substr(start, match.length), match)).view();
      copied = start + match.length;
    };
    rewriter.each_leftmost(text.view(), detail::OnMatch::to(substitute));
    result += text.view().substr(copied);
    return result;
  } else if constexpr (detail::RangeOfBytes<Replacements> &&
                       std::ranges::contiguous_range<const std::remove_cvref_t<Replacements>>) {
    return rewriter.replace(text.view(), detail::StringsRef(replacements));
  } else if constexpr (detail::RangeOfBytes<Replacements>) {
    return rewriter.replace(text.view(),
                            detail::StringsRef(detail::ByteList::copy_of(replacements)));
  } else {
    return rewriter.replace(text.view(), Bytes(replacements).view());
  }
}

/// The text with every occurrence masked. Those that share a byte become one mask.
template <class Patterns = PatternSet>
[[nodiscard]] std::string redact(Bytes text, const Patterns& secrets, Bytes mask = "***") {
  return detail::Rewriter(detail::compiled(secrets)).redact(text.view(), mask.view());
}

}  // namespace pawl
