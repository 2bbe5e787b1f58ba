// Search of text that arrives in chunks.
#pragma once

#include <pawl/detail/export.h>

#include <cstddef>
#include <pawl/bytes.hpp>
#include <pawl/detail/box.hpp>
#include <pawl/detail/callback.hpp>
#include <pawl/match.hpp>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <string_view>

namespace pawl {
namespace detail {
class Scanner;
}

/// Reports what find_all would on the whole text, however it is cut. Keeps its patterns alive, and
/// allocates nothing per chunk. A copy saves the state.
///
/// After a callback throws, the stream may only be reset, assigned to or destroyed.
class PAWL_EXPORT Stream {
 public:
  /// Throws std::invalid_argument for an empty pattern.
  explicit Stream(const Pattern& pattern, Overlap overlap = Overlap::yes);
  explicit Stream(const PatternSet& set, Overlap overlap = Overlap::yes);

  /// Calls `on_match(Match)` for each occurrence that this chunk decides. Offsets count from the
  /// start of the stream. Returns how many bytes were consumed: all, unless `on_match` returned
  /// `false` to stop. Feeding the rest of the chunk, even if that is empty, then resumes with the
  /// next occurrence.
  template <class OnMatch>
  std::size_t feed(Bytes chunk, OnMatch&& on_match) {
    return feed_chunk(chunk.view(), detail::OnMatch::to(on_match));
  }

  /// Ends the text, reports the remaining matches and resets the stream. Those are the ones that
  /// the next character or a longer match could have overruled, or that a stop left unreported.
  /// A stop here drops the rest.
  template <class OnMatch>
  void finish(OnMatch&& on_match) {
    finish_text(detail::OnMatch::to(on_match));
  }

  /// The length of the longest tail that a later chunk could complete. Every occurrence that is
  /// still to come starts within that tail or after it.
  [[nodiscard]] std::size_t pending() const noexcept;

  /// Starts a new text, at offset 0.
  void reset() noexcept;

 private:
  std::size_t feed_chunk(std::string_view chunk, detail::OnMatch on_match);
  void finish_text(detail::OnMatch on_match);

  detail::Box<detail::Scanner> scanner_;
};

}  // namespace pawl
