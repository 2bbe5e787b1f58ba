// Compiles patterns that come from Python.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <string>
#include <vector>

#include "values.hpp"

namespace pawl::python {

/// What it takes to report matches in Python's units. Lengths count characters of a str.
struct Shape {
  Kind kind;
  std::size_t longest;
  std::shared_ptr<const std::vector<std::size_t>> lengths;
};

template <class Engine>
struct Compiled {
  Engine engine;
  Shape shape;
  nb::object source;  ///< A plain str or bytes, or a tuple of them, so it joins no cycle.
  bool ignore_case;
};

Compiled<Pattern> compile_pattern(nb::handle pattern, bool ignore_case);
Compiled<PatternSet> compile_set(nb::handle patterns, bool ignore_case);

/// Calls `use` with the compiled form of a Pattern, a PatternSet, one text or an iterable of texts.
template <class Use>
void with_compiled(nb::handle patterns, Use&& use) {
  if (nb::isinstance<Compiled<Pattern>>(patterns)) {
    use(nb::cast<const Compiled<Pattern>&>(patterns));
  } else if (nb::isinstance<Compiled<PatternSet>>(patterns)) {
    use(nb::cast<const Compiled<PatternSet>&>(patterns));
  } else if (is_text(patterns)) {
    use(compile_pattern(patterns, false));
  } else {
    use(compile_set(patterns, false));
  }
}

}  // namespace pawl::python
