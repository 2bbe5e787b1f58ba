// The skip for many patterns: the filter for sets of bytes, over the first letters of each.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/detail/byte_list.hpp>
#include <string_view>

#include "characters/alphabet.hpp"
#include "set/set_filter.hpp"

namespace pawl::detail {

/// Where few letters have a case outside ASCII, the filter lists each spelling of each head.
///
/// In Cyrillic or Greek those are too many. There it reads a blurred copy of the text, in which
/// bytes that can stand for each other in the shortest spellings of a letter are the same. A piece
/// of text that holds a longer spelling is not filtered.
struct HeadFilter {
  static constexpr std::size_t head_size = 16;

  /// By byte: what it is blurred to, plus `leads_long` if a longer spelling starts with it.
  using Blur = std::array<std::uint16_t, 256>;
  static constexpr std::uint16_t leads_long = 0x100;

  HeadFilter(const ByteList& patterns, const Alphabet& alphabet);

  std::optional<Blur> blur;
  SetFilter filter;
};

/// The candidates of one text. They include the windows that its end cuts short.
class HeadCandidates {
 public:
  HeadCandidates(const HeadFilter& heads, const Alphabet& alphabet, std::string_view text,
                 std::size_t start) noexcept;

  /// The first candidate at or after `from`, which must not fall, or else the size of the text.
  std::size_t next(std::size_t from);

 private:
  void blur_piece(const HeadFilter::Blur& blur, std::size_t start) noexcept;

  const HeadFilter& heads_;
  const Alphabet& alphabet_;
  std::string_view text_;
  std::size_t piece_start_ = 0;
  std::size_t piece_end_ = 0;
  std::size_t piece_size_ = 64;  // Doubles, so a search that stops early has paid for little more.
  std::optional<CandidateQueue> queue_;  // None for a piece that is not filtered.
  std::array<char, 4096> blurred_;
};

}  // namespace pawl::detail
