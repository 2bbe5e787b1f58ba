// A status line on standard error, for a long search that has the terminal to itself.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <string_view>
#include <thread>

namespace pawl::cli {

/// Any thread may call anything here.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { stop(); }

  void add_bytes(std::uint64_t bytes) {
    if (enabled_) count(bytes, 0);
  }

  /// `size` is 0 if it is unknown.
  void add_file(std::uint64_t size) {
    if (!enabled_) return;
    size_ = size;
    count(0, 1);
  }

  /// Tells of an input that is not a file. A pipe or a terminal puts an end to the line.
  void add_stream(int fd);

  /// Erases the line, and keeps it away while the lock is held and `text` is written to `fd`.
  [[nodiscard]] std::unique_lock<std::mutex> make_way(int fd, std::string_view text);

  /// Erases the line for good.
  void stop();

 private:
  using Clock = std::chrono::steady_clock;

  void count(std::uint64_t bytes, std::uint64_t files);
  void start();
  void run();
  void draw();
  void erase();

  bool enabled_;
  Clock::time_point start_;
  std::atomic<std::uint64_t> bytes_ = 0;
  std::atomic<std::uint64_t> files_ = 0;
  std::atomic<std::uint64_t> size_ = 0;
  std::atomic<bool> started_ = false;

  std::mutex mutex_;  // Guards the terminal and all below.
  std::condition_variable wake_;
  std::thread thread_;
  Clock::time_point last_output_;
  bool inside_line_ = false;
  bool visible_ = false;
  bool stopped_ = false;
};

}  // namespace pawl::cli
