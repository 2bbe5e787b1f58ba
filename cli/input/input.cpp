// The system calls behind an Input.
#include "input/input.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include "system/descriptor.hpp"

namespace pawl::cli {

Input::Input(int fd, const std::string& name, Origin origin, bool show_name)
    : fd_(fd), name_(&name), origin_(origin), show_name_(show_name) {
  if (::fstat(fd, &status_) != 0) throw_errno();
  if (origin == Origin::standard_input && seekable()) {
    start_ = static_cast<std::uint64_t>(std::max<off_t>(::lseek(fd, 0, SEEK_CUR), 0));
  }
}

std::uint64_t Input::size() const {
  const auto whole = static_cast<std::uint64_t>(status_.st_size);
  return whole - std::min(whole, start_);
}

std::size_t Input::read_at(std::uint64_t offset, std::span<char> room) const {
  std::size_t filled = 0;
  while (filled < room.size()) {
    const ssize_t got = ::pread(fd_, room.data() + filled, room.size() - filled,
                                static_cast<off_t>(start_ + offset + filled));
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) throw_errno();
    filled += static_cast<std::size_t>(got);
    // A short read that ends where the file should needs no second call to confirm the end.
    if (got == 0 || offset + filled == size()) break;
  }
  return filled;
}

std::size_t Input::read(std::span<char> room) const {
  while (true) {
    const ssize_t got = ::read(fd_, room.data(), room.size());
    if (got >= 0) return static_cast<std::size_t>(got);
    if (errno != EINTR) throw_errno();
  }
}

void Input::leave_at(std::uint64_t offset) const {
  if (seekable()) ::lseek(fd_, static_cast<off_t>(start_ + offset), SEEK_SET);
}

std::size_t block_size() {
  static const std::size_t size = [] {
    const char* const value = std::getenv("PAWL_TEST_BLOCK_SIZE");
    const std::size_t asked = value != nullptr ? std::strtoul(value, nullptr, 10) : 0;
    return asked > 0 ? std::min(asked, usual_block_size) : usual_block_size;
  }();
  return size;
}

}  // namespace pawl::cli
