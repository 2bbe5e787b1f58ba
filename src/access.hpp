// Lets the library, and nobody else, reach what a Pattern or PatternSet compiled.
#pragma once

namespace pawl::detail {

struct Access {
  template <class Patterns>
  static const auto& compiled(const Patterns& patterns) noexcept {
    return patterns.compiled_;
  }
};

}  // namespace pawl::detail
