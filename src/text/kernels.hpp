// The SIMD code that reads text for folding, as the rest of the library sees it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "simd/byte_class.hpp"
#include "text/letter_table.hpp"
#include "text/offset_map.hpp"

namespace pawl::detail {

struct CaseProbes;

/// Tells, from two bytes, where a character that folding changes may start.
struct ChangeFilter {
  struct Pair {
    ByteClass first;
    ByteClass second;
  };

  ByteClass ascii;            ///< The ASCII characters that change, and with any_space the space.
  ByteClass skipped;          ///< Those of them that are skipped,
  ByteClass spaces;           ///< and those that are white space.
  std::array<Pair, 2> pairs;  ///< The starts of changes of two bytes, and of longer ones.
  bool any_ascii = false;     ///< Whether `ascii` has a member.
  bool all_high = false;      ///< Whether every byte outside ASCII counts.
};

/// One call of TextKernels::fold_in_bulk, which moves each of the last three members on.
struct FoldJob {
  static constexpr std::size_t max_changes = 128;

  std::string_view text;
  std::size_t size;      ///< Of the part that is to be folded.
  std::uint64_t offset;  ///< Of the text.
  char* window;          ///< A block more than is needed may be written.

  std::size_t read;           ///< Bytes of the text that have been folded.
  std::size_t written;        ///< The size of the window.
  OffsetMap::Anchor* anchor;  ///< The first free one.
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
  /// start, and returns how many. A run of skipped ASCII or of ASCII white space is listed once.
  /// `readable` bytes can be read, and eight more entries may be
  /// written. With null `starts`, it tells only whether there is any.
  std::size_t (*find_changes)(const ChangeFilter&, const std::uint8_t* text, std::size_t size,
                              std::size_t readable, std::uint16_t* starts);

  /// Folds the text for as long as its changes are letters of the table, or runs of ASCII white
  /// space or of skipped ASCII before a plain ASCII character. Returns how many those are.
  /// Requires four bytes of text and a free anchor for each start.
  std::size_t (*fold_in_bulk)(const ChangeFilter&, const LetterTable&,
                              std::span<const std::uint16_t> starts, FoldJob&);

  /// Null without a byte shuffle.
  ProbeKernel (*probe_kernel)(const CaseProbes&, std::size_t level);
};

const TextKernels& text_kernels() noexcept;

}  // namespace pawl::detail
