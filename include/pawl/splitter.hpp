// A filter that cuts a stream at delimiters.
#pragma once

#include <pawl/detail/export.h>

#include <cstddef>
#include <pawl/bytes.hpp>
#include <pawl/detail/box.hpp>
#include <pawl/detail/callback.hpp>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <string_view>

namespace pawl {

/// Cuts at the delimiter that ends first, then the longest, and searches afresh after it.
/// Holds back only what could become a delimiter. A copy saves the state.
///
/// After a callback throws, the filter may only be reset, assigned to or destroyed.
class PAWL_EXPORT Splitter {
 public:
  /// Throws std::invalid_argument for an empty pattern.
  explicit Splitter(const Pattern& pattern);
  explicit Splitter(const PatternSet& set);

  /// Calls `on_text(std::string_view)` with text between delimiters, in pieces that are never empty
  /// and valid during the call, and `on_delimiter(Match)` at each cut.
  ///
  /// Returns how many bytes were consumed: all, unless `on_delimiter` returned `false` to stop just
  /// after its delimiter. Feeding the rest of the chunk resumes. Nothing is held then, unless the
  /// delimiter had to wait for later text, as a whole word does.
  /// If `on_text` returns `false`, the rest of the text is dropped, until finish or reset.
  template <class OnText, class OnDelimiter>
  std::size_t feed(Bytes chunk, OnText&& on_text, OnDelimiter&& on_delimiter) {
    return feed_chunk(chunk.view(), detail::OnText::to(on_text), detail::OnMatch::to(on_delimiter));
  }

  /// Ends the text, passes on what was held back and resets the filter. The end of the text can
  /// decide a delimiter, as it does a whole word. A stop here drops the rest.
  template <class OnText, class OnDelimiter>
  void finish(OnText&& on_text, OnDelimiter&& on_delimiter) {
    finish_text(detail::OnText::to(on_text), detail::OnMatch::to(on_delimiter));
  }

  /// The same, but such a last delimiter is cut out unreported.
  template <class OnText>
  void finish(OnText&& on_text) {
    finish(on_text, [](const Match&) {});
  }

  /// Drops what is held back and starts a new text.
  void reset() noexcept;

 private:
  class State;

  std::size_t feed_chunk(std::string_view chunk, detail::OnText on_text,
                         detail::OnMatch on_delimiter);
  void finish_text(detail::OnText on_text, detail::OnMatch on_delimiter);

  detail::Box<State> state_;
};

}  // namespace pawl
