// All that there is to show about one pattern and text: the tables, and every comparison made.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace pawl::explain {

enum class Method { lps, knuth, naive };

inline constexpr std::array methods{Method::lps, Method::knuth, Method::naive};

const char* name_of(Method method);

/// A table entry, by the name and index under which it is printed.
struct Entry {
  const char* table;
  std::size_t index;
  std::ptrdiff_t value;
};

/// One comparison, of text[i] with pattern[j], and what followed from it.
struct Step {
  std::size_t i = 0;
  std::size_t j = 0;
  bool equal = false;
  /// Whether it completed an occurrence.
  bool match = false;
  /// How far the pattern then slid.
  std::size_t shift = 0;
  /// After a slide, how many characters are known to match without being compared again.
  std::size_t kept = 0;
  /// The entry that decided the slide, if one did.
  std::optional<Entry> fallback;

  /// Where the pattern's first character lay in the text.
  [[nodiscard]] std::size_t start() const { return i - j; }
};

using Trace = std::vector<Step>;

struct Lesson {
  std::u32string pattern;
  std::optional<std::u32string> text;
  Method method = Method::lps;
  bool ignore_case = false;
  /// Both have m + 1 entries. `borders` is -1 followed by the LPS table.
  std::vector<std::ptrdiff_t> borders;
  std::vector<std::ptrdiff_t> failure;
  /// The building of the LPS table, in which the pattern is its own text.
  Trace building;
  std::array<Trace, methods.size()> searches;

  [[nodiscard]] const Trace& search(Method by) const {
    return searches.at(static_cast<std::size_t>(by));
  }
  [[nodiscard]] std::vector<std::ptrdiff_t> lps() const {
    return {borders.begin() + 1, borders.end()};
  }
  [[nodiscard]] std::size_t period() const {
    return pattern.size() - static_cast<std::size_t>(borders.back());
  }
  [[nodiscard]] std::vector<std::size_t> matches() const;
};

/// Runs all three methods. The pattern must not be empty.
Lesson make_lesson(std::u32string pattern, std::optional<std::u32string> text, Method method,
                   bool ignore_case);

}  // namespace pawl::explain
