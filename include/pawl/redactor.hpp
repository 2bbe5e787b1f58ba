// A filter that masks secrets in a stream.
#pragma once

#include <pawl/detail/export.h>

#include <cstdint>
#include <initializer_list>
#include <pawl/bytes.hpp>
#include <pawl/detail/box.hpp>
#include <pawl/detail/byte_list.hpp>
#include <pawl/detail/callback.hpp>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <string_view>

namespace pawl {

/// Masks every byte of every occurrence. Occurrences that share a byte become one mask.
/// Holds back only what could become an occurrence, even in an endless run of them. A copy saves
/// the state.
///
/// After a callback throws, the filter may only be reset, assigned to or destroyed.
class PAWL_EXPORT Redactor {
 public:
  /// Throws std::invalid_argument for an empty pattern.
  explicit Redactor(const Pattern& pattern, Bytes mask = "***");
  explicit Redactor(const PatternSet& set, Bytes mask = "***");

  template <detail::RangeOfBytes Range>
  explicit Redactor(Range&& secrets, Bytes mask = "***") : Redactor(PatternSet(secrets), mask) {}

  explicit Redactor(std::initializer_list<Bytes> secrets, Bytes mask = "***")
      : Redactor(PatternSet(secrets), mask) {}

  /// Masks one more secret, under the same options, wherever it starts in text
  /// fed from now on. What is held back or half masked stays protected, and finish and reset keep
  /// the secret. Throws std::invalid_argument if it is empty, and std::length_error past 256 MiB;
  /// the filter is then as it was.
  void add(Bytes secret);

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

  /// The offset before which all text has been written or masked. Within `write`, that is where the
  /// piece, or what the mask stands for, starts.
  [[nodiscard]] std::uint64_t position() const noexcept;

  /// How many masks this text has had so far. Within `write`, the one being written counts.
  [[nodiscard]] std::uint64_t masks() const noexcept;

  /// Drops what is held back and starts a new text.
  void reset() noexcept;

 private:
  class State;

  void feed_chunk(std::string_view chunk, detail::OnText write);
  void finish_text(detail::OnText write);

  detail::Box<State> state_;
};

}  // namespace pawl
