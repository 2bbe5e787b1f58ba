#include "engine/direct_engine.hpp"

#include <algorithm>
#include <cstring>
#include <utility>
#include <vector>

#include "base/work.hpp"
#include "engine/access.hpp"

namespace pawl::detail {
namespace {

/// Holds the end of the text, as far back as the matcher needs it. The start of the next chunk is
/// searched together with that, and the rest of the chunk where it lies.
class DirectChunks final : public ChunkSearch {
 public:
  DirectChunks(const ByteMatcher& matcher, Report report)
      : matcher_(&matcher),
        report_(report),
        held_(2 * (matcher.longest + slack) + joined_size + Window::padding) {}

  [[nodiscard]] std::unique_ptr<ChunkSearch> clone() const override {
    return std::make_unique<DirectChunks>(*this);
  }

  std::size_t feed(std::string_view chunk, std::uint64_t offset, bool last, Sink sink) override {
    const std::uint64_t end = offset + chunk.size();
    if (chunk.size() < tuning::least_to_filter && !last && progress_.position == offset &&
        matcher_->pass_over(chunk, report_, progress_)) {
      base_ = end;
      size_ = 0;
      return chunk.size();
    }
    for (std::uint64_t needed = matcher_->needs(progress_); needed < offset;) {
      const std::string_view rest = chunk.substr(static_cast<std::size_t>(held_end() - offset));
      const auto live = static_cast<std::size_t>(held_end() - needed);
      hold(needed, rest.size() <= joined_size ? rest : rest.substr(0, std::max(live, first_piece)));
      const bool all = held_end() == end;
      if (!scan(held(!(all && last)), sink)) {
        size_ -= static_cast<std::size_t>(held_end() - stopped_at(offset));
        return static_cast<std::size_t>(held_end() - offset);
      }
      if (all) return chunk.size();
      needed = matcher_->needs(progress_);
    }
    if (!scan({chunk, offset, !last}, sink)) {
      chunk = chunk.substr(0, static_cast<std::size_t>(stopped_at(offset) - offset));
    }
    size_ = 0;
    base_ = last ? end : std::min(matcher_->needs(progress_), offset + chunk.size());
    if (base_ < offset + chunk.size())
      hold(base_, chunk.substr(static_cast<std::size_t>(base_ - offset)));
    return chunk.size();
  }

  std::uint64_t settle(std::uint64_t offset) noexcept override {
    if (size_ == 0 && !progress_.walking) return offset;
    return std::min(offset, matcher_->settle(held(true), report_, progress_));
  }

  void restart(std::string_view before) noexcept override {
    progress_ = {};
    progress_.skip_to(before.size());
    base_ = size_ = 0;
    hold(0, before);
  }

 private:
  static constexpr std::size_t slack = 16;  // The context of a match, and a cut character.
  static constexpr std::size_t first_piece = 120;
  static constexpr std::size_t joined_size = 2048;  // A chunk up to this size is copied whole.

  [[nodiscard]] std::uint64_t held_end() const noexcept { return base_ + size_; }

  [[nodiscard]] Window held(bool more) const noexcept {
    return {{held_.data(), size_}, base_, more, true};
  }

  /// Appends, and drops what lies before `needed` if that makes the room.
  void hold(std::uint64_t needed, std::string_view bytes) noexcept {
    if (size_ + bytes.size() + Window::padding > held_.size()) {
      const auto dead = static_cast<std::size_t>(needed - base_);
      count_work((size_ - dead) / 8);
      std::memmove(held_.data(), held_.data() + dead, size_ -= dead);
      base_ = needed;
    }
    size_ += bytes.copy(held_.data() + size_, bytes.size());
  }

  bool scan(const Window& window, Sink sink) {
    Lookahead ahead;
    return matcher_->scan(window, report_, progress_, ahead, sink);
  }

  std::uint64_t stopped_at(std::uint64_t chunk_start) noexcept {
    progress_.may_stop = true;
    return std::max(progress_.position, chunk_start);
  }

  const ByteMatcher* matcher_;
  Report report_;
  Progress progress_;
  std::vector<char> held_;
  std::uint64_t base_ = 0;  // The offset of the first byte that is held.
  std::size_t size_ = 0;
};

}  // namespace

void DirectEngine::adopt(std::unique_ptr<const ByteMatcher> matcher) noexcept {
  matcher_ = std::move(matcher);
  max_match_length = matcher_->longest;
}

void DirectEngine::search(std::string_view text, std::size_t from, Report report, Sink sink) const {
  Progress progress;
  progress.skip_to(from);
  Lookahead ahead;
  matcher_->scan({text}, report, progress, ahead, sink);
}

std::optional<Match> DirectEngine::first(std::string_view text, std::size_t from,
                                         Report report) const noexcept {
  return matcher_->first(text, from, report);
}

std::size_t DirectEngine::fetch(std::string_view text, Overlap overlap, Cursor& cursor,
                                std::span<Match> room) const {
  return resume(text, overlap, Access::state<Progress>(cursor), cursor, room);
}

std::size_t DirectEngine::resume(std::string_view text, Overlap overlap, Progress& progress,
                                 Cursor& cursor, std::span<Match> room) const {
  Lookahead* ahead = Access::cache<Lookahead>(cursor);
  if (ahead == nullptr) {
    ahead = &Access::make_cache<Lookahead>(cursor);
    progress.may_stop = text.size() > tuning::short_text;
  }
  MatchStore store = {room.data(), room.data(), room.data() + room.size()};
  if (matcher_->scan({text}, report_for(overlap), progress, *ahead, &store)) Access::finish(cursor);
  return static_cast<std::size_t>(store.next - store.first);
}

std::unique_ptr<ChunkSearch> DirectEngine::start_stream(Report report) const {
  return std::make_unique<DirectChunks>(*matcher_, report);
}

std::size_t DirectEngine::memory_usage() const noexcept {
  return sizeof *this + patterns.memory_usage() + compiled_patterns.memory_usage() +
         matcher_->memory_usage();
}

}  // namespace pawl::detail
