// One search over chunks, for a pattern or a set. Streams and filters are built on it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <pawl/detail/callback.hpp>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <string_view>

#include "set/compiled_set.hpp"
#include "set/set_search.hpp"
#include "simd/kernels.hpp"

namespace pawl::detail {

/// Reports a match once the text has decided it, which for a whole word is after its end.
class Scanner {
 public:
  Scanner(const Pattern& pattern, Report report);
  Scanner(const PatternSet& set, Report report);

  /// A scanner for other patterns, with the same options. Its offset 0 comes just after `before`,
  /// the last 8 or more bytes of earlier text, or all of it. No match starts in those, and reset
  /// forgets them.
  [[nodiscard]] Scanner for_others(const ByteList& patterns, std::string_view before) const;

  /// Returns the bytes consumed: all, unless `on_match` stopped the search.
  std::size_t feed(std::string_view chunk, const OnMatch& on_match) {
    const std::size_t consumed =
        single_ != nullptr
            ? single_->kernels->feed(*single_, chunk, overlap_, cursor_.single, offset_, on_match)
            : search_set(chunk, on_match, Ending::chunk);
    offset_ += consumed;
    return consumed;
  }

  /// Reports what was held back in case more text followed.
  void finish(const OnMatch& on_match) {
    if (single_ == nullptr) search_set({}, on_match, Ending::text);
  }

  void reset() noexcept { restart({}); }

  [[nodiscard]] std::size_t pending() const noexcept;

  /// The stream offset before which no further match can start.
  [[nodiscard]] std::uint64_t settled() const noexcept { return offset_ - pending(); }

  [[nodiscard]] std::size_t pattern_count() const noexcept { return compiled_->size; }

 private:
  Scanner(std::shared_ptr<const CompiledSet> compiled, Report report);

  void restart(std::string_view before) noexcept;
  std::size_t search_set(std::string_view chunk, const OnMatch& on_match, Ending ending);

  std::shared_ptr<const CompiledSet> compiled_;
  const CompiledPattern* single_ = nullptr;
  Report report_;
  Overlap overlap_;  // For one pattern, all that tells the kinds of report apart.
  SetCursor cursor_;
  std::uint64_t offset_ = 0;
  std::optional<CharacterCursor> characters_;  // Takes the place of cursor_.
};

}  // namespace pawl::detail
