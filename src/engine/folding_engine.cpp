#include "engine/folding_engine.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "base/paths.hpp"
#include "engine/access.hpp"

namespace pawl::detail {
namespace {

/// A FoldedSearch and its memory.
class OwningSearch {
 public:
  OwningSearch(const FoldedSearch::Parts& parts, Report report)
      : heap_(parts.matcher->longest > LocalWorkspace::max_length
                  ? std::make_unique<HeapWorkspace>(parts.matcher->longest,
                                                    parts.folding->normalizes())
                  : nullptr),
        search_(parts, report, heap_ != nullptr ? heap_->get() : local_.get()) {}

  FoldedSearch* operator->() noexcept { return &search_; }
  const FoldedSearch& operator*() const noexcept { return search_; }

 private:
  LocalWorkspace local_;
  std::unique_ptr<HeapWorkspace> heap_;
  FoldedSearch search_;
};

class FoldedChunks final : public ChunkSearch {
 public:
  FoldedChunks(const FoldedSearch::Parts& parts, Report report)
      : parts_(parts), report_(report), search_(parts, report) {}

  [[nodiscard]] std::unique_ptr<ChunkSearch> clone() const override {
    auto copy = std::make_unique<FoldedChunks>(parts_, report_);
    copy->search_->assign(*search_);
    return copy;
  }

  std::size_t feed(std::string_view chunk, std::uint64_t offset, bool last, Sink sink) override {
    return search_->feed(chunk, offset, last, sink);
  }

  std::uint64_t settle(std::uint64_t offset) noexcept override {
    return std::min(offset, search_->settle());
  }

  void restart(std::string_view before) noexcept override { search_->start_stream(before); }

 private:
  const FoldedSearch::Parts& parts_;
  Report report_;
  OwningSearch search_;
};

EndOrder order_of(const Match& match) { return {match.offset + match.length, match.offset, 0}; }

}  // namespace

/// What a copy of an iterator has. It searches again from `from`, and passes over what is done.
struct FoldingEngine::Resumption {
  Progress direct;  ///< For a text that needs no folding.
  std::size_t from = 0;
  EndOrder done;
  bool started = false;
  bool is_plain = false;
};

FoldingEngine::FoldingEngine(ByteList given, const Options& chosen, Folding rules)
    : DirectEngine(std::move(given), chosen), folding(std::move(rules)) {}

void FoldingEngine::adopt(std::unique_ptr<const ByteMatcher> own, const ByteList& folded,
                          const Boundaries& boundaries) {
  DirectEngine::adopt(std::move(own));
  bool ends_in_space = false;
  max_match_length = 0;
  for (std::size_t i = 0; i < folded.size(); ++i) {
    max_match_length = std::max(max_match_length, folding.longest_spelling(folded[i]));
    ends_in_space = ends_in_space || (folding.any_space() && folded[i].ends_with(' '));
  }
  if (!is_banned(Path::case_probes)) anchored_ = AnchoredSearch::build(folded, folding, boundaries);
  parts_ = {&folding, matcher(), anchored_.get(), max_match_length, ends_in_space};
  if (matcher()->longest > LocalWorkspace::max_length) {
    reserve_ = std::make_unique<HeapWorkspace>(matcher()->longest, folding.normalizes());
  }
}

bool FoldingEngine::is_plain(std::string_view text, std::size_t from) const noexcept {
  // A longer text may have an early match, and is folded in pieces at little extra cost.
  return from == 0 && text.size() <= tuning::short_text && folding.leaves_alone(text);
}

void FoldingEngine::search_folded(std::string_view text, std::size_t from, Report report, Sink sink,
                                  bool may_stop) const {
  const auto search_in = [&](const Workspace& workspace) {
    FoldedSearch search(parts_, report, workspace);
    search.start(text, from, may_stop);
    search.run(text, sink);
  };
  if (reserve_ == nullptr) return search_in(LocalWorkspace().get());

  std::unique_lock lock(reserve_mutex_, std::try_to_lock);
  std::unique_ptr<HeapWorkspace> own;
  try {
    if (!lock) own = std::make_unique<HeapWorkspace>(matcher()->longest, folding.normalizes());
  } catch (const std::bad_alloc&) {
    lock.lock();
  }
  search_in((own != nullptr ? own : reserve_)->get());
}

void FoldingEngine::search(std::string_view text, std::size_t from, Report report,
                           Sink sink) const {
  if (is_plain(text, from)) return DirectEngine::search(text, from, report, sink);
  search_folded(text, from, report, sink, false);
}

std::optional<Match> FoldingEngine::first(std::string_view text, std::size_t from,
                                          Report report) const noexcept {
  if (is_plain(text, from)) return DirectEngine::first(text, from, report);
  Match match{};
  MatchStore store = {&match, &match, &match + 1};
  search_folded(text, from, report, &store, true);
  return store.next == store.first ? std::nullopt : std::optional(match);
}

std::size_t FoldingEngine::fetch(std::string_view text, Overlap overlap, Cursor& cursor,
                                 std::span<Match> room) const {
  auto& state = Access::state<Resumption>(cursor);
  if (!std::exchange(state.started, true)) state.is_plain = is_plain(text, 0);
  if (state.is_plain) return resume(text, overlap, state.direct, cursor, room);

  OwningSearch* search = Access::cache<OwningSearch>(cursor);
  if (search == nullptr) {
    try {
      search = &Access::make_cache<OwningSearch>(cursor, parts_, report_for(overlap));
    } catch (const std::bad_alloc&) {
      return fetch_afresh(text, overlap, state, room);
    }
    (*search)->start(text, state.from, true);
  }
  while (true) {
    MatchStore store = {room.data(), room.data(), room.data() + room.size()};
    (*search)->run(text, &store);
    if (store.next == store.first) return 0;
    const Match* const fresh = std::find_if(
        store.first, store.next, [&](const Match& match) { return state.done < order_of(match); });
    if (fresh == store.next) continue;
    state.done = order_of(store.next[-1]);
    state.from =
        static_cast<std::size_t>(overlap == Overlap::no ? state.done.end : (*search)->earliest());
    const auto count = static_cast<std::size_t>(store.next - fresh);
    if (fresh != store.first) std::copy_n(fresh, count, store.first);
    return count;
  }
}

/// For an iterator that could get no memory of its own. Each batch folds the latest text again.
std::size_t FoldingEngine::fetch_afresh(std::string_view text, Overlap overlap, Resumption& state,
                                        std::span<Match> room) const {
  MatchStore store = {room.data(), room.data(), room.data() + room.size()};
  const auto keep = [&](const Match& match) {
    return !(state.done < order_of(match)) || store(match);
  };
  const OnMatch on_match = OnMatch::to(keep);
  search_folded(text, state.from, report_for(overlap), &on_match, true);
  if (store.next == store.first) return 0;
  state.done = order_of(store.next[-1]);
  const auto end = static_cast<std::size_t>(state.done.end);
  state.from = overlap == Overlap::no ? end : end - std::min(end, max_match_length);
  return static_cast<std::size_t>(store.next - store.first);
}

std::unique_ptr<ChunkSearch> FoldingEngine::start_stream(Report report) const {
  return std::make_unique<FoldedChunks>(parts_, report);
}

std::size_t FoldingEngine::memory_usage() const noexcept {
  return DirectEngine::memory_usage() + sizeof *this - sizeof(DirectEngine) +
         folding.memory_usage() + (anchored_ != nullptr ? anchored_->memory_usage() : 0) +
         (reserve_ != nullptr ? reserve_->memory_usage() : 0);
}

}  // namespace pawl::detail
