// Converts the offsets of matches in UTF-8 to characters. Nothing here needs the GIL.
//
// Matches come in order of their ends, so the end is what gets counted, and each byte only once.
// An occurrence has as many characters as its pattern, in any case.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <pawl/match.hpp>
#include <span>
#include <string_view>

#include "patterns.hpp"
#include "utf8.hpp"

namespace pawl::python {

/// For the matches of one whole text.
inline void to_characters(std::span<Match> matches, std::string_view utf8, const Shape& shape) {
  std::size_t bytes = 0;
  std::size_t characters = 0;
  for (Match& match : matches) {
    const std::size_t end = static_cast<std::size_t>(match.offset) + match.length;
    characters += count_characters(utf8.substr(bytes, end - bytes));
    bytes = end;
    match = shape.ending_at(characters, match.pattern);
  }
}

/// For a text in chunks. Offsets must not decrease.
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

  Match in_characters(const Match& match, const Shape& shape) {
    return shape.ending_at(characters_before(match.offset + match.length), match.pattern);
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
