// Standard output and standard error.
#pragma once

#include <string>
#include <string_view>

#include "output/progress.hpp"

namespace pawl::cli {

enum ExitStatus { exit_found = 0, exit_not_found = 1, exit_trouble = 2 };

/// For one thread at a time. A failed write ends the process: quietly if the reader has gone, and
/// otherwise with a message.
class Console {
 public:
  explicit Console(bool line_buffered = false);

  void write(std::string_view text);
  void flush();

  /// Writes "pawl: MESSAGE" to standard error, after all output so far.
  void warn(std::string_view message);

  /// Flushes and ends the process, whatever other threads are waiting for.
  [[noreturn]] void exit(int status);

  /// Ends the process with a message, without flushing. Any thread may call this.
  [[noreturn]] void abandon(std::string_view message);

  /// Writes `separator`, unless this is the first group of lines of the whole run.
  void start_group(std::string_view separator);

  /// Whether someone is waiting for each line: a terminal, or --line-buffered.
  [[nodiscard]] bool interactive() const { return interactive_; }

  [[nodiscard]] Progress& progress() { return progress_; }

 private:
  void write_through(std::string_view text);

  std::string buffer_;
  bool interactive_;
  bool has_groups_ = false;
  bool wrote_much_ = false;
  Progress progress_;
};

}  // namespace pawl::cli
