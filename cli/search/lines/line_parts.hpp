// Finds the matches of one line that is seen a part at a time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "input/input.hpp"
#include "search/lines/line_matcher.hpp"
#include "text/locale.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {

class LineParts {
 public:
  explicit LineParts(const LineMatcher& matcher) : matcher_(&matcher) {}

  /// The least size of any part but the last. Parts overlap by a small share of it, which keeps
  /// the work linear. A shorter line is always seen whole.
  static std::size_t part_size(const LineMatcher& matcher) {
    return std::max(block_size(), 4 * overlap(matcher));
  }

  /// Reports the matches that `part` settles. Returns the offset in it where the next part starts.
  std::size_t search(std::string_view part, bool is_last, const LineMatcher::OnMatch& on_match) {
    const std::size_t settled = is_last ? part.size() : settled_size(part);
    const bool is_whole = is_first_ && is_last;
    is_first_ = false;
    if (matcher_->whole_lines() && !is_whole) return settled;
    if (is_last) {
      matcher_->find_matches(part, after_word_, on_match);
      return settled;
    }
    std::size_t last_end = 0;
    matcher_->find_matches(part, after_word_, [&](std::size_t begin, std::size_t end) {
      if (begin >= settled) return begin == end;
      last_end = end;
      return on_match(begin, end);
    });
    const std::size_t next = std::max(settled, last_end);
    const bool chained = next == last_end && matcher_->chains_words();
    after_word_ = !chained && word_ends_at(part, next);
    return next;
  }

  /// How much of a part that is not the last can be passed over if no match is wanted.
  [[nodiscard]] std::size_t settled_size(std::string_view part) const {
    return character_start(part, part.size() - overlap(*matcher_));
  }

 private:
  // A match, the character after it, and one that the end of the part has cut.
  static std::size_t overlap(const LineMatcher& matcher) {
    return matcher.reach() + 2 * max_character_size;
  }

  const LineMatcher* matcher_;
  bool is_first_ = true;
  bool after_word_ = false;
};

}  // namespace pawl::cli
