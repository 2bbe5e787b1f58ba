// Everything that the engine knows about one pattern before it sees a text.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <pawl/match.hpp>
#include <string_view>
#include <vector>

#include "base/memory.hpp"
#include "kmp/gram_filter.hpp"
#include "kmp/probes.hpp"

namespace pawl::detail {

struct PatternKernels;

struct CompiledPattern {
  /// Zeros on both sides of the bytes, so that a whole vector can be loaded at any of them.
  static constexpr std::size_t padding = 64;

  /// The pattern as read from one end. rfind is the same search, reading everything backward.
  struct Reading {
    const std::int32_t* failure = nullptr;  ///< Knuth's table.
    FirstProbes first_probes{};
  };

  CompiledPattern(std::string_view pattern, Case letter_case);
  // It points into its own storage.
  CompiledPattern(const CompiledPattern&) = delete;
  CompiledPattern& operator=(const CompiledPattern&) = delete;
  CompiledPattern(CompiledPattern&&) = default;
  CompiledPattern& operator=(CompiledPattern&&) = default;
  ~CompiledPattern() = default;

  /// In lower case if the search folds.
  [[nodiscard]] const std::uint8_t* bytes() const noexcept { return bytes_; }

  [[nodiscard]] std::size_t memory_usage() const noexcept {
    return heap_size(storage_, grams.places);
  }

  std::size_t size;
  const PatternKernels* kernels = nullptr;
  Reading forward;
  Reading backward;
  GramFilter grams;
  std::array<bool, 256> holds{};  ///< By byte value.

 private:
  std::vector<std::int32_t> storage_;
  const std::uint8_t* bytes_ = nullptr;
};

}  // namespace pawl::detail
