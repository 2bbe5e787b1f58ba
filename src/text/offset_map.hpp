// Maps positions in a folded text back to offsets in the text as given.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "base/words.hpp"

namespace pawl::detail {

/// Records only the positions at which the two texts stop running in step.
class OffsetMap {
 public:
  struct Anchor {
    std::uint32_t position;
    std::uint16_t skipped;  ///< Bytes passed over between the unit before and `offset`.
    bool inside_unit;       ///< From here to the next anchor.
    std::uint64_t offset;
  };

  explicit OffsetMap(std::span<Anchor> storage) noexcept : anchors_(storage) { restart(0); }

  void restart(std::uint64_t offset) noexcept {
    anchors_[0] = {0, 0, false, offset};
    last_ = hint_ = 0;
  }

  /// Makes this a copy of `other`, in its own storage.
  void assign(const OffsetMap& other) noexcept {
    std::copy_n(other.anchors_.data(), other.last_ + 1, anchors_.data());
    last_ = other.last_;
    hint_ = 0;
  }

  [[nodiscard]] std::size_t room() const noexcept { return anchors_.size() - 1 - last_; }

  /// Requires that no anchor lies past this one. It replaces one at the same position.
  void set(const Anchor& anchor) noexcept {
    last_ += anchors_[last_].position != anchor.position ? 1U : 0U;
    anchors_[last_] = anchor;
  }

  /// For a loop that adds many anchors: the first free one, and how to tell that it has used some.
  [[nodiscard]] Anchor* next() noexcept { return &anchors_[last_ + 1]; }
  void fill_to(const Anchor* end) noexcept {
    last_ = static_cast<std::size_t>(end - anchors_.data()) - 1;
  }

  /// Forgets all that lies past `position`, where a unit ends at `offset`.
  void truncate(std::size_t position, std::uint64_t offset) noexcept {
    while (anchors_[last_].position > position) --last_;
    hint_ = std::min(hint_, last_);
    if (end_at(position) != offset || anchors_[last_].position == position) {
      set({static_cast<std::uint32_t>(position), 0, false, offset});
    }
  }

  /// Forgets all that lies before `position`, which becomes 0.
  void discard(std::size_t position) noexcept {
    const std::size_t first = index_at(position);
    if (anchors_[first].position != position) {
      anchors_[first] = {static_cast<std::uint32_t>(position), 0, anchors_[first].inside_unit,
                         start_at(position)};
    }
    for (std::size_t i = first; i <= last_; ++i) {
      anchors_[i - first] = anchors_[i];
      anchors_[i - first].position -= static_cast<std::uint32_t>(position);
    }
    last_ -= first;
    hint_ = 0;
  }

  /// The offset of the unit that starts at or around `position`.
  [[nodiscard]] std::uint64_t start_at(std::size_t position) const noexcept {
    return start_from(anchors_[index_at(position)], position);
  }

  /// The offset just past the unit that ends at `position`.
  [[nodiscard]] std::uint64_t end_at(std::size_t position) const noexcept {
    return end_from(anchors_[index_at(position)], position);
  }

  /// The bounds of the units from `start` to `end`, for matches that come in order.
  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> bounds(std::size_t start,
                                                               std::size_t end) const noexcept {
    const Anchor& last = anchors_[last_];
    if (last.position <= start) return {start_from(last, start), end_from(last, end)};
    const std::size_t index = index_at(end);
    const std::size_t first = index - std::min(index, near - 1);
    const std::size_t before =
        anchors_[first].position <= start ? search(first, near, start) : search(0, first, start);
    return {start_from(anchors_[before], start), end_from(anchors_[index], end)};
  }

  [[nodiscard]] bool is_inside_unit(std::size_t position) const noexcept {
    return anchors_[index_at(position)].inside_unit;
  }

 private:
  static constexpr std::size_t near = 8;

  static std::uint64_t start_from(const Anchor& anchor, std::size_t position) noexcept {
    return anchor.offset + (anchor.inside_unit ? 0 : position - anchor.position);
  }

  static std::uint64_t end_from(const Anchor& anchor, std::size_t position) noexcept {
    const std::uint64_t past = position - anchor.position;
    return anchor.offset + past - (anchor.skipped & (past == 0 ? 0xffffU : 0));
  }

  /// A binary search of `count` anchors for the last at or before `position`, with no branch on
  /// them.
  [[nodiscard]] std::size_t search(std::size_t index, std::size_t count,
                                   std::size_t position) const noexcept {
    for (; count > 1; count -= count / 2) {
      const std::size_t middle = std::min(index + count / 2, last_);
      index =
          static_cast<std::size_t>(choose(anchors_[middle].position <= position, middle, index));
    }
    return index;
  }

  /// Of the last anchor at or before `position`. Look-ups mostly move forward in small steps.
  [[nodiscard]] std::size_t index_at(std::size_t position) const noexcept {
    if (anchors_[last_].position <= position) return last_;
    const std::size_t first = hint_ - std::min<std::size_t>(hint_, 1);
    const bool is_near = anchors_[first].position <= position &&
                         anchors_[std::min(first + near, last_)].position > position;
    return hint_ = is_near ? search(first, near, position) : search(0, last_, position);
  }

  std::span<Anchor> anchors_;
  std::size_t last_ = 0;
  mutable std::size_t hint_ = 0;
};

}  // namespace pawl::detail
