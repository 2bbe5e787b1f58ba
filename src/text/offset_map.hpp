// Maps positions in a folded text back to offsets in the text as given.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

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
    const Anchor& anchor = anchors_[index_at(position)];
    return anchor.offset + (anchor.inside_unit ? 0 : position - anchor.position);
  }

  /// The offset just past the unit that ends at `position`.
  [[nodiscard]] std::uint64_t end_at(std::size_t position) const noexcept {
    const Anchor& anchor = anchors_[index_at(position)];
    return position == anchor.position ? anchor.offset - anchor.skipped
                                       : anchor.offset + (position - anchor.position);
  }

  /// The bounds of the units from `start` to `end`. Most matches hold no anchor, and take one
  /// look-up.
  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> bounds(std::size_t start,
                                                               std::size_t end) const noexcept {
    const Anchor& anchor = anchors_[index_at(end)];
    if (anchor.position > start) return {start_at(start), end_at(end)};
    return {anchor.offset + (start - anchor.position), anchor.offset + (end - anchor.position)};
  }

  [[nodiscard]] bool is_inside_unit(std::size_t position) const noexcept {
    return anchors_[index_at(position)].inside_unit;
  }

 private:
  /// Of the last anchor at or before `position`. Look-ups mostly move forward in small steps.
  [[nodiscard]] std::size_t index_at(std::size_t position) const noexcept {
    constexpr std::size_t near = 8;
    if (anchors_[last_].position <= position) return last_;
    std::size_t index = hint_;
    if (anchors_[index].position > position ||
        anchors_[std::min(index + near, last_)].position <= position) {
      index = 0;
      for (std::size_t count = last_; count > 1; count -= count / 2) {
        index += anchors_[index + count / 2].position <= position ? count / 2 : 0;
      }
    }
    while (anchors_[index + 1].position <= position) ++index;
    return hint_ = index;
  }

  std::span<Anchor> anchors_;
  std::size_t last_ = 0;
  mutable std::size_t hint_ = 0;
};

}  // namespace pawl::detail
