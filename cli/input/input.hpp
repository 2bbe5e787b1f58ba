// One opened file, pipe or device.
#pragma once

#include <sys/stat.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "system/buffer.hpp"

namespace pawl::cli {

/// Borrows its descriptor and its name. Reads throw std::system_error.
class Input {
 public:
  enum class Origin { standard_input, operand, directory };

  Input(int fd, const std::string& name, Origin origin, bool show_name);

  [[nodiscard]] int fd() const { return fd_; }
  [[nodiscard]] const struct stat& status() const { return status_; }
  [[nodiscard]] Origin origin() const { return origin_; }

  /// The path from the working directory, or the label of standard input.
  [[nodiscard]] const std::string& name() const { return *name_; }

  /// Whether the name goes in front of each result.
  [[nodiscard]] bool show_name() const { return show_name_; }

  /// Whether this is a regular file that knows its size, so that read_at() works. Anything else,
  /// files in /proc included, can be read only once and may keep a reader waiting.
  [[nodiscard]] bool seekable() const { return S_ISREG(status_.st_mode) && status_.st_size > 0; }

  /// Where reading starts: 0, unless standard input is a file that has been read in part.
  /// size(), read_at() and leave_at() count from there.
  [[nodiscard]] std::uint64_t start() const { return start_; }

  /// The size of a seekable input when it was opened. It may have changed since.
  [[nodiscard]] std::uint64_t size() const;

  /// Fills `room`, unless the file ends first. Threads may call this at once.
  std::size_t read_at(std::uint64_t offset, std::span<char> room) const;

  /// Reads what has arrived, at the descriptor's own position. Returns 0 at the end.
  std::size_t read(std::span<char> room) const;

  /// Moves the descriptor's own position, if it has one.
  void leave_at(std::uint64_t offset) const;

 private:
  int fd_;
  const std::string* name_;
  Origin origin_;
  bool show_name_;
  struct stat status_{};
  std::uint64_t start_ = 0;
};

/// The size of one read: the usual, unless a test shrinks it with PAWL_TEST_BLOCK_SIZE.
std::size_t block_size();

}  // namespace pawl::cli
