// Where one task writes. All tasks' output comes out in the order of the tasks.
#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "output/colors.hpp"
#include "output/console.hpp"

namespace pawl::cli {

/// What a task has written ahead of its turn: text, and what to do at certain places in it.
struct Transcript {
  struct Event {
    std::size_t position;
    std::function<void(Console&)> action;
  };
  std::string text;
  std::vector<Event> events;
};

/// A buffer of fixed size. When it is full, the writer waits until all earlier tasks have ended.
class Output {
 public:
  /// `await_turn` returns once the current task may use the console.
  Output(Console& console, std::function<void()> await_turn);

  void write(std::string_view text) {
    if (text.size() > capacity - size_) return write_large(text);
    if (!text.empty()) std::memcpy(buffer_.get() + size_, text.data(), text.size());
    size_ += text.size();
  }

  void write(char byte) {
    if (size_ == capacity) pass_on();
    buffer_[size_++] = byte;
  }

  void write(std::string_view text, const Color& color) {
    if (color.empty()) return write(text);
    write(color.on);
    write(text);
    write(color.off);
  }

  void write_number(std::uint64_t number) {
    constexpr std::size_t max_digits = 20;
    if (capacity - size_ < max_digits) pass_on();
    char* const first = buffer_.get() + size_;
    size_ += static_cast<std::size_t>(std::to_chars(first, first + max_digits, number).ptr - first);
  }

  /// Writes "pawl: MESSAGE" to standard error, at this place in the order.
  void warn(std::string message);

  /// Runs `action` at this place in the order.
  void then(std::function<void(Console&)> action);

  /// Puts all that was written on standard output now. Call it before a read that may wait.
  void flush();

  /// Flushes, if there is something new and someone is waiting for each line.
  void flush_if_interactive() {
    if (size_ > 0 && console_->interactive()) flush();
  }

  /// Hands all that was written to the console, which may still buffer it.
  void pass_on();

  /// Empties the buffer into a transcript, for a task that ends ahead of its turn.
  Transcript take();

  static void replay(std::string_view text, const std::vector<Transcript::Event>& events,
                     Console& console);

 private:
  static constexpr std::size_t capacity = std::size_t{128} << 10;
  static constexpr std::size_t max_events = 256;

  void write_large(std::string_view text);

  Console* console_;
  std::function<void()> await_turn_;
  std::unique_ptr<char[]> buffer_;
  std::size_t size_ = 0;
  std::vector<Transcript::Event> events_;
};

}  // namespace pawl::cli
