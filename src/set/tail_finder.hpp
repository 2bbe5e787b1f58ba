// Finds where the patterns may end. If they start with runs of one byte, such as indentation, every
// byte of such a run in the text is a candidate start, but their ends may still be rare.
#pragma once

#include <algorithm>
#include <cstddef>
#include <pawl/detail/byte_list.hpp>
#include <string_view>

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
    // The leading run tells Teddy nothing, while a q-gram filter gains from any length.
    const std::size_t least = patterns.size() <= Teddy::max_patterns ? max_size / 2 : max_size;
    ByteList list;
    for (std::size_t i = 0; i < patterns.size(); ++i) {
      const std::string_view pattern = patterns[i];
      const std::size_t rest =
          pattern.size() - std::min(pattern.size(), pattern.find_first_not_of(pattern[0]));
      const std::size_t size = std::min(pattern.size(), std::clamp(rest, least, max_size));
      list.push_back(pattern.substr(pattern.size() - size));
    }
    list.pad();
    return list;
  }
};

}  // namespace pawl::detail
