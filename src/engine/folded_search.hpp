// One search through a folded text, whole or in chunks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "engine/anchored_search.hpp"
#include "engine/workspace.hpp"
#include "set/byte_matcher.hpp"
#include "text/folded_text.hpp"

namespace pawl::detail {

/// Folds a piece, scans it, maps the matches back to the text's offsets, and goes on. Where the
/// patterns have an AnchoredSearch, that takes the text instead for as long as it pays.
class FoldedSearch {
 public:
  struct Parts {
    const Folding* folding;
    const ByteMatcher* matcher;
    const AnchoredSearch* anchored;  ///< May be null.
    std::size_t max_match_length;
    bool ends_in_space;  ///< Whether some pattern does, so that its match takes the whole run.
  };

  /// `parts` and the workspace outlive it.
  FoldedSearch(const Parts& parts, Report report, const Workspace& workspace) noexcept
      : parts_(parts),
        report_(report),
        text_(*parts.folding, workspace.storage),
        ring_(workspace.ring) {}

  /// Makes this a copy of a stream's search, in its own workspace.
  void assign(const FoldedSearch& other) noexcept;

  /// For a whole text: start() once, and run() again after each stop.
  void start(std::string_view text, std::size_t from, bool may_stop) noexcept;
  void run(std::string_view text, Sink sink) { search({text, 0, true}, sink); }

  /// For a stream; see ChunkSearch.
  void start_stream(std::string_view before) noexcept;
  std::size_t feed(std::string_view chunk, std::uint64_t offset, bool last, Sink sink);
  std::uint64_t settle() noexcept;

  /// No match that is still to be reported starts before this offset.
  [[nodiscard]] std::uint64_t earliest() const noexcept;

 private:
  struct Chunk {
    std::string_view bytes;
    std::uint64_t offset;
    bool last;
  };

  bool search(const Chunk& chunk, Sink sink);
  void fold_from(const Chunk& chunk, std::size_t at) noexcept;
  void fold_piece(const Chunk& chunk) noexcept;
  [[nodiscard]] Window window() const noexcept;
  [[nodiscard]] std::uint64_t first_position() const noexcept;
  [[nodiscard]] std::uint64_t offset_from(std::uint64_t position) const noexcept;
  bool scan(Sink sink);
  [[nodiscard]] bool is_worth_anchoring(std::size_t bytes) const noexcept;
  void anchor_if_possible(const Chunk& chunk) noexcept;
  std::size_t go_back_to_stop(const Chunk& chunk, const FoldedText::Checkpoint& before) noexcept;

  const Parts& parts_;
  Report report_;
  FoldedText text_;
  std::span<std::uint32_t> ring_;
  Progress progress_;
  CostController controller_;      // Whether the anchored search pays.
  std::uint64_t first_start_ = 0;  // No match may start before this offset; 0 once that is settled.
  std::size_t read_ = 0;       // Bytes of the chunk that are folded, or the next anchored start.
  std::size_t match_end_ = 0;  // Of the last anchored match.
  std::size_t piece_size_ = Folding::piece_size;
  bool anchored_ = false;
  bool unscanned_ = false;  // Whether the window has changed since a scan last got to its end.
  bool ended_ = false;      // Whether the window ends where the text does.
  Lookahead ahead_;
};

}  // namespace pawl::detail
