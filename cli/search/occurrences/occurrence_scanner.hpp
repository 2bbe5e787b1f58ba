// Runs a pawl::Stream over a source, keeping just the text that is still needed.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <pawl/stream.hpp>
#include <string_view>

#include "input/source.hpp"
#include "search/matcher.hpp"
#include "search/occurrences/start_order.hpp"
#include "search/occurrences/wrapped_merge.hpp"
#include "system/buffer.hpp"

namespace pawl::cli {

/// While an occurrence is reported, text() reaches `around` bytes to each side of it. Memory is a
/// block, the longest match and that context.
class OccurrenceScanner {
 public:
  enum class Order { by_offset, any };  ///< Those at one offset come by pattern.

  OccurrenceScanner(const Matcher& matcher, Overlap overlap, Order order, Source& source,
                    std::size_t block_size, std::size_t around = 0)
      : source_(source),
        stream_(matcher.set(), overlap),
        reach_(matcher.set().max_match_length()),
        block_size_(block_size),
        around_(around) {
    if (matcher.wrapped() != nullptr) merge_.emplace(*matcher.wrapped(), overlap);
    if ((order == Order::by_offset || merge_) && overlap == Overlap::yes &&
        !matcher.has_one_length()) {
      order_.emplace(matcher.unit());
    }
  }

  /// Reads once, and calls `on_match(Match) -> bool` for each occurrence that this decides. Returns
  /// false when the source has ended, or `on_match` has returned false.
  template <class OnMatch>
  bool advance(OnMatch&& on_match) {
    const bool more = read_block();
    // The stream stays `around` bytes behind the reader, so a match's context is always at hand.
    std::string_view chunk = text(fed_, bytes_read());
    if (more) chunk.remove_suffix(std::min(around_, chunk.size()));
    if (!merge_) return search(chunk, more, on_match) && more;
    merge_->feed(chunk, more);
    const auto add = [&](const Match& match) { return merge_->add(match, on_match); };
    return search(chunk, more, add) && merge_->release(settled_, on_match) && more;
  }

  /// Every occurrence that starts before this offset has been reported.
  [[nodiscard]] std::uint64_t settled() const {
    return merge_ ? std::min(settled_, merge_->settled()) : settled_;
  }

  [[nodiscard]] std::uint64_t bytes_read() const { return base_ + window_.size(); }

  /// The text from `start` to `end`, or to the last byte read. It is kept from `around` bytes
  /// before where settled() stood when the latest advance began.
  [[nodiscard]] std::string_view text(std::uint64_t start, std::uint64_t end) const {
    return {window_.view().data() + (start - base_),
            static_cast<std::size_t>(std::min(end, bytes_read()) - start)};
  }

 private:
  bool read_block() {
    // Dropping only when half is spent keeps small reads with a long pattern linear.
    const std::uint64_t needed_from = settled() - std::min<std::uint64_t>(settled(), around_);
    const auto spent = static_cast<std::size_t>(needed_from - base_);
    if (spent >= window_.size() / 2) {
      window_.drop_front(spent);
      base_ += spent;
    }
    char* const room = window_.room_for(block_size_);
    const std::size_t count = source_.read({room, block_size_});
    window_.end_at(room + count);
    return count > 0;
  }

  template <class OnMatch>
  bool search(std::string_view chunk, bool more, OnMatch& on_match) {
    if (order_) return feed_and_sort(chunk, more, on_match);
    bool wanted = true;
    feed(chunk, more, [&](const Match& match) { return wanted = wanted && on_match(match); });
    return wanted;
  }

  template <class Report>
  void feed(std::string_view chunk, bool more, const Report& report) {
    stream_.feed(chunk, report);
    if (!more) stream_.finish(report);
    fed_ += chunk.size();
    settled_ = fed_ - stream_.pending();
  }

  /// Each occurrence waits until none can start at or before it.
  template <class OnMatch>
  bool feed_and_sort(std::string_view chunk, bool more, OnMatch& on_match) {
    const auto text_of = [this](const Match& match) {
      return text(match.offset, match.offset + match.length);
    };
    bool wanted = true;
    const auto release_before = [&](std::uint64_t offset) {
      return wanted = wanted && order_->release_before(offset, text_of, on_match);
    };
    const auto hold = [&](const Match& match) {
      order_->add(match, text_of);
      const std::uint64_t end = match.offset + match.length;
      return release_before(end - std::min<std::uint64_t>(end, reach_));
    };
    // With a long pattern only pending() lets any go, so ask it often enough that few wait.
    constexpr std::size_t short_slice = 1024;
    do {
      const std::string_view slice = chunk.substr(0, reach_ > short_slice ? short_slice : npos);
      chunk.remove_prefix(slice.size());
      feed(slice, more || !chunk.empty(), hold);
    } while (release_before(settled_) && !chunk.empty());
    return wanted;
  }

  Source& source_;
  Stream stream_;
  std::size_t reach_;
  std::size_t block_size_;
  std::size_t around_;
  std::optional<StartOrder> order_;  // Unset if the stream's own order will do.
  std::optional<WrappedMerge> merge_;

  Buffer window_;
  std::uint64_t base_ = 0;  // The offset of window_.
  std::uint64_t fed_ = 0;   // How much of the text has gone to the stream.
  std::uint64_t settled_ = 0;
};

inline bool holds_any(Source& source, const Matcher& matcher, std::size_t block_size) {
  OccurrenceScanner scanner(matcher, Overlap::yes, OccurrenceScanner::Order::any, source,
                            block_size);
  bool found = false;
  const auto stop = [&](const Match&) {
    found = true;
    return false;
  };
  while (scanner.advance(stop)) {
  }
  return found;
}

}  // namespace pawl::cli
