// The SIMD code for one pattern, as the rest of the library sees it: one table of functions per
// back end.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/detail/callback.hpp>
#include <pawl/match.hpp>
#include <span>
#include <string_view>

#include "kmp/cursor.hpp"
#include "simd/backend.hpp"

namespace pawl::detail {

struct CompiledPattern;

/// Searches for a compiled pattern that is not empty.
struct PatternKernels {
  /// Requires from <= text.size().
  std::size_t (*find)(const CompiledPattern&, std::string_view text, std::size_t from);
  std::size_t (*rfind)(const CompiledPattern&, std::string_view text);
  std::size_t (*count)(const CompiledPattern&, std::string_view text, Overlap);
  /// Stores the next offsets in `room` and returns how many; 0 only at the end of the text.
  std::size_t (*fetch)(const CompiledPattern&, std::string_view text, Overlap, PatternCursor&,
                       std::span<std::size_t> room);
  /// Searches the chunk that starts at stream offset `base`, and returns the bytes consumed.
  std::size_t (*feed)(const CompiledPattern&, std::string_view chunk, StreamCursor&,
                      std::uint64_t base, const OnMatch&);
};

struct KmpKernels {
  PatternKernels exact;
  PatternKernels folded;

  /// Searches for a pattern that is not compiled and not empty.
  std::size_t (*find_once)(std::string_view text, std::string_view pattern, std::size_t from);
  std::size_t (*rfind_once)(std::string_view text, std::string_view pattern);
  std::size_t (*count_once)(std::string_view text, std::string_view pattern, Overlap);
};

/// Where the one-shot kernels hand over a search that they give up.
std::size_t find_compiled(std::string_view text, std::string_view pattern, std::size_t from);
std::size_t rfind_compiled(std::string_view text, std::string_view pattern);
std::size_t count_compiled(std::string_view text, std::string_view pattern, Overlap overlap);

const KmpKernels& choose_kmp_kernels() noexcept;

inline const KmpKernels& kmp_kernels() noexcept {
  static const KmpKernels& chosen = choose_kmp_kernels();
  return chosen;
}

}  // namespace pawl::detail
