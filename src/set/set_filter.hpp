// The skip for sets: finds the windows where a pattern starts, or may.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/detail/byte_list.hpp>
#include <pawl/detail/lookahead.hpp>
#include <string_view>
#include <vector>

#include "set/gram_sampler.hpp"
#include "set/hop_table.hpp"
#include "set/nibble_filter.hpp"
#include "set/start_filter.hpp"
#include "simd/set_kernels.hpp"

namespace pawl::detail {

struct Candidate {
  std::size_t start;
  std::size_t length;     ///< Of `pattern`.
  std::uint32_t pattern;  ///< The longest that starts here, or `unsure`.
};

/// Each band's filter marks windows, the start filter thins them, and the hop table says what
/// starts at the rest.
struct SetFilter {
  static constexpr std::uint32_t max_blocks = 64;
  static constexpr std::size_t max_candidates = Lookahead::capacity / 2;
  static constexpr std::size_t short_size = 128;

  SetFilter(const ByteList& patterns, bool ignore_case);

  /// Fills `ahead` with the candidates of a stretch that starts at `from`, inside the text, and
  /// returns what they cost, in cycles. It may end the stretch once it has `wanted` of them.
  /// If `more` text may follow, a window that it could complete is a candidate.
  std::size_t refill(std::string_view text, std::size_t from, bool more, std::size_t wanted,
                     Lookahead& ahead) const noexcept {
    return kernels->filter(*this, text, from, more, wanted, ahead);
  }

  /// The same for all that is left of a text, if that is at most short_size and nothing follows.
  /// Requires that `ahead` is clear.
  void fill_short(std::string_view text, std::size_t from, std::size_t wanted,
                  Lookahead& ahead) const noexcept {
    ahead.origin = ahead.start = from;
    ahead.end = text.size();
    ahead.blocks = 1;
    kernels->filter_short(*this, {text.data() + from, text.size() - from}, wanted, ahead);
  }

  static Candidate candidate(const Lookahead& ahead, std::size_t index) noexcept {
    const std::uint32_t place = ahead.words[2 * index];
    return {ahead.start + (place & 0xffff), place >> 16, ahead.words[2 * index + 1]};
  }

  const SetKernels* kernels;
  std::vector<NibbleFilter> nibbles;
  std::vector<GramSampler> samplers;
  std::size_t reach = 0;  ///< The furthest that those read from the start of a window.
  std::size_t shortest = 1;
  double cost = 0;  ///< As planned, in cycles per byte.
  bool fold;
  StartFilter starts;
  HopTable hops;
};

/// The starts of the candidates of one text, in order, those that its end cuts short included.
class CandidateQueue {
 public:
  CandidateQueue(const SetFilter& filter, std::string_view text, std::size_t start) noexcept
      : filter_(filter), text_(text) {
    ahead_.end = start;
  }

  /// The next candidate, or the size of the text if there is none.
  [[nodiscard]] std::size_t front() {
    while (ahead_.next >= ahead_.count) {
      if (ahead_.end >= text_.size()) return text_.size();
      filter_.refill(text_, ahead_.end, true, 1 + ahead_.blocks * ahead_.blocks, ahead_);
    }
    return SetFilter::candidate(ahead_, ahead_.next).start;
  }
  void pop() noexcept { ++ahead_.next; }

 private:
  const SetFilter& filter_;
  std::string_view text_;
  Lookahead ahead_;
};

}  // namespace pawl::detail
