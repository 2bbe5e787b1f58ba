// One search over chunks, for any engine. Streams and filters are built on it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <pawl/detail/byte_list.hpp>
#include <string_view>

#include "set/byte_matcher.hpp"

namespace pawl::detail {

class Engine;

/// An engine's part of a Scanner.
class ChunkSearch {
 public:
  virtual ~ChunkSearch() = default;

  [[nodiscard]] virtual std::unique_ptr<ChunkSearch> clone() const = 0;

  /// Searches the chunk that starts at `offset`, and returns the bytes consumed: all, unless the
  /// sink stopped the search. `last` tells that the text ends with it.
  virtual std::size_t feed(std::string_view chunk, std::uint64_t offset, bool last, Sink sink) = 0;

  /// The offset before which no further match can start, once the text up to `offset` is consumed.
  virtual std::uint64_t settle(std::uint64_t offset) noexcept = 0;

  /// Starts a new text, which begins with `before`. No match starts in that.
  virtual void restart(std::string_view before) noexcept = 0;

 protected:
  ChunkSearch() = default;
  ChunkSearch(const ChunkSearch&) = default;
  ChunkSearch& operator=(const ChunkSearch&) = default;
};

/// Reports a match once the text has decided it, which for a whole word is after its end.
class Scanner {
 public:
  /// The earlier text that can decide a match: a whole character, and the start of the next.
  static constexpr std::size_t least_context = 8;

  /// How much earlier text for_others() needs. Marks and skipped characters may follow a letter.
  [[nodiscard]] std::size_t context_size() const noexcept;

  /// Without `prompt`, it takes no callback and cannot tell what is pending.
  Scanner(std::shared_ptr<const Engine> engine, Report report, bool prompt = true);

  Scanner(const Scanner& other);
  Scanner(Scanner&&) noexcept = default;
  Scanner& operator=(const Scanner& other) { return *this = Scanner(other); }
  Scanner& operator=(Scanner&&) noexcept = default;
  ~Scanner() = default;

  /// A scanner for other patterns, with the same options, that has consumed `before`: the last
  /// context_size() bytes of earlier text, or all of it. No match starts in those.
  [[nodiscard]] Scanner for_others(const ByteList& patterns, std::string_view before) const;

  /// Returns the bytes consumed: all, unless the sink stopped the search.
  std::size_t feed(std::string_view chunk, Sink sink) {
    const std::size_t consumed = search_->feed(chunk, offset_, false, sink);
    offset_ += consumed;
    return consumed;
  }

  /// Reports what was held back in case more text followed. Only reset() may follow.
  void finish(Sink sink, std::string_view last_chunk = {}) {
    search_->feed(last_chunk, offset_, true, sink);
  }

  std::size_t feed(std::string_view chunk, const OnMatch& on_match) {
    return feed(chunk, &on_match);
  }
  void finish(const OnMatch& on_match) { finish(&on_match); }

  void reset() noexcept {
    search_->restart({});
    offset_ = 0;
  }

  [[nodiscard]] std::uint64_t consumed() const noexcept { return offset_; }

  /// The offset before which no further match can start.
  [[nodiscard]] std::uint64_t settled() const noexcept { return search_->settle(offset_); }

  [[nodiscard]] const Engine& engine() const noexcept { return *engine_; }

 private:
  std::shared_ptr<const Engine> engine_;
  std::unique_ptr<ChunkSearch> search_;
  std::uint64_t offset_ = 0;
  Report report_;
};

}  // namespace pawl::detail
