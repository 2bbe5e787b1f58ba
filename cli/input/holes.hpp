// Finds the holes of a sparse file, which read as NULs and take no room on the disk.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "input/input.hpp"

namespace pawl::cli {

/// Offsets count from the input's start().
struct Hole {
  std::uint64_t begin;
  std::uint64_t end;
};

/// The first hole, or the rest of one, from `offset` on. A file that takes its full size on the
/// disk is not asked. Leaves the descriptor's position as it was.
std::optional<Hole> next_hole(const Input& input, std::uint64_t offset);

/// The first stretch worth jumping over that lies in a hole, with at least `margin` NULs before it
/// and after it, all from `offset` on. Its ends are multiples of block_size().
std::optional<Hole> next_gap(const Input& input, std::uint64_t offset, std::uint64_t margin);

/// Reads a regular file from its start, but for its gaps.
class WithoutGaps final : public Source {
 public:
  explicit WithoutGaps(const Input& input) : input_(input) {}
  WithoutGaps(const Input& input, std::uint64_t margin) : input_(input) { skip_gaps(margin, {}); }

  /// Until this is called, all is read. `on_gap`, if any, is given the size of each gap.
  void skip_gaps(std::uint64_t margin, std::function<void(std::uint64_t)> on_gap);

  std::size_t read(std::span<char> room) override;

 private:
  const Input& input_;
  std::uint64_t margin_ = 0;
  std::function<void(std::uint64_t)> on_gap_;
  std::optional<Hole> gap_;
  std::uint64_t position_ = 0;
};

}  // namespace pawl::cli
