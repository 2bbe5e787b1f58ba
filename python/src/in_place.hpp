// Searches a wide str where it lies, with patterns compiled in its own width.
//
// The library sees bytes, so it may also find a pattern astride two characters. One pattern has at
// most one hit for each byte, and those are skipped. A set may have many, and one may hide a true
// occurrence, so its search gives up at the first and the caller searches UTF-8 instead.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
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
      : shift_(static_cast<unsigned>(std::countr_zero(width))), set_(widened(patterns, width)) {}

  /// Calls `take(Match)`, in characters, until it returns false. Returns false if it gave up.
  template <class Take>
  bool for_each(std::string_view storage, Overlap overlap, Take take) const {
    const bool skips = indices_.size() == 1 && shift_ != 0;
    const std::uint64_t astride = (std::uint64_t{1} << shift_) - 1;
    std::uint64_t free_from = 0;
    for (const Match hit : set_.find_all(storage, skips ? Overlap::yes : overlap)) {
      if ((hit.offset & astride) != 0) {
        if (skips) continue;
        return false;
      }
      if (hit.offset < free_from) continue;
      if (overlap == Overlap::no) free_from = hit.offset + hit.length;
      if (!take(Match{hit.offset >> shift_, hit.length >> shift_, indices_[hit.pattern]})) break;
    }
    return true;
  }

  /// Nothing if it gave up.
  [[nodiscard]] std::optional<std::size_t> count(std::string_view storage, Overlap overlap) const {
    if (shift_ == 0) return set_.count(storage, overlap);
    std::size_t total = 0;
    const auto add = [&total](const Match& /*match*/) { return ++total != 0; };
    return for_each(storage, overlap, add) ? std::optional(total) : std::nullopt;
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
