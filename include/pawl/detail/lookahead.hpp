// What the search for a set has worked out about the text ahead of it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace pawl::detail {

/// Lets a search stop after a few matches without wasting the stretch that it has filtered.
/// It is only a cache, so a copy starts empty, and making one does not touch the arrays.
struct Lookahead {
  static constexpr std::size_t capacity = 1024;

  Lookahead() noexcept {}  // NOLINT(modernize-use-equals-default): that would zero the arrays.
  Lookahead(const Lookahead& /*other*/) noexcept {}
  Lookahead& operator=(const Lookahead& other) noexcept {
    if (this != &other) clear();
    return *this;
  }
  ~Lookahead() = default;

  void clear() noexcept {
    origin = start = end = 0;
    next = count = blocks = 0;
  }

  std::size_t origin = 0;  ///< Where the filter began.
  std::size_t start = 0;   ///< The bounds of the stretch.
  std::size_t end = 0;
  std::uint32_t next = 0;  ///< The candidates that are left.
  std::uint32_t count = 0;
  std::uint32_t blocks = 0;  ///< The size of the next stretch; 0 before the first.
  /// Two words for each candidate of the filter, or one for each state that the step table reached.
  std::array<std::uint32_t, capacity + 1> words;
  std::array<std::uint64_t, capacity / 64> hits;  ///< The bytes at which those report.
};

}  // namespace pawl::detail
