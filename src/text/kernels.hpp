// The SIMD code that reads text for folding, as the rest of the library sees it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "simd/byte_class.hpp"
#include "text/letter_table.hpp"

namespace pawl::detail {

struct CaseProbes;

/// Tells, from two bytes, where a character that folding changes may start.
struct ChangeFilter {
  struct Pair {
    ByteClass first;
    ByteClass second;
  };

  ByteClass ascii;             ///< The ASCII characters that change.
  std::array<Pair, 2> pairs;   ///< The starts of those of two bytes, and of longer ones.
  bool any_ascii = false;      ///< Whether `ascii` has a member.
  bool all_high = false;       ///< Whether every byte outside ASCII counts.
  bool double_spaces = false;  ///< Whether a space before another counts.
};

/// A block of positions, with a bit for each that passes the probes, and for each that has the key
/// byte of a long spelling at the filter's reach.
struct ProbedBlock {
  std::size_t block;
  std::uint64_t candidates;
  std::uint64_t key_bytes;
};

/// Tests the blocks that start from `block` to before `end`, at least one. Returns the first with a
/// bit set, or else the last.
using ProbeKernel = ProbedBlock (*)(const CaseProbes&, const std::uint8_t* text, std::size_t block,
                                    std::size_t end);

struct TextKernels {
  /// Lists the places among `size` bytes, at most 64 blocks, where a character that changes may
  /// start, and returns how many. `readable` bytes can be read, and eight more entries may be
  /// written. With null `starts`, it tells only whether there is any.
  std::size_t (*find_changes)(const ChangeFilter&, const std::uint8_t* text, std::size_t size,
                              std::size_t readable, std::uint16_t* starts);

  /// Folds the text as far as its changes are letters of the table, and returns how many those are.
  /// Requires a table that is not empty, and for each start four bytes of text and a free anchor.
  std::size_t (*fold_letters)(const LetterTable&, std::span<const std::uint16_t> starts,
                              LetterJob&);

  /// Null without a byte shuffle.
  ProbeKernel (*probe_kernel)(const CaseProbes&, std::size_t level);
};

const TextKernels& text_kernels() noexcept;

}  // namespace pawl::detail
