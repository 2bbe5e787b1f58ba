// One search over chunks, for a pattern or a set. Streams and filters are built on it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <pawl/detail/callback.hpp>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <string_view>

#include "set/compiled_set.hpp"
#include "set/set_search.hpp"
#include "simd/kernels.hpp"

namespace pawl::detail {

class Scanner {
 public:
  Scanner(const Pattern& pattern, Report report);
  Scanner(const PatternSet& set, Report report);

  /// Returns the bytes consumed: all, unless `on_match` stopped the search.
  std::size_t feed(std::string_view chunk, const OnMatch& on_match) {
    const std::size_t consumed =
        single_ != nullptr
            ? single_->kernels->feed(*single_, chunk, overlap_, cursor_.single, offset_, on_match)
            : search_set(chunk, on_match, false);
    offset_ += consumed;
    return consumed;
  }

  /// Reports what was held back in case more text followed.
  void finish(const OnMatch& on_match) {
    if (single_ == nullptr) search_set({}, on_match, true);
  }

  void reset() noexcept {
    cursor_ = {};
    offset_ = 0;
  }

  [[nodiscard]] std::size_t pending() const noexcept;

  /// The stream offset before which no further match can start.
  [[nodiscard]] std::uint64_t settled() const noexcept { return offset_ - pending(); }

  [[nodiscard]] std::size_t pattern_count() const noexcept { return pattern_count_; }
  [[nodiscard]] std::size_t longest_pattern() const noexcept { return longest_pattern_; }

 private:
  std::size_t search_set(std::string_view chunk, const OnMatch& on_match, bool last);

  std::shared_ptr<const void> owner_;
  const CompiledPattern* single_ = nullptr;
  const Automaton* automaton_ = nullptr;
  std::size_t pattern_count_;
  std::size_t longest_pattern_;
  Report report_;
  Overlap overlap_;  // For one pattern, all that tells the kinds of report apart.
  SetCursor cursor_;
  std::uint64_t offset_ = 0;
};

}  // namespace pawl::detail
