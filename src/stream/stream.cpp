#include <pawl/stream.hpp>

#include "engine/access.hpp"
#include "engine/scanner.hpp"

namespace pawl {

Stream::Stream(const Pattern& pattern, Overlap overlap)
    : scanner_(detail::Scanner(detail::Access::compiled(pattern), detail::report_for(overlap))) {}

Stream::Stream(const PatternSet& set, Overlap overlap)
    : scanner_(detail::Scanner(detail::Access::compiled(set), detail::report_for(overlap))) {}

std::size_t Stream::feed_chunk(std::string_view chunk, detail::OnMatch on_match) {
  return scanner_->feed(chunk, on_match);
}

void Stream::finish_text(detail::OnMatch on_match) {
  scanner_->finish(on_match);
  scanner_->reset();
}

std::size_t Stream::pending() const noexcept {
  return static_cast<std::size_t>(scanner_->consumed() - scanner_->settled());
}

void Stream::reset() noexcept { scanner_->reset(); }

}  // namespace pawl
