// The memory in which a text is folded. It holds the longest pattern, and a piece more.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "text/folded_text.hpp"

namespace pawl::detail {

struct Workspace {
  FoldedText::Storage storage;
  std::span<std::uint32_t> ring;  ///< See Window.
};

/// For short patterns, which is most: small enough for the stack or an iterator.
class LocalWorkspace {
 public:
  static constexpr std::size_t max_length = 128;

  LocalWorkspace() noexcept {}  // NOLINT(modernize-use-equals-default): that would zero the arrays.

  Workspace get() noexcept { return {{std::span(bytes_).first(size), anchors_}, {}}; }

 private:
  static constexpr std::size_t size =
      3 * max_length + Folding::piece_size + FoldedText::reserved_bytes;

  std::array<char, size + Window::padding> bytes_;
  std::array<OffsetMap::Anchor, 512> anchors_;
};

class HeapWorkspace {
 public:
  /// Twice what has to be kept, so that moving that to the front costs O(1) for each byte.
  HeapWorkspace(std::size_t longest, bool needs_ring)
      : size_(2 * longest + 2 * Folding::piece_size + FoldedText::reserved_bytes),
        anchor_count_(2 * longest + 1024),
        ring_size_(needs_ring ? std::bit_ceil(longest + 2) : 0),
        bytes_(new char[size_ + Window::padding]),
        anchors_(new OffsetMap::Anchor[anchor_count_]),
        ring_(new std::uint32_t[ring_size_]) {}

  Workspace get() noexcept {
    return {{{bytes_.get(), size_}, {anchors_.get(), anchor_count_}}, {ring_.get(), ring_size_}};
  }

  [[nodiscard]] std::size_t memory_usage() const noexcept {
    return size_ + anchor_count_ * sizeof(OffsetMap::Anchor) + ring_size_ * sizeof(std::uint32_t);
  }

 private:
  std::size_t size_;
  std::size_t anchor_count_;
  std::size_t ring_size_;
  // Not vectors, which would touch every page.
  std::unique_ptr<char[]> bytes_;
  std::unique_ptr<OffsetMap::Anchor[]> anchors_;
  std::unique_ptr<std::uint32_t[]> ring_;
};

}  // namespace pawl::detail
