// The keyword arguments that decide what counts as a match.
#pragma once

#include <cstddef>
#include <pawl/options.hpp>
#include <span>
#include <string_view>

#include "calls.hpp"
#include "values.hpp"

namespace pawl::python {

struct Rules : Options {
  Kind dtype = Kind::either;  ///< One of the integer kinds, if it was given.

  /// These rules, changed by each option that is not None. `ignore_case` is the argument at
  /// `case_index`, and `whole_words` the next.
  [[nodiscard]] Rules with(const Arguments& given, std::size_t case_index) const;

  /// Every option by its name in Python.
  [[nodiscard]] nb::dict keywords() const;
  static Rules from_keywords(const nb::dict& keywords);

  [[nodiscard]] bool whole_words() const { return boundary != Boundary::none; }

  /// Whether several characters may make one unit, or a character none.
  [[nodiscard]] bool joins_characters() const {
    return normalization != Normalization::none || ignore_accents || any_space || !skip.empty();
  }

  /// Whether the bytes around an occurrence can decide if it is one.
  [[nodiscard]] bool look_around() const {
    return whole_words() || letter_case == Case::unicode_insensitive || joins_characters() ||
           !equate.empty();
  }

  /// How many characters on each side of an occurrence can decide that.
  [[nodiscard]] std::size_t context() const {
    return joins_characters() ? 2048 : whole_words() ? 1 : 0;
  }

  /// If true, the character joins none before it and is not skipped, so that what comes before it
  /// makes no difference to what comes after. It errs towards false.
  [[nodiscard]] bool stands_alone(std::string_view character) const;

  [[nodiscard]] bool exact() const {
    return !look_around() && letter_case == Case::sensitive && !is_integer(dtype);
  }

  /// Whether an option gives NUL a meaning, so that it cannot keep two texts apart.
  [[nodiscard]] bool mention_nul() const;

  bool operator==(const Rules& other) const;
};

/// Warns if the rules fold only ASCII, and one of these str patterns has a letter whose cases
/// they leave unequal.
void warn_of_unfolded(const Rules& rules, std::span<const std::string_view> utf8);

/// For a pattern that Text::has_wide_items.
void warn_of_missing_dtype();

}  // namespace pawl::python
