// The skip for a search over characters: finds, in the raw text, where a pattern may start.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/detail/byte_list.hpp>
#include <string_view>

#include "characters/alphabet.hpp"
#include "characters/head_filter.hpp"
#include "characters/letter_probes.hpp"
#include "simd/kernels.hpp"

namespace pawl::detail {

/// What the end of some bytes is the end of.
enum class Ending : std::uint8_t { chunk, text };

/// Holds exactly one of its two filters.
struct CharacterSkip {
  CharacterSkip(const ByteList& patterns, const Alphabet& alphabet);

  std::optional<LetterProbes> probes;
  std::optional<HeadFilter> heads;
  std::array<LetterKernel, LetterProbes::count_at_level.size()> kernel_at_level{};
};

/// The candidates of one text. They include the windows that the end of a chunk cuts short.
class CharacterCandidates {
 public:
  CharacterCandidates(const CharacterSkip& skip, const Alphabet& alphabet, std::string_view text,
                      std::size_t start, Ending ending) noexcept;

  /// The first candidate at or after `from`, which must not fall, or else the size of the text.
  /// `matches` is how many the search has found so far, which tells how well the filter does.
  std::size_t next(std::size_t from, std::size_t matches);

 private:
  void probe(const LetterProbes& filter, std::size_t from, std::size_t matches) noexcept;

  const CharacterSkip& skip_;
  std::string_view text_;
  std::size_t open_from_;  // Every window from here on is a candidate.
  std::size_t probed_to_;  // `windows_` has a bit for each of the block that ends here.
  std::uint64_t windows_ = 0;
  std::size_t open_to_ = 0;  // Past `windows_`, every window before this is a candidate.
  std::size_t told_to_ = 0;  // The telltales before this are dealt with.
  std::size_t level_ = 0;
  std::size_t debt_ = 0;
  std::size_t matches_ = 0;
  std::optional<HeadCandidates> heads_;  // Takes the place of all the above.
};

}  // namespace pawl::detail
