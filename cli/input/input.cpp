// The system calls behind an Input.
#include "input/input.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include "system/descriptor.hpp"

namespace pawl::cli {

class Input::Reader final : public Source {
 public:
  explicit Reader(const Input& input) : input_(input), file_(input.fd_) {}

  std::size_t read(std::span<char> room) override { return bytes().read(room); }
  bool skip(std::uint64_t count) override { return bytes().skip(count); }
  void note(const std::string& text) override { (*input_.notify_)(input_.name(), text); }

 private:
  Source& bytes() { return input_.contents_ != nullptr ? *input_.contents_ : file_; }

  const Input& input_;
  FileSource file_;
};

Input::Input(int fd, const Place& place, const std::string& name, Origin origin, bool show_name,
             const Notify& notify)
    : fd_(fd),
      place_(&place),
      notify_(&notify),
      name_(&name),
      origin_(origin),
      show_name_(show_name) {
  if (::fstat(fd, &status_) != 0) throw_errno();
  if (origin == Origin::standard_input && seekable()) {
    start_ = static_cast<std::uint64_t>(std::max<off_t>(::lseek(fd, 0, SEEK_CUR), 0));
  }
}

Input Input::unpacked(Source& contents) const {
  Input inner = *this;
  inner.fd_ = -1;
  inner.contents_ = &contents;
  inner.status_.st_size = 0;
  inner.start_ = 0;
  inner.suffix_is_spent_ = true;
  return inner;
}

Input Input::member(Source& contents, const std::string& name, bool show_name) const {
  Input inner = unpacked(contents);
  inner.name_ = &name;
  inner.origin_ = Origin::archive;
  inner.show_name_ = show_name;
  inner.suffix_is_spent_ = false;
  return inner;
}

std::unique_ptr<Source> Input::source() const { return std::make_unique<Reader>(*this); }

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

std::size_t Input::read(std::span<char> room) const { return Reader(*this).read(room); }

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
