// The vector code as the rest of the library sees it: one table of functions per back end.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/detail/callback.hpp>
#include <pawl/detail/cursor.hpp>
#include <pawl/match.hpp>
#include <span>
#include <string_view>

namespace pawl::detail {

struct CompiledPattern;
struct LetterProbes;
struct SetKernels;

/// Windows are filtered a block at a time, one bit each, whatever the width of a vector.
inline constexpr std::size_t block_size = 64;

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
  std::size_t (*feed)(const CompiledPattern&, std::string_view chunk, Overlap, PatternCursor&,
                      std::uint64_t base, const OnMatch&);
};

/// A block of windows, with a bit for each that passes the probes, and for each that has a telltale
/// at the filter's reach.
struct LetterHit {
  std::size_t block;
  std::uint64_t windows;
  std::uint64_t telltales;
};

/// Tests the blocks that start from `block` to before `end`, at least one. Returns the first with a
/// bit set, or else the last.
using LetterKernel = LetterHit (*)(const LetterProbes&, const std::uint8_t* text, std::size_t block,
                                   std::size_t end);

struct Kernels {
  std::string_view name;
  PatternKernels exact;
  PatternKernels folded;

  /// Searches for a pattern that is not compiled and not empty.
  std::size_t (*find_once)(std::string_view text, std::string_view pattern, std::size_t from);
  std::size_t (*rfind_once)(std::string_view text, std::string_view pattern);
  std::size_t (*count_once)(std::string_view text, std::string_view pattern, Overlap);

  const SetKernels* sets;

  /// Null without a byte shuffle.
  LetterKernel (*letter_kernel)(const LetterProbes&, std::size_t level);
};

/// Where the one-shot kernels hand over a search that they give up.
std::size_t find_compiled(std::string_view text, std::string_view pattern, std::size_t from);
std::size_t rfind_compiled(std::string_view text, std::string_view pattern);
std::size_t count_compiled(std::string_view text, std::string_view pattern, Overlap overlap);

/// The back ends that this processor runs, best first.
std::span<const Kernels* const> usable_kernels() noexcept;

const Kernels& choose_kernels() noexcept;

inline const Kernels& active_kernels() noexcept {
  static const Kernels& chosen = choose_kernels();
  return chosen;
}

}  // namespace pawl::detail
