#include <algorithm>
#include <deque>
#include <pawl/redactor.hpp>
#include <string>
#include <utility>

#include "engine/access.hpp"
#include "stream/passage.hpp"
#include "stream/secret_searches.hpp"

namespace pawl {

using detail::Extent;
using detail::OnText;
using detail::Report;
using detail::Scanner;

class Redactor::State {
 public:
  State(Scanner scanner, Bytes mask) : searches_(std::move(scanner)), mask_(mask.view()) {}

  void add(std::string_view secret) { searches_.add(secret); }

  void feed(std::string_view chunk, const OnText& write) {
    if (text_.stopped() || chunk.empty()) return;
    text_.enter(chunk);
    std::uint64_t settled = 0;
    for (std::size_t fed = 0; fed < chunk.size() && !text_.stopped(); fed += slice_size) {
      settled = search(chunk.substr(fed, slice_size));
      write_masks(settled, write);
    }
    text_.pass(settled, write);
    text_.leave(chunk.size());
  }

  void finish(const OnText& write) {
    if (!text_.stopped()) {
      for (const Extent& extent : searches_.finish()) cover(extent);
      if (!open_.empty()) write_masks(open_.back().start, write);
    }
    text_.pass_rest(write);
    reset();
  }

  void reset() noexcept {
    searches_.reset();
    text_.reset();
    open_.clear();
    masks_ = 0;
  }

  [[nodiscard]] std::uint64_t position() const noexcept { return text_.next(); }
  [[nodiscard]] std::uint64_t masks() const noexcept { return masks_; }

 private:
  // The occurrences in one slice are in memory together, so this bounds memory for a huge chunk.
  static constexpr std::size_t slice_size = std::size_t{32} << 10;

  /// Covers what the slice decides, and returns the offset before which nothing more can start.
  std::uint64_t search(std::string_view slice) {
    Scanner* const only = searches_.only();
    if (only == nullptr) {
      for (const Extent& extent : searches_.feed(slice)) cover(extent);
      return searches_.settled();
    }
    const auto on_match = [this](const Match& match) {
      cover({match.offset, match.offset + match.length});
    };
    only->feed(slice, detail::OnMatch::to(on_match));
    searches_.fed(slice);
    return only->settled();
  }

  /// Merges an extent into open_. It belongs at the back, unless it was decided a little late.
  void cover(Extent extent) {
    if (open_.empty() || open_.back().end <= extent.start) {
      open_.push_back(extent);
      return;
    }
    auto last = open_.end();
    while (last != open_.begin() && std::prev(last)->start >= extent.end) --last;
    auto first = last;
    while (first != open_.begin() && std::prev(first)->end > extent.start) --first;
    if (first == last) {
      open_.insert(last, extent);
    } else {
      *first = {std::min(extent.start, first->start), std::max(extent.end, std::prev(last)->end)};
      open_.erase(std::next(first), last);
    }
  }

  /// No later match starts before `settled`, so an extent that starts by then cannot grow to the
  /// left. If it starts within the mask that was written last, it joins that mask.
  void write_masks(std::uint64_t settled, const OnText& write) {
    for (; !open_.empty() && open_.front().start <= settled; open_.pop_front()) {
      const Extent& extent = open_.front();
      if (extent.start >= text_.next()) {
        text_.pass(extent.start, write);
        ++masks_;
        text_.emit(mask_, write);
      }
      text_.drop(std::max(extent.end, text_.next()));
    }
  }

  detail::SecretSearches searches_;
  std::string mask_;
  std::uint64_t masks_ = 0;
  detail::Passage text_;
  std::deque<Extent> open_;  // Disjoint and sorted. A later, longer match could still join them.
};

Redactor::Redactor(const Pattern& pattern, Bytes mask)
    : state_(State({detail::Access::compiled(pattern), Report::cover}, mask)) {}

Redactor::Redactor(const PatternSet& set, Bytes mask)
    : state_(State({detail::Access::compiled(set), Report::cover}, mask)) {}

void Redactor::add(Bytes secret) { state_->add(secret.view()); }

void Redactor::feed_chunk(std::string_view chunk, OnText write) { state_->feed(chunk, write); }

void Redactor::finish_text(OnText write) { state_->finish(write); }

std::uint64_t Redactor::position() const noexcept { return state_->position(); }

std::uint64_t Redactor::masks() const noexcept { return state_->masks(); }

void Redactor::reset() noexcept { state_->reset(); }

}  // namespace pawl
