// Replacements and masks that come from Python.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "patterns.hpp"
#include "values.hpp"

namespace pawl::python {

/// Once made, it needs no GIL, except for source().
class Replacements {
 public:
  /// `given` is one text for all patterns, an iterable with one for each, or a mapping from each.
  Replacements(const Patterns& patterns, nb::handle given, Kind kind);

  /// The argument `mask`, as the one replacement for all.
  static Replacements of_mask(nb::handle mask, Kind kind);

  /// The kind that was given, or if that was open, the replacements' own.
  [[nodiscard]] Kind kind() const { return kind_; }

  [[nodiscard]] std::string_view operator[](std::size_t pattern) const {
    return texts_[for_all_ ? 0 : pattern];
  }

  [[nodiscard]] const std::vector<std::string>& texts() const { return texts_; }

  /// Gives `use(one string or a list of them)`, as the library takes replacements.
  template <class Use>
  [[nodiscard]] auto apply(Use use) const {
    return for_all_ ? use(texts_[0]) : use(texts_);
  }

  /// A text or a list of them, which would make these again.
  [[nodiscard]] nb::object source() const;

 private:
  Replacements(std::string text, Kind kind)
      : kind_(kind), for_all_(true), texts_{std::move(text)} {}

  void add(nb::handle replacement, const char* role);

  Kind kind_;
  bool for_all_;
  std::vector<std::string> texts_;
};

/// For patterns that came without replacements. Raises TypeError unless they are a mapping.
nb::handle pairs_in(nb::handle patterns);

/// The argument `mask`, which settles `kind` if the patterns left it open.
std::string mask_of(nb::handle mask, Kind& kind);

}  // namespace pawl::python
