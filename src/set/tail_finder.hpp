// Finds where the patterns may end. If they start with runs of one byte, such as indentation, every
// byte of such a run in the text is a candidate start, but their ends may still be rare.
#pragma once

#include <algorithm>
#include <cstddef>
#include <pawl/detail/byte_list.hpp>

#include "set/finder.hpp"

namespace pawl::detail {

struct TailFinder {
  static constexpr std::size_t max_size = 8;

  TailFinder(const ByteList& patterns, bool fold)
      : tails(tails_of(patterns)), finder(tails, fold, {}, duplicates) {}
  TailFinder(const TailFinder&) = delete;
  TailFinder& operator=(const TailFinder&) = delete;
  ~TailFinder() = default;

  [[nodiscard]] std::size_t memory_usage() const noexcept {
    return sizeof *this + tails.memory_usage() + heap_size(duplicates) + finder.memory_usage();
  }

  ByteList tails;
  Duplicates duplicates;
  Finder finder;

 private:
  static ByteList tails_of(const ByteList& patterns) {
    ByteList list;
    for (std::size_t i = 0; i < patterns.size(); ++i) {
      list.push_back(
          patterns[i].substr(patterns[i].size() - std::min(patterns[i].size(), max_size)));
    }
    list.pad();
    return list;
  }
};

}  // namespace pawl::detail
