#include "engine/kmp_engine.hpp"

#include <algorithm>
#include <array>

#include "base/paths.hpp"
#include "engine/access.hpp"
#include "kmp/kernels.hpp"

namespace pawl::detail {
namespace {

/// KMP's state is all that a stream has to keep.
class KmpChunks final : public ChunkSearch {
 public:
  KmpChunks(const CompiledPattern& pattern, Report report) : pattern_(&pattern) {
    cursor_.overlap = overlaps(report) ? Overlap::yes : Overlap::no;
  }

  [[nodiscard]] std::unique_ptr<ChunkSearch> clone() const override {
    return std::make_unique<KmpChunks>(*this);
  }

  std::size_t feed(std::string_view chunk, std::uint64_t offset, bool /*last*/,
                   Sink sink) override {
    const OnMatch* const on_match = sink.get<const OnMatch>();
    if (on_match == nullptr) [[unlikely]]
      return feed_counting(chunk, offset, sink);
    return pattern_->kernels->feed(*pattern_, chunk, cursor_, offset, *on_match);
  }

  std::uint64_t settle(std::uint64_t offset) noexcept override { return offset - cursor_.matched; }

  void restart(std::string_view /*before*/) noexcept override { cursor_ = {{}, cursor_.overlap}; }

 private:
  std::size_t feed_counting(std::string_view chunk, std::uint64_t offset, Sink sink);

  const CompiledPattern* pattern_;
  StreamCursor cursor_;
};

std::size_t KmpChunks::feed_counting(std::string_view chunk, std::uint64_t offset, Sink sink) {
  return sink.visit([&](auto& take) {
    return pattern_->kernels->feed(*pattern_, chunk, cursor_, offset, OnMatch::to(take));
  });
}

}  // namespace

KmpEngine::KmpEngine(std::string_view pattern, bool fold, const Options& chosen)
    : Engine({}, chosen), pattern_(pattern, fold ? Case::ascii_insensitive : Case::sensitive) {
  note_path(Path::kmp);
  max_match_length = pattern.size();
}

void KmpEngine::search(std::string_view text, std::size_t from, Report report, Sink sink) const {
  text.remove_prefix(from);
  if (MatchTally* const tally = sink.get<MatchTally>()) {
    tally->own[0] += count(text, overlaps(report) ? Overlap::yes : Overlap::no);
  } else {
    KmpChunks(pattern_, report).feed(text, from, true, sink);
  }
}

std::optional<Match> KmpEngine::first(std::string_view text, std::size_t from,
                                      Report /*report*/) const noexcept {
  const std::size_t offset = find(text, from);
  return offset == npos ? std::nullopt : std::optional(Match{offset, pattern_.size, 0});
}

std::size_t KmpEngine::fetch(std::string_view text, Overlap overlap, Cursor& cursor,
                             std::span<Match> room) const {
  std::array<std::size_t, 128> offsets;
  const std::size_t found =
      fetch_offsets(text, overlap, cursor, {offsets.data(), std::min(room.size(), offsets.size())});
  for (std::size_t i = 0; i < found; ++i) room[i] = {offsets[i], pattern_.size, 0};
  return found;
}

std::size_t KmpEngine::find(std::string_view text, std::size_t from) const noexcept {
  return pattern_.kernels->find(pattern_, text, from);
}

std::size_t KmpEngine::rfind(std::string_view text) const noexcept {
  return pattern_.kernels->rfind(pattern_, text);
}

std::size_t KmpEngine::fetch_offsets(std::string_view text, Overlap overlap, Cursor& cursor,
                                     std::span<std::size_t> room) const {
  const std::size_t found =
      pattern_.kernels->fetch(pattern_, text, overlap, Access::state<PatternCursor>(cursor), room);
  if (found < room.size()) Access::finish(cursor);
  return found;
}

std::size_t KmpEngine::count(std::string_view text, Overlap overlap) const noexcept {
  return pattern_.kernels->count(pattern_, text, overlap);
}

std::unique_ptr<ChunkSearch> KmpEngine::start_stream(Report report) const {
  return std::make_unique<KmpChunks>(pattern_, report);
}

std::size_t KmpEngine::memory_usage() const noexcept {
  return sizeof *this + patterns.memory_usage() + pattern_.memory_usage();
}

}  // namespace pawl::detail
