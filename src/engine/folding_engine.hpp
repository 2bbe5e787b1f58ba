// The engine for options that fold the text: a ByteMatcher reads a folded copy, a piece at a time.
#pragma once

#include <memory>
#include <mutex>

#include "engine/anchored_search.hpp"
#include "engine/direct_engine.hpp"
#include "engine/folded_search.hpp"
#include "text/folding.hpp"

namespace pawl::detail {

/// A short text that folding leaves alone is searched as DirectEngine would.
class FoldingEngine final : public DirectEngine {
 public:
  FoldingEngine(ByteList given, const Options& chosen, Folding rules);

  /// Completes the engine. `folded` are the matcher's patterns.
  void adopt(std::unique_ptr<const ByteMatcher> own, const ByteList& folded,
             const Boundaries& boundaries);

  void search(std::string_view text, std::size_t from, Report report, Sink sink) const override;
  [[nodiscard]] std::optional<Match> first(std::string_view text, std::size_t from,
                                           Report report) const noexcept override;
  std::size_t fetch(std::string_view text, Overlap overlap, Cursor& cursor,
                    std::span<Match> room) const override;
  [[nodiscard]] std::unique_ptr<ChunkSearch> start_stream(Report report) const override;
  [[nodiscard]] std::size_t memory_usage() const noexcept override;

  const Folding folding;

 private:
  struct Resumption;

  std::size_t fetch_afresh(std::string_view text, Overlap overlap, Resumption& state,
                           std::span<Match> room) const;
  [[nodiscard]] bool is_plain(std::string_view text, std::size_t from) const noexcept;
  void search_folded(std::string_view text, std::size_t from, Report report, Sink sink,
                     bool may_stop) const;

  std::unique_ptr<const AnchoredSearch> anchored_;
  FoldedSearch::Parts parts_{};

  // Long patterns need more room than the stack has. One search at a time uses this, so a search
  // allocates only while another thread's is under way, and never fails for lack of memory.
  mutable std::mutex reserve_mutex_;
  mutable std::unique_ptr<HeapWorkspace> reserve_;
};

}  // namespace pawl::detail
