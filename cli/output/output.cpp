// Moves a task's buffer on to the console, or into a transcript.
#include "output/output.hpp"

#include <utility>

namespace pawl::cli {

Output::Output(Console& console, std::function<void()> await_turn)
    : console_(&console),
      await_turn_(std::move(await_turn)),
      buffer_(std::make_unique_for_overwrite<char[]>(capacity)) {}

void Output::warn(std::string message) {
  then([message = std::move(message)](Console& console) { console.warn(message); });
}

void Output::then(std::function<void(Console&)> action) {
  if (events_.size() == max_events) pass_on();
  events_.push_back({size_, std::move(action)});
}

void Output::flush() {
  pass_on();
  console_->flush();
}

void Output::pass_on() {
  await_turn_();
  replay({buffer_.get(), size_}, events_, *console_);
  size_ = 0;
  events_.clear();
}

Transcript Output::take() {
  return {std::string(buffer_.get(), std::exchange(size_, 0)), std::exchange(events_, {})};
}

void Output::replay(std::string_view text, const std::vector<Transcript::Event>& events,
                    Console& console) {
  std::size_t done = 0;
  for (const Transcript::Event& event : events) {
    console.write(text.substr(done, event.position - done));
    done = event.position;
    event.action(console);
  }
  console.write(text.substr(done));
  if (console.interactive()) console.flush();
}

void Output::write_large(std::string_view text) {
  pass_on();
  if (text.size() > capacity / 2) return console_->write(text);
  write(text);
}

}  // namespace pawl::cli
