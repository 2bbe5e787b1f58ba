// Runs byte searches on any Text and gives their results in its units. Nothing here needs the GIL.
//
// A search for one occurrence encodes a wide str a window at a time. Its cost thus follows the
// distance to the occurrence, and a loop of such searches stays linear.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <pawl/match.hpp>
#include <string_view>

#include "patterns.hpp"
#include "utf8.hpp"
#include "values.hpp"

namespace pawl::python {

/// Windows double up to a size that stays in cache, and never step by less than they overlap.
inline std::size_t next_step(std::size_t step, std::size_t longest) {
  return std::max(longest, std::clamp<std::size_t>(2 * step, 64, 16384));
}

/// `search(bytes)` gives the leftmost, then longest, occurrence. None is over `longest` characters.
template <class Search>
std::optional<Match> find_first(Text& text, std::size_t begin, std::size_t longest, Search search) {
  if (begin > text.size()) return std::nullopt;
  for (std::size_t step = 0;; begin += step) {
    step = text.wide() ? next_step(step, longest) : text.size();
    const std::size_t end = std::min(text.size(), begin + step + longest);
    const std::string_view window = text.bytes(begin, end);
    std::optional<Match> match = search(window);
    if (match) {
      if (text.wide()) {
        match->length = count_characters(window.substr(match->offset, match->length));
        match->offset = count_characters(window.substr(0, match->offset));
      }
      // Past the step, the window may have cut a better occurrence short.
      const bool certain = match->offset < step || end == text.size();
      match->offset += begin;
      if (certain) return match;
    }
    if (end == text.size()) return std::nullopt;
  }
}

/// `search(bytes)` gives the offset of the last occurrence of `length` characters, or npos.
template <class Search>
std::size_t find_last(Text& text, std::size_t length, Search search) {
  if (!text.wide()) return search(text.storage());
  for (std::size_t end = text.size(), step = 0;; end -= step) {
    step = next_step(step, length);
    const std::size_t begin = end - std::min(end, step + length);
    const std::string_view window = text.bytes(begin, end);
    const std::size_t offset = search(window);
    if (offset != npos) return begin + count_characters(window.substr(0, offset));
    if (begin == 0) return npos;
  }
}

/// Converts byte offsets in chunked UTF-8 to characters. Offsets must not decrease, so that each
/// byte is counted once.
class CharacterCounter {
 public:
  /// The chunk must last until keep_tail.
  void add(std::string_view chunk, bool wide) {
    chunk_ = chunk;
    wide_ = wide;
  }

  std::uint64_t characters_before(std::uint64_t offset) {
    for (; bytes_ < offset && !tail_.empty(); ++bytes_, tail_.pop_front()) {
      if (starts_character(tail_.front())) ++characters_;
    }
    const std::string_view passed = chunk_.substr(0, offset - bytes_);
    chunk_.remove_prefix(passed.size());
    bytes_ += passed.size();
    return characters_ += wide_ ? count_characters(passed) : passed.size();
  }

  /// Matches come in order of their ends, so the end is what gets counted.
  Match in_characters(const Match& match, const Shape& shape) {
    const std::size_t length = (*shape.lengths)[match.pattern];
    return {characters_before(match.offset + match.length) - length, length, match.pattern};
  }

  /// The characters passed by the last offset or keep_tail.
  [[nodiscard]] std::uint64_t counted() const { return characters_; }

  /// Ends the chunk. Later offsets may still fall in the last `size` bytes.
  void keep_tail(std::size_t size) {
    const std::size_t uncounted = tail_.size() + chunk_.size();
    if (uncounted > size) characters_before(bytes_ + uncounted - size);
    tail_.insert(tail_.end(), chunk_.begin(), chunk_.end());
    chunk_ = {};
  }

 private:
  std::deque<char> tail_;  // Not yet counted, like chunk_, which follows it.
  std::string_view chunk_;
  bool wide_ = false;
  std::uint64_t bytes_ = 0;
  std::uint64_t characters_ = 0;
};

}  // namespace pawl::python
