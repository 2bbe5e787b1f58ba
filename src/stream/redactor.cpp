#include <deque>
#include <pawl/redactor.hpp>
#include <string>
#include <utility>

#include "stream/passage.hpp"
#include "stream/scanner.hpp"

namespace pawl {

using detail::OnMatch;
using detail::OnText;
using detail::Report;
using detail::Scanner;

// Of the matches that end at one byte, the longest covers the rest, so it alone is asked for.
class Redactor::State {
 public:
  State(Scanner scanner, Bytes mask) : scanner_(std::move(scanner)), mask_(mask.view()) {}

  void feed(std::string_view chunk, const OnText& write) {
    if (text_.stopped()) return;
    const auto on_match = [&](const Match& match) { return cover(match, write); };
    text_.enter(chunk);
    const std::size_t consumed = scanner_.feed(chunk, OnMatch::to(on_match));
    write_masks(scanner_.settled(), write);
    text_.pass(scanner_.settled(), write);
    text_.leave(consumed);
  }

  void finish(const OnText& write) {
    if (!text_.stopped() && !open_.empty()) write_masks(open_.back().start, write);
    text_.pass_rest(write);
    reset();
  }

  void reset() noexcept {
    scanner_.reset();
    text_.reset();
    open_.clear();
    masks_ = 0;
  }

  [[nodiscard]] std::uint64_t position() const noexcept { return text_.next(); }
  [[nodiscard]] std::uint64_t masks() const noexcept { return masks_; }

 private:
  struct Stretch {
    std::uint64_t start;
    std::uint64_t end;
  };

  bool cover(const Match& match, const OnText& write) {
    Stretch stretch = {match.offset, match.offset + match.length};
    while (!open_.empty() && open_.back().end > stretch.start) {
      stretch.start = std::min(stretch.start, open_.back().start);
      open_.pop_back();
    }
    if (stretch.start < text_.next()) {
      text_.drop(stretch.end);  // It joins the mask that was written last.
    } else {
      open_.push_back(stretch);
      const std::size_t longest = scanner_.longest_pattern();
      if (stretch.end >= longest) write_masks(stretch.end - longest, write);
    }
    return !text_.stopped();
  }

  /// No match to come starts before `settled`, so a stretch that starts by then has its own mask.
  void write_masks(std::uint64_t settled, const OnText& write) {
    for (; !open_.empty() && open_.front().start <= settled; open_.pop_front()) {
      text_.pass(open_.front().start, write);
      ++masks_;
      text_.emit(mask_, write);
      text_.drop(open_.front().end);
    }
  }

  Scanner scanner_;
  std::string mask_;
  std::uint64_t masks_ = 0;
  detail::Passage text_;
  std::deque<Stretch> open_;  // Masked stretches that a later, longer match could still join.
};

Redactor::Redactor(const Pattern& pattern, Bytes mask)
    : state_(State({pattern, Report::longest_here}, mask)) {}

Redactor::Redactor(const PatternSet& set, Bytes mask)
    : state_(State({set, Report::longest_here}, mask)) {}

void Redactor::feed_chunk(std::string_view chunk, OnText write) { state_->feed(chunk, write); }

void Redactor::finish_text(OnText write) { state_->finish(write); }

std::uint64_t Redactor::position() const noexcept { return state_->position(); }

std::uint64_t Redactor::masks() const noexcept { return state_->masks(); }

void Redactor::reset() noexcept { state_->reset(); }

}  // namespace pawl
