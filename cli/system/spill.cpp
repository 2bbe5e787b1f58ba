// The temporary file has no name, so nothing is left behind however the process ends.
#include "system/spill.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "system/buffer.hpp"

namespace pawl::cli {
namespace {

std::string temporary_directory() {
  const char* const directory = std::getenv("TMPDIR");
  return directory != nullptr && *directory != '\0' ? directory : "/tmp";
}

[[noreturn]] void fail(const std::string& what, int error) {
  throw std::system_error(error, std::generic_category(),
                          "cannot keep " + what + " in " + temporary_directory() + " (see TMPDIR)");
}

int open_temporary_file(const char* what) {
  std::string path = temporary_directory() + "/pawl-XXXXXX";
  const int fd = ::mkstemp(path.data());
  if (fd < 0) fail(what, errno);
  ::unlink(path.c_str());
  return fd;
}

}  // namespace

void Spill::append(std::uint64_t offset, std::string_view bytes) {
  if (size_ == 0) begin_ = offset;
  if (!file_ && size_ + bytes.size() > memory_limit_) {
    file_.emplace(open_temporary_file(what_));
    write_file(0, memory_);
    std::string().swap(memory_);
  }
  if (file_) {
    write_file(size_, bytes);
  } else {
    memory_ += bytes;
  }
  size_ += bytes.size();
}

void Spill::drop_before(std::uint64_t offset) {
  if (offset <= begin_) return;
  const std::uint64_t dead = std::min(offset - begin_, size_);
  const std::uint64_t live = size_ - dead;
  if (dead < live) return;
  if (!file_) {
    memory_.erase(0, static_cast<std::size_t>(dead));
  } else if (live <= memory_limit_ / 2) {
    std::string rest(static_cast<std::size_t>(live), '\0');
    read(offset, rest);
    memory_ = std::move(rest);
    file_.reset();
  } else {
    std::string block;
    for (std::uint64_t moved = 0; moved < live; moved += block.size()) {
      block.resize(
          static_cast<std::size_t>(std::min<std::uint64_t>(usual_block_size, live - moved)));
      read(offset + moved, block);
      write_file(moved, block);
    }
  }
  begin_ += dead;
  size_ = live;
}

void Spill::read(std::uint64_t offset, std::span<char> room) const {
  if (room.empty()) return;
  if (!file_) {
    memory_.copy(room.data(), room.size(), static_cast<std::size_t>(offset - begin_));
    return;
  }
  for (std::uint64_t position = offset - begin_; !room.empty();) {
    const ssize_t got =
        ::pread(file_->get(), room.data(), room.size(), static_cast<off_t>(position));
    if (got <= 0) fail(what_, got < 0 ? errno : EIO);
    room = room.subspan(static_cast<std::size_t>(got));
    position += static_cast<std::uint64_t>(got);
  }
}

void Spill::write_file(std::uint64_t position, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written =
        ::pwrite(file_->get(), bytes.data(), bytes.size(), static_cast<off_t>(position));
    if (written < 0) fail(what_, errno);
    bytes.remove_prefix(static_cast<std::size_t>(written));
    position += static_cast<std::uint64_t>(written);
  }
}

}  // namespace pawl::cli
