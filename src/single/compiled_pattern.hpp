// Everything that the engine knows about one pattern before it sees a text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/match.hpp>
#include <string_view>
#include <vector>

#include "single/gram_filter.hpp"
#include "single/probes.hpp"

namespace pawl::detail {

struct PatternKernels;

struct CompiledPattern {
  /// Zeros on both sides of the bytes, so that a whole vector can be loaded at any of them.
  static constexpr std::size_t padding = 64;

  /// The pattern as read from one end. rfind is the same search, reading everything backward.
  struct Reading {
    std::vector<std::int32_t> failure;  ///< Knuth's table.
    FirstProbes first_probes{};
  };

  CompiledPattern(std::string_view pattern, Case letter_case);

  /// In lower case if the search folds.
  [[nodiscard]] const std::uint8_t* bytes() const noexcept { return padded.data() + padding; }

  std::size_t size;
  const PatternKernels* kernels = nullptr;
  std::vector<std::uint8_t> padded;
  Reading forward;
  Reading backward;
  GramFilter grams;
};

}  // namespace pawl::detail
