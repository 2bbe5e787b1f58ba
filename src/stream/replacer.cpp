#include <array>
#include <memory>
#include <pawl/replacer.hpp>
#include <utility>

#include "engine/access.hpp"
#include "engine/scanner.hpp"
#include "stream/passage.hpp"
#include "stream/replacements.hpp"

namespace pawl {

using detail::ByteList;
using detail::OnMatch;
using detail::OnText;
using detail::Report;
using detail::Scanner;

class Replacer::State {
 public:
  /// With a single replacement, it serves every pattern.
  State(Scanner scanner, ByteList replacements)
      : scanner_(std::move(scanner)),
        replacements_(std::make_shared<const ByteList>(std::move(replacements))) {}

  static State one_each(Scanner scanner, ByteList replacements) {
    detail::require_one_each(replacements.size(), scanner.engine());
    return {std::move(scanner), std::move(replacements)};
  }

  void feed(std::string_view chunk, const OnText& write) {
    if (text_.stopped()) return;
    const auto on_match = [&](const Match& match) { return replace(match, write); };
    text_.enter(chunk);
    const std::size_t consumed = scanner_.feed(chunk, OnMatch::to(on_match));
    text_.pass(scanner_.settled(), write);
    text_.leave(consumed);
  }

  void finish(const OnText& write) {
    const auto on_match = [&](const Match& match) { return replace(match, write); };
    if (!text_.stopped()) scanner_.finish(OnMatch::to(on_match));
    text_.pass_rest(write);
    reset();
  }

  void reset() noexcept {
    scanner_.reset();
    text_.reset();
  }

 private:
  bool replace(const Match& match, const OnText& write) {
    text_.pass(match.offset, write);
    text_.emit((*replacements_)[replacements_->size() == 1 ? 0 : match.pattern], write);
    text_.drop(match.offset + match.length);
    return !text_.stopped();
  }

  Scanner scanner_;
  std::shared_ptr<const ByteList> replacements_;
  detail::Passage text_;
};

Replacer::Replacer(const Pattern& pattern, Bytes replacement)
    : state_(State({detail::Access::compiled(pattern), Report::leftmost},
                   ByteList::copy_of(std::array{replacement}))) {}

Replacer::Replacer(const PatternSet& set, Bytes replacement)
    : state_(State({detail::Access::compiled(set), Report::leftmost},
                   ByteList::copy_of(std::array{replacement}))) {}

detail::Box<Replacer::State> Replacer::start(const Pattern& pattern, ByteList replacements) {
  return detail::Box(State::one_each({detail::Access::compiled(pattern), Report::leftmost},
                                     std::move(replacements)));
}

detail::Box<Replacer::State> Replacer::start(const PatternSet& set, ByteList replacements) {
  return detail::Box(
      State::one_each({detail::Access::compiled(set), Report::leftmost}, std::move(replacements)));
}

void Replacer::feed_chunk(std::string_view chunk, OnText write) { state_->feed(chunk, write); }

void Replacer::finish_text(OnText write) { state_->finish(write); }

void Replacer::reset() noexcept { state_->reset(); }

}  // namespace pawl
