// Draws the status line from a thread of its own, which a small search never starts.
#include "output/progress.hpp"

#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <system_error>
#include <tuple>

namespace pawl::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto first_draw = 2s;
constexpr auto redraw = 200ms;
// The line would only flicker between results that come faster than this.
constexpr auto quiet_after_output = 500ms;
constexpr std::uint64_t small_search_bytes = 1 << 20;
constexpr std::uint64_t small_search_files = 16;

// A program at the other end of a pipe may be using the terminal too, for a prompt or a page.
bool is_pipe(int fd) {
  struct stat status{};
  return ::fstat(fd, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}

bool can_draw() {
  if (::isatty(STDERR_FILENO) == 0 || is_pipe(STDOUT_FILENO)) return false;
  const char* const terminal = std::getenv("TERM");
  return terminal == nullptr || std::string_view(terminal) != "dumb";
}

bool in_background() {
  const pid_t foreground = ::tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != ::getpgrp();
}

std::size_t terminal_width() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string readable_size(std::uint64_t bytes) {
  constexpr std::array units = {"kB", "MB", "GB", "TB"};
  double amount = static_cast<double>(bytes) / 1000;
  std::size_t unit = 0;
  for (; amount >= 1000 && unit + 1 < units.size(); ++unit) amount /= 1000;
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.1f %s", amount, units[unit]);
  return text.data();
}

// A status line that cannot be written is no reason to stop a search.
void show(std::string_view text) { std::ignore = ::write(STDERR_FILENO, text.data(), text.size()); }

}  // namespace

Progress::Progress() : enabled_(can_draw()), start_(Clock::now()) {}

void Progress::add_stream(int fd) {
  if (!enabled_) return;
  // Someone who is typing the input needs the line more than a status does.
  if (is_pipe(fd) || ::isatty(fd) != 0) return stop();
  start();  // A device may keep the search waiting before anything is counted.
}

void Progress::start() {
  if (started_.exchange(true)) return;
  const std::lock_guard lock(mutex_);
  try {
    if (!stopped_) thread_ = std::thread([this] { run(); });
  } catch (const std::system_error&) {
    stopped_ = true;
  }
}

std::unique_lock<std::mutex> Progress::make_way(int fd, std::string_view text) {
  if (!enabled_) return {};
  std::unique_lock lock(mutex_);
  struct stat output{};
  // Results that go to a file cannot meet the line, so it need not flicker or wait for them.
  if (fd == STDOUT_FILENO && ::fstat(fd, &output) == 0 && S_ISREG(output.st_mode)) return {};
  erase();
  last_output_ = Clock::now();
  inside_line_ = !text.ends_with('\n');
  return lock;
}

void Progress::stop() {
  if (!enabled_) return;
  std::thread thread;
  {
    const std::lock_guard lock(mutex_);
    stopped_ = true;
    erase();
    thread = std::move(thread_);
  }
  wake_.notify_all();
  if (thread.joinable()) thread.join();
}

void Progress::count(std::uint64_t bytes, std::uint64_t files) {
  const bool much_text = (bytes_ += bytes) > small_search_bytes;
  const bool many_files = (files_ += files) > small_search_files;
  if ((much_text || many_files) && !started_) start();
}

void Progress::run() {
  std::unique_lock lock(mutex_);
  Clock::time_point next = start_ + first_draw;
  while (!wake_.wait_until(lock, next, [this] { return stopped_; })) {
    const Clock::time_point now = Clock::now();
    if (!inside_line_ && now - last_output_ >= quiet_after_output && !in_background()) draw();
    next = now + redraw;
  }
}

void Progress::draw() {
  const std::uint64_t bytes = bytes_;
  const std::uint64_t files = files_;
  const std::uint64_t size = size_;
  std::string line = "pawl: searched " + readable_size(bytes);
  if (files > 1) {
    line += " in " + std::to_string(files) + " files";
  } else if (size > 0 && bytes <= size) {
    line += " of " + readable_size(size);
  }
  line += ", " + std::to_string((Clock::now() - start_) / 1s) + " s";
  // The cursor rests at the left edge, so whatever else is printed there covers the line.
  show("\r" + line.substr(0, terminal_width() - 1) + "\33[K\r");
  visible_ = true;
}

void Progress::erase() {
  if (visible_) show("\r\33[K");
  visible_ = false;
}

}  // namespace pawl::cli
