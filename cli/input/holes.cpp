// Asks the file system, where it can be asked.
#include "input/holes.hpp"

#include <unistd.h>

#include <algorithm>
#include <utility>

#include "system/file_system.hpp"

namespace pawl::cli {

std::optional<Hole> next_hole([[maybe_unused]] const Input& input,
                              [[maybe_unused]] std::uint64_t offset) {
#ifdef SEEK_HOLE
  constexpr off_t stat_block_size = 512;
  const off_t size = input.status().st_size;
  if (!input.seekable() || input.size() <= block_size() || offset >= input.size() ||
      input.status().st_blocks * stat_block_size >= size) {
    return std::nullopt;
  }
  const int fd = input.fd();
  const off_t position = ::lseek(fd, 0, SEEK_CUR);
  const off_t begin = ::lseek(fd, static_cast<off_t>(input.start() + offset), SEEK_HOLE);
  const auto first = static_cast<std::uint64_t>(begin);
  const std::uint64_t length = begin >= 0 && begin < size ? hole_at(fd, input.status(), first) : 0;
  ::lseek(fd, position, SEEK_SET);
  if (length > 0) return Hole{first - input.start(), first + length - input.start()};
#endif
  return std::nullopt;
}

std::optional<Hole> next_gap(const Input& input, std::uint64_t offset, std::uint64_t margin) {
  while (const std::optional<Hole> hole = next_hole(input, offset)) {
    const std::uint64_t block = block_size();
    const std::uint64_t first = (hole->begin + margin + block - 1) / block;
    const std::uint64_t last = (hole->end - std::min(hole->end, margin)) / block;
    if (first < last) return Hole{first * block, last * block};
    offset = hole->end;
  }
  return std::nullopt;
}

void WithoutGaps::skip_gaps(std::uint64_t margin, std::function<void(std::uint64_t)> on_gap) {
  margin_ = margin;
  on_gap_ = std::move(on_gap);
  gap_ = next_gap(input_, position_, margin_);
}

std::size_t WithoutGaps::read(std::span<char> room) {
  if (gap_ && position_ == gap_->begin) {
    if (on_gap_) on_gap_(gap_->end - gap_->begin);
    position_ = gap_->end;
    gap_ = next_gap(input_, position_, margin_);
  }
  if (gap_) room = room.first(std::min<std::uint64_t>(room.size(), gap_->begin - position_));
  const std::size_t count = input_.read_at(position_, room);
  position_ += count;
  return count;
}

}  // namespace pawl::cli
