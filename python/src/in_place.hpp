// Searches a wide str where it lies, with patterns compiled in its own width.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <pawl/pattern_set.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "values.hpp"

namespace pawl::python {

class InPlace {
 public:
  /// In characters. More could pass the library's limits once they are widened.
  static constexpr std::size_t size_limit = std::size_t{1} << 24U;

  /// `patterns` are str. Only this needs the GIL.
  InPlace(const nb::tuple& patterns, unsigned width)
      : shift_(static_cast<unsigned>(std::countr_zero(width))),
        set_(widened(patterns, width), Options{.element_size = width}) {}

  [[nodiscard]] const PatternSet& set() const { return set_; }

  /// A match of set(), in characters and with the index of the pattern as it was given.
  [[nodiscard]] Match converted(const Match& match) const {
    return {match.offset >> shift_, match.length >> shift_, indices_[match.pattern]};
  }

 private:
  // Leaves out the patterns that a text of this width cannot hold.
  std::deque<std::string> widened(const nb::tuple& patterns, unsigned width) {
    std::deque<std::string> stored;
    for (std::size_t index = 0; index < patterns.size(); ++index) {
      Text pattern(patterns[index], Kind::str, "a pattern");
      if (const auto storage = pattern.in_width(width)) {
        stored.emplace_back(*storage);
        indices_.push_back(index);
      }
    }
    return stored;
  }

  unsigned shift_;
  std::vector<std::size_t> indices_;  // For each pattern of set_, its place among all.
  PatternSet set_;
};

}  // namespace pawl::python
