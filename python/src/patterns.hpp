// Patterns that come from Python, compiled.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <span>
#include <string_view>
#include <vector>

#include "in_place.hpp"
#include "values.hpp"

namespace pawl::python {

/// What it takes to report matches in Python's units. Lengths count characters of a str.
struct Shape {
  Kind kind = Kind::either;
  std::size_t longest = 0;
  std::shared_ptr<const std::vector<std::size_t>> lengths;

  [[nodiscard]] Match ending_at(std::uint64_t end, std::size_t pattern) const {
    const std::size_t length = (*lengths)[pattern];
    return {end - length, length, pattern};
  }
};

struct Rules {
  Case letter_case = Case::sensitive;
  Boundary boundary = Boundary::none;

  /// These rules, changed by whichever of the arguments is not None.
  [[nodiscard]] Rules with(nb::handle ignore_case, nb::handle whole_words) const;

  [[nodiscard]] nb::object ignore_case() const;
  [[nodiscard]] bool whole_words() const { return boundary == Boundary::word; }
  [[nodiscard]] bool exact() const { return *this == Rules(); }

  /// Whether the bytes around an occurrence can decide if it is one.
  [[nodiscard]] bool look_around() const {
    return whole_words() || letter_case == Case::unicode_insensitive;
  }

  friend bool operator==(const Rules&, const Rules&) = default;
};

/// Warns if the rules fold only ASCII, and one of these str patterns has another cased letter.
void warn_of_unfolded(Rules rules, std::span<const std::string_view> utf8);

/// A pattern is a set of one, which the library searches just as fast.
class Patterns {
 public:
  /// `source` is one text if `single`, else an iterable of them.
  Patterns(nb::handle source, bool single, Rules rules, bool warn);

  /// Plain str or bytes, so that they join no cycle.
  [[nodiscard]] const nb::tuple& sources() const { return sources_; }
  [[nodiscard]] nb::object source() const;
  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] Rules rules() const { return rules_; }
  [[nodiscard]] bool single() const { return single_; }

  /// The empty pattern occurs at every position, and has no engine.
  [[nodiscard]] bool occurs_everywhere() const { return !engine_; }

  /// For bytes and UTF-8. Raises ValueError for the empty pattern.
  [[nodiscard]] const PatternSet& engine() const;

  // These two compile at first use, and so need the GIL. What they return does not.

  [[nodiscard]] const Pattern& reversible() const;

  /// For this much of a wide str, or null if encoding it is the better way.
  [[nodiscard]] const InPlace* in_place(const Text& text, std::size_t size) const;

 private:
  nb::tuple sources_;
  Shape shape_;
  Rules rules_;
  bool single_;
  bool all_ascii_ = true;
  std::size_t total_size_ = 0;
  std::optional<PatternSet> engine_;
  mutable std::optional<Pattern> reversible_;
  mutable std::array<std::optional<InPlace>, 3> in_place_;  // By width.
};

/// The classes Pattern and PatternSet.
struct OnePattern : Patterns {
  OnePattern(nb::handle pattern, Rules rules, bool warn) : Patterns(pattern, true, rules, warn) {}
};
struct ManyPatterns : Patterns {
  ManyPatterns(nb::handle many, Rules rules, bool warn) : Patterns(many, false, rules, warn) {}
};

/// A Pattern or PatternSet, from one of those, one text or an iterable of texts.
nb::object compiled_from(nb::handle patterns, nb::handle ignore_case, nb::handle whole_words);
const Patterns& patterns_in(nb::handle compiled);

}  // namespace pawl::python
