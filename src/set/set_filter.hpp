// The skip for sets: finds the windows where some pattern may start.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/detail/byte_list.hpp>
#include <span>
#include <string_view>

#include "set/gram_sampler.hpp"
#include "set/head_filter.hpp"
#include "set/nibble_filter.hpp"
#include "simd/kernels.hpp"

namespace pawl::detail {

class SetFilter {
 public:
  /// How many bytes the filter may read from the start of a window.
  static constexpr std::size_t reach = PatternHead::size;
  static constexpr std::size_t max_blocks = 32;

  SetFilter(const ByteList& patterns, bool fold);

  /// Stores the candidates among `blocks` blocks of windows, in order, and returns how many.
  std::size_t find(const std::uint8_t* text, std::size_t blocks, std::uint16_t* found) const;

 private:
  const Kernels* kernels_;
  std::optional<NibbleFilter> nibbles_;  // Either this or the next.
  std::optional<GramSampler> grams_;
  HeadFilter heads_;
};

/// The candidates of one text, in order, found a stretch at a time.
class CandidateQueue {
 public:
  CandidateQueue(const SetFilter& filter, std::string_view text, std::size_t start) noexcept
      : filter_(filter), text_(text), filtered_to_(start) {}

  /// The next candidate, or the size of the text if there is none.
  [[nodiscard]] std::size_t front() {
    if (next_ == count_) refill();
    return base_ + found_[next_];
  }
  void pop() noexcept { ++next_; }

 private:
  void refill();

  const SetFilter& filter_;
  std::string_view text_;
  std::size_t filtered_to_;
  std::size_t base_ = 0;
  std::size_t next_ = 0;
  std::size_t count_ = 0;
  /// Stretches start short and double, so a search that stops early has paid for little more.
  std::size_t blocks_ = 1;
  std::array<std::uint16_t, (SetFilter::max_blocks + 1) * block_size> found_;
};

}  // namespace pawl::detail
