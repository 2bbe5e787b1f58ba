// A filter that replaces occurrences in a stream.
#pragma once

#include <pawl/detail/export.h>

#include <cstddef>
#include <initializer_list>
#include <pawl/bytes.hpp>
#include <pawl/detail/box.hpp>
#include <pawl/detail/byte_list.hpp>
#include <pawl/detail/callback.hpp>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <string_view>

namespace pawl {

/// Replaces the leftmost, then longest, occurrences. Replacements are not searched again.
/// Holds back only what could become an occurrence. A copy saves the state.
///
/// After a callback throws, the filter may only be reset, assigned to or destroyed.
class PAWL_EXPORT Replacer {
 public:
  /// One replacement for all. Throws std::invalid_argument for an empty pattern.
  Replacer(const Pattern& pattern, Bytes replacement);
  Replacer(const PatternSet& set, Bytes replacement);

  /// One replacement per pattern, by index; any other number throws std::invalid_argument.
  template <class Patterns = PatternSet, detail::RangeOfBytes Range>
  Replacer(const Patterns& patterns, Range&& replacements)
      : state_(start(patterns, detail::ByteList::copy_of(replacements))) {}

  template <class Patterns = PatternSet>
  Replacer(const Patterns& patterns, std::initializer_list<Bytes> replacements)
      : state_(start(patterns, detail::ByteList::copy_of(replacements))) {}

  /// Calls `write(std::string_view)` with each piece of output as soon as it is final. A piece is
  /// never empty and is valid during the call; unchanged text of this chunk is a view of it.
  /// If `write` returns `false`, the rest of the text is dropped, until finish or reset.
  template <class Write>
  void feed(Bytes chunk, Write&& write) {
    feed_chunk(chunk.view(), detail::OnText::to(write));
  }

  /// Ends the text, writes what was held back and resets the filter.
  template <class Write>
  void finish(Write&& write) {
    finish_text(detail::OnText::to(write));
  }

  /// Drops what is held back and starts a new text.
  void reset() noexcept;

 private:
  class State;

  static detail::Box<State> start(const Pattern& pattern, detail::ByteList replacements);
  static detail::Box<State> start(const PatternSet& set, detail::ByteList replacements);
  void feed_chunk(std::string_view chunk, detail::OnText write);
  void finish_text(detail::OnText write);

  detail::Box<State> state_;
};

}  // namespace pawl
