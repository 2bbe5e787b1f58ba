// Finds the matches of one line that is seen a part at a time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/stream.hpp>
#include <pawl/tally.hpp>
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
    if (!is_whole && !matcher_->can_restart()) return feed(part, settled, is_last, on_match);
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

  /// In place of search(), for --all-patterns. The last part sets `holds_all`.
  std::size_t tally(std::string_view part, bool is_last, bool& holds_all) {
    if (!tally_) tally_.emplace(matcher_->patterns().set());
    tally_->feed(part);
    if (!is_last) return part.size();
    tally_->finish();
    holds_all = matcher_->holds_all(tally_->counts());
    return part.size();
  }

  /// How much of a part that is not the last can be passed over if no match is wanted.
  [[nodiscard]] std::size_t settled_size(std::string_view part) const {
    return character_start(part, part.size() - overlap(*matcher_));
  }

 private:
  // One stream sees each byte of the line once, and so remembers what came before the part.
  std::size_t feed(std::string_view part, std::size_t settled, bool is_last,
                   const LineMatcher::OnMatch& on_match) {
    if (!stream_) stream_.emplace(matcher_->patterns().set(), Overlap::no);
    const std::size_t empty = matcher_->find_empty(part, after_word_);
    bool wanted = empty == npos || (empty >= settled && !is_last) || on_match(empty, empty);
    std::size_t next = settled;
    const auto report = [&](const Match& match) {
      const auto begin = static_cast<std::size_t>(match.offset - start_);
      next = std::max(next, begin + match.length);
      return wanted = wanted && on_match(begin, begin + match.length);
    };
    stream_->feed(part.substr(std::min(fed_, part.size())), report);
    if (is_last) stream_->finish(report);
    after_word_ = matcher_->ends_in_word(part.substr(0, next), after_word_);
    start_ += next;
    fed_ = part.size() - next;
    return next;
  }

  // A match, the character after it, and one that the end of the part has cut.
  static std::size_t overlap(const LineMatcher& matcher) {
    return matcher.reach() + 2 * std::max(max_character_size, matcher.patterns().context());
  }

  const LineMatcher* matcher_;
  bool is_first_ = true;
  bool after_word_ = false;
  std::optional<Tally> tally_;
  std::optional<Stream> stream_;
  std::uint64_t start_ = 0;  // Where the next part starts in the stream.
  std::size_t fed_ = 0;      // How much of the next part the stream has seen.
};

}  // namespace pawl::cli
