// Runs a pawl::Stream over a source, keeping just the text that is still needed.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <pawl/stream.hpp>
#include <queue>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "input/source.hpp"
#include "search/occurrences/finder.hpp"
#include "search/occurrences/folded_text.hpp"
#include "system/buffer.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {

/// Reports occurrences by offset, then by pattern. While one is reported, text() reaches `around`
/// bytes to each side of it. Memory is a block, the longest pattern and that context.
class OccurrenceScanner {
 public:
  enum class Order {
    by_offset,
    covering,  ///< By offset, but may leave out an occurrence that is the tail of a longer one.
    any,
  };

  OccurrenceScanner(const Finder& finder, Source& source, std::size_t block_size,
                    std::size_t around = 0, Order order = Order::by_offset)
      : finder_(finder),
        source_(source),
        stream_(finder.stream()),
        block_size_(block_size),
        around_(around),
        sorts_(order != Order::any && !finder.in_order()),
        reports_tails_(order != Order::covering) {}

  /// Reads once, and calls `on_match(Match) -> bool` for each occurrence that this decides. Returns
  /// false when the source has ended, or `on_match` has returned false.
  template <class OnMatch>
  bool advance(OnMatch&& on_match) {
    const bool more = read_block();
    bool wanted = true;
    const auto report = [&](const Match& match) {
      return wanted = wanted && on_match(in_text(match));
    };
    if (sorts_) {
      feed_and_sort(next_chunk(more), report);
    } else {
      stream_.feed(next_chunk(more), report);
    }
    if (!wanted) return false;
    const std::uint64_t decided = more ? fed_ - stream_.pending() : fed_;
    settled_ = folded_.to_text(decided);
    if (more) {
      folded_.forget_before(decided);
      return true;
    }
    stream_.finish(report);
    release_before(fed_, report);
    return false;
  }

  /// Every occurrence that starts before this offset has been reported.
  [[nodiscard]] std::uint64_t settled() const { return settled_; }

  [[nodiscard]] std::uint64_t bytes_read() const { return base_ + window_.size(); }

  /// The text from `start` to `end`, or to the last byte read. It is kept from `around` bytes
  /// before where settled() stood when the latest advance began.
  [[nodiscard]] std::string_view text(std::uint64_t start, std::uint64_t end) const {
    return {window_.view().data() + (start - base_),
            static_cast<std::size_t>(std::min(end, bytes_read()) - start)};
  }

 private:
  struct ComesLater {
    bool operator()(const Match& one, const Match& other) const {
      return std::tie(one.offset, one.pattern) > std::tie(other.offset, other.pattern);
    }
  };

  /// The longest other pattern that a pattern ends with.
  struct Tail {
    std::size_t length;
    std::size_t pattern;
  };

  bool read_block() {
    // Dropping only when half is spent keeps small reads with a long pattern linear.
    const std::uint64_t needed_from = settled_ - std::min<std::uint64_t>(settled_, around_);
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

  /// The stream stays `around` bytes behind the reader, so a match's context is always at hand.
  std::string_view next_chunk(bool more) {
    const std::uint64_t start = taken_;
    std::string_view chunk = text(start, bytes_read());
    if (more) chunk.remove_suffix(std::min(around_, chunk.size()));
    if (more && finder_.folding()) chunk.remove_suffix(unfinished_tail(chunk));
    taken_ += chunk.size();
    if (finder_.folding() && finder_.must_fold(chunk)) {
      chunk = folded_.fold(*finder_.folding(), chunk, start);
    }
    fed_ += chunk.size();
    return chunk;
  }

  [[nodiscard]] Match in_text(const Match& match) const {
    if (folded_.is_aligned()) return match;
    const std::uint64_t start = folded_.to_text(match.offset);
    const std::uint64_t end = folded_.to_text(match.offset + match.length);
    return {start, static_cast<std::size_t>(end - start), match.pattern};
  }

  /// A set reports by end, the longer first. Each occurrence waits until none can start at or
  /// before it. Of those that share an end only the longest waits, and its tail then takes its
  /// place, so that nested patterns do not multiply the queue.
  template <class Report>
  void feed_and_sort(std::string_view chunk, const Report& report) {
    // With a long pattern only pending() lets any go, so ask it often enough that few wait.
    constexpr std::size_t short_slice = 1024;
    const std::size_t slice_size = finder_.longest() > short_slice ? short_slice : chunk.size();
    while (!chunk.empty()) {
      const std::string_view slice = chunk.substr(0, slice_size);
      chunk.remove_prefix(slice.size());
      bool wanted = true;
      stream_.feed(slice, [&](const Match& match) {
        const std::uint64_t end = match.offset + match.length;
        const Match previous = std::exchange(latest_, match);
        if (end == previous.offset + previous.length) {
          if (reports_tails_)
            tails_.try_emplace(previous.pattern, Tail{match.length, match.pattern});
          return true;
        }
        waiting_.push(match);
        return wanted = end <= finder_.longest() || release_before(end - finder_.longest(), report);
      });
      if (!wanted || !release_before(fed_ - chunk.size() - stream_.pending(), report)) return;
    }
  }

  template <class Report>
  bool release_before(std::uint64_t offset, const Report& report) {
    while (!waiting_.empty() && waiting_.top().offset < offset) {
      const Match match = waiting_.top();
      waiting_.pop();
      if (!report(match)) return false;
      if (const auto found = tails_.find(match.pattern); found != tails_.end()) {
        const Tail& tail = found->second;
        waiting_.push({match.offset + match.length - tail.length, tail.length, tail.pattern});
      }
    }
    return true;
  }

  const Finder& finder_;
  Source& source_;
  Stream stream_;
  std::size_t block_size_;
  std::size_t around_;
  bool sorts_;
  bool reports_tails_;

  Buffer window_;
  FoldedText folded_;
  std::uint64_t base_ = 0;   // The offset of window_.
  std::uint64_t taken_ = 0;  // How much of the text has gone to the stream.
  std::uint64_t fed_ = 0;  // Its size once folded. The stream's offsets and waiting_ count in this.
  std::uint64_t settled_ = 0;
  std::priority_queue<Match, std::vector<Match>, ComesLater> waiting_;
  Match latest_{};
  std::unordered_map<std::size_t, Tail> tails_;  // By pattern, for those seen so far.
};

inline bool holds_any(Source& source, const Finder& finder, std::size_t block_size) {
  OccurrenceScanner scanner(finder, source, block_size, 0, OccurrenceScanner::Order::any);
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
