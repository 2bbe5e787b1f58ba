// Writes to standard output and standard error.
#include "output/console.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "system/temporary_name.hpp"

namespace pawl::cli {
namespace {

constexpr std::size_t buffer_limit = std::size_t{32} << 10;

/// Returns 0, or the error.
int write_all(int fd, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(fd, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {  // Another program has made the descriptor non-blocking.
      pollfd ready{fd, POLLOUT, 0};
      ::poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

// With room for a whole buffer, the writer need not sleep in the middle of each write.
void widen_pipe() {
#ifdef F_SETPIPE_SZ
  constexpr int size = 512 << 10;
  const int present = ::fcntl(STDOUT_FILENO, F_GETPIPE_SZ);
  if (present > 0 && present < size) ::fcntl(STDOUT_FILENO, F_SETPIPE_SZ, size);
#endif
}

// No destructor runs, and another thread may be in the middle of rewriting a file.
[[noreturn]] void exit_now(int status) {
  TemporaryName::remove_all();
  std::_Exit(status);
}

}  // namespace

Console::Console(bool line_buffered)
    : interactive_(line_buffered || ::isatty(STDOUT_FILENO) != 0) {}

void Console::write(std::string_view text) {
  if (text.size() >= buffer_limit) {
    if (!wrote_much_) widen_pipe();
    wrote_much_ = true;
    flush();
    return write_through(text);
  }
  buffer_ += text;
  if (buffer_.size() >= buffer_limit) flush();
}

void Console::flush() {
  if (buffer_.empty()) return;
  write_through(buffer_);
  buffer_.clear();
}

void Console::warn(std::string_view message) {
  flush();
  const std::string line = "pawl: " + std::string(message) + "\n";
  const auto lock = progress_.make_way(STDERR_FILENO, line);
  write_all(STDERR_FILENO, line);
}

void Console::exit(int status) {
  flush();
  progress_.stop();
  exit_now(status);
}

void Console::abandon(std::string_view message) {
  progress_.stop();
  for (const std::string_view part :
       {std::string_view("pawl: "), message, std::string_view("\n")}) {
    write_all(STDERR_FILENO, part);
  }
  exit_now(exit_trouble);
}

void Console::start_group(std::string_view separator) {
  if (has_groups_) write(separator);
  has_groups_ = true;
}

void Console::write_through(std::string_view text) {
  int error = 0;
  {
    const auto lock = progress_.make_way(STDOUT_FILENO, text);
    error = write_all(STDOUT_FILENO, text);
  }
  if (error == 0) return;
  if (error != EPIPE) abandon("write error: " + std::generic_category().message(error));
  progress_.stop();
  exit_now(exit_trouble);
}

}  // namespace pawl::cli
