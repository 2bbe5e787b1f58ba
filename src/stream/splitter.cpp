#include <pawl/splitter.hpp>
#include <utility>

#include "engine/access.hpp"
#include "engine/scanner.hpp"
#include "stream/passage.hpp"

namespace pawl {

using detail::OnMatch;
using detail::OnText;
using detail::Report;
using detail::Scanner;

class Splitter::State {
 public:
  explicit State(Scanner scanner) : scanner_(std::move(scanner)) {}

  std::size_t feed(std::string_view chunk, const OnText& on_text, const OnMatch& on_delimiter) {
    if (text_.stopped()) return chunk.size();
    bool going = true;
    const auto cut = [&](const Match& delimiter) {
      return going = cut_at(delimiter, on_text, on_delimiter);
    };
    text_.enter(chunk);
    const std::size_t consumed = scanner_.feed(chunk, OnMatch::to(cut));
    if (going) text_.pass(scanner_.settled(), on_text);
    text_.leave(consumed);
    return text_.stopped() ? chunk.size() : consumed;
  }

  void finish(const OnText& on_text, const OnMatch& on_delimiter) {
    bool going = !text_.stopped();
    const auto cut = [&](const Match& delimiter) {
      return going = cut_at(delimiter, on_text, on_delimiter);
    };
    if (going) scanner_.finish(OnMatch::to(cut));
    if (going) text_.pass_rest(on_text);
    reset();
  }

  void reset() noexcept {
    scanner_.reset();
    text_.reset();
  }

 private:
  bool cut_at(const Match& delimiter, const OnText& on_text, const OnMatch& on_delimiter) {
    text_.pass(delimiter.offset, on_text);
    text_.drop(delimiter.offset + delimiter.length);
    return !text_.stopped() && on_delimiter(delimiter);
  }

  Scanner scanner_;
  detail::Passage text_;
};

Splitter::Splitter(const Pattern& pattern)
    : state_(State({detail::Access::compiled(pattern), Report::first_to_end})) {}

Splitter::Splitter(const PatternSet& set)
    : state_(State({detail::Access::compiled(set), Report::first_to_end})) {}

std::size_t Splitter::feed_chunk(std::string_view chunk, OnText on_text, OnMatch on_delimiter) {
  return state_->feed(chunk, on_text, on_delimiter);
}

void Splitter::finish_text(OnText on_text, OnMatch on_delimiter) {
  state_->finish(on_text, on_delimiter);
}

void Splitter::reset() noexcept { state_->reset(); }

}  // namespace pawl
