// Folds the case of a text chunk by chunk, and maps offsets in the result back to the text.
#pragma once

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <string>
#include <string_view>
#include <vector>

#include "search/match/folding.hpp"

namespace pawl::cli {

class FoldedText {
 public:
  /// `chunk` holds whole characters, and starts at `offset`. Valid until the next call.
  std::string_view fold(const Folding& folding, std::string_view chunk, std::uint64_t offset) {
    resized_.clear();
    folding.fold(chunk, folded_, &resized_);
    const std::uint64_t start = anchors_.empty() ? offset : anchors_.back().to_folded(offset);
    for (const Folding::Position& end : resized_) {
      if (anchors_.empty()) anchors_.push_back({0, 0});
      anchors_.push_back({offset + end.text, start + end.folded});
    }
    return folded_;
  }

  /// Whether every offset so far is the same in both.
  [[nodiscard]] bool is_aligned() const { return anchors_.empty(); }

  [[nodiscard]] std::uint64_t to_text(std::uint64_t folded) const {
    return anchors_.empty() ? folded : anchor_for(folded)->to_text(folded);
  }

  /// No offset before this one will be asked for.
  void forget_before(std::uint64_t folded) {
    if (anchors_.empty()) return;
    const auto needed = anchor_for(folded);
    if (needed - anchors_.cbegin() >= anchors_.cend() - needed) {
      anchors_.erase(anchors_.begin(), needed);
    }
  }

 private:
  /// The end of a letter whose capital has another size. Up to the next, offsets go in step.
  struct Anchor {
    std::uint64_t text;
    std::uint64_t folded;

    [[nodiscard]] std::uint64_t to_text(std::uint64_t at) const { return text + (at - folded); }
    [[nodiscard]] std::uint64_t to_folded(std::uint64_t at) const { return folded + (at - text); }
  };

  [[nodiscard]] std::vector<Anchor>::const_iterator anchor_for(std::uint64_t folded) const {
    return std::prev(std::ranges::upper_bound(anchors_, folded, {}, &Anchor::folded));
  }

  std::string folded_;
  std::vector<Folding::Position> resized_;
  std::vector<Anchor> anchors_;
};

}  // namespace pawl::cli
