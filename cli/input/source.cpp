// Reading and seeking a descriptor, and looking ahead in a source.
#include "input/source.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <limits>
#include <stdexcept>
#include <system_error>

namespace pawl::cli {
namespace {

// The kernel refuses a read that would end past the largest off_t. No file comes near this.
constexpr std::uint64_t past_any_file = std::numeric_limits<off_t>::max() / 2;

}  // namespace

std::size_t FileSource::read(std::span<char> room) {
  while (!ended_) {
    const ssize_t count =
        position_ ? ::pread(fd_, room.data(), room.size(), static_cast<off_t>(*position_))
                  : ::read(fd_, room.data(), room.size());
    if (count > 0) {
      if (position_) *position_ += static_cast<std::uint64_t>(count);
      return static_cast<std::size_t>(count);
    }
    if (count < 0 && errno != EINTR) throw std::system_error(errno, std::generic_category());
    ended_ = count == 0;
  }
  return 0;
}

bool FileSource::skip(std::uint64_t count) {
  count = std::min(count, past_any_file);
  if (position_) {
    *position_ += count;
  } else if (::lseek(fd_, static_cast<off_t>(count), SEEK_CUR) < 0) {
    if (errno != EINVAL) return false;
    ended_ = true;  // Past the end of a block device, or of the largest possible file.
  }
  return true;
}

bool Lookahead::hold_more(std::size_t count) {
  held_.drop_front(std::exchange(dropped_, 0));
  const std::size_t before = held_.size();
  try {
    char* const room = held_.room_for(count);
    if (!fault_) held_.end_at(room + inner_->read({room, count}));
  } catch (const std::runtime_error&) {
    fault_ = std::current_exception();
  }
  if (fault_ && before == 0) std::rethrow_exception(fault_);
  return held_.size() > before;
}

std::size_t Lookahead::read(std::span<char> room) {
  if (held().empty()) {
    if (fault_) std::rethrow_exception(fault_);
    return inner_->read(room);
  }
  const std::size_t count = held().copy(room.data(), room.size());
  drop(count);
  return count;
}

bool Lookahead::skip(std::uint64_t count) {
  const std::size_t from_held = std::min<std::uint64_t>(count, held().size());
  if (count > from_held && !inner_->skip(count - from_held)) return false;
  drop(from_held);
  return true;
}

}  // namespace pawl::cli
