// The text on its way through a filter: what was held back, then the current chunk.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <pawl/detail/callback.hpp>
#include <string>
#include <string_view>

#include "base/work.hpp"

namespace pawl::detail {

/// Every byte before the stream offset next() has been passed on or dropped.
class Passage {
 public:
  /// Holds a view of `chunk` until leave().
  void enter(std::string_view chunk) noexcept { chunk_ = chunk; }

  /// Keeps what is left of the chunk's first `consumed` bytes.
  void leave(std::size_t consumed) {
    if (held_.empty() && next_ >= chunk_start_ + consumed) {
      chunk_start_ += consumed;
      chunk_ = {};
      return;
    }
    // Erasing only once half is unused keeps the cost per byte constant, however small the chunks.
    const std::size_t live = next_ < chunk_start_ ? chunk_start_ - next_ : 0;
    if (held_.size() >= 2 * live) {
      count_work(live);
      held_.erase(0, held_.size() - live);
    }
    const std::size_t first = next_ > chunk_start_ ? next_ - chunk_start_ : 0;
    if (!stopped_) held_.append(chunk_.substr(first, consumed - first));
    chunk_start_ += consumed;
    chunk_ = {};
  }

  /// Writes the text up to a stream offset.
  void pass(std::uint64_t end, const OnText& write) {
    if (next_ < std::min(end, chunk_start_)) {
      const std::size_t size = std::min(end, chunk_start_) - next_;
      emit(std::string_view(held_).substr(held_.size() - (chunk_start_ - next_), size), write);
      next_ += size;
    }
    if (next_ < end) {
      emit(chunk_.substr(next_ - chunk_start_, end - next_), write);
      next_ = end;
    }
  }

  /// Writes all that is held back. Requires that no chunk is entered.
  void pass_rest(const OnText& write) {
    if (!stopped_) pass(chunk_start_, write);
  }

  void drop(std::uint64_t end) noexcept { next_ = end; }

  void emit(std::string_view piece, const OnText& write) {
    if (!piece.empty() && !stopped_) stopped_ = !write(piece);
  }

  [[nodiscard]] std::uint64_t next() const noexcept { return next_; }

  /// Whether `write` has asked for no more.
  [[nodiscard]] bool stopped() const noexcept { return stopped_; }

  void reset() noexcept {
    held_.clear();
    chunk_ = {};
    chunk_start_ = next_ = 0;
    stopped_ = false;
  }

 private:
  std::string held_;  // Ends at chunk_start_.
  std::string_view chunk_;
  std::uint64_t chunk_start_ = 0;
  std::uint64_t next_ = 0;
  bool stopped_ = false;
};

}  // namespace pawl::detail
