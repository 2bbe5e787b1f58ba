// One opened file, pipe or device, or a member of an archive.
#pragma once

#include <sys/stat.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "input/place.hpp"
#include "input/source.hpp"
#include "system/buffer.hpp"

namespace pawl::cli {

/// Borrows all that it is made from. Reads throw std::runtime_error.
class Input {
 public:
  enum class Origin { standard_input, operand, directory, archive };

  /// Is told what the user should know about an input, though it is no error.
  using Notify = std::function<void(const std::string& name, const std::string& text)>;

  Input(int fd, const Place& place, const std::string& name, Origin origin, bool show_name,
        const Notify& notify);

  /// This input, but with its bytes coming from `contents`, which has decompressed them.
  [[nodiscard]] Input unpacked(Source& contents) const;

  /// A member of this archive.
  [[nodiscard]] Input member(Source& contents, const std::string& name, bool show_name) const;

  /// Whether it was made by one of those two. It then has no descriptor, and is not seekable.
  [[nodiscard]] bool is_unpacked() const { return contents_ != nullptr; }

  [[nodiscard]] int fd() const { return fd_; }

  /// Where a file was opened: openat(folder(), name_in_folder()). The name may hold slashes.
  [[nodiscard]] int folder() const { return place_->folder(); }
  [[nodiscard]] const char* name_in_folder() const { return place_->name(); }

  [[nodiscard]] const struct stat& status() const { return status_; }
  [[nodiscard]] Origin origin() const { return origin_; }

  /// The path from the working directory, or the label of standard input.
  [[nodiscard]] const std::string& name() const { return *name_; }

  /// The name, if its suffix may still tell how the bytes are compressed.
  [[nodiscard]] std::string_view name_for_format() const {
    return suffix_is_spent_ ? std::string_view() : *name_;
  }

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

  /// Reads as read() does.
  [[nodiscard]] std::unique_ptr<Source> source() const;

  /// Moves the descriptor's own position, if it has one.
  void leave_at(std::uint64_t offset) const;

 private:
  class Reader;

  int fd_;
  Source* contents_ = nullptr;
  const Place* place_;
  const Notify* notify_;
  const std::string* name_;
  Origin origin_;
  bool show_name_;
  bool suffix_is_spent_ = false;
  struct stat status_{};
  std::uint64_t start_ = 0;
};

/// The size of one read: the usual, unless a test shrinks it with PAWL_TEST_BLOCK_SIZE.
std::size_t block_size();

}  // namespace pawl::cli
