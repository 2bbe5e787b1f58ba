#include <pawl/stream.hpp>

#include "stream/scanner.hpp"

namespace pawl {
namespace {

detail::Report report_for(Overlap overlap) {
  return overlap == Overlap::yes ? detail::Report::all : detail::Report::leftmost;
}

}  // namespace

Stream::Stream(const Pattern& pattern, Overlap overlap)
    : scanner_(detail::Scanner(pattern, report_for(overlap))) {}

Stream::Stream(const PatternSet& set, Overlap overlap)
    : scanner_(detail::Scanner(set, report_for(overlap))) {}

std::size_t Stream::feed_chunk(std::string_view chunk, detail::OnMatch on_match) {
  return scanner_->feed(chunk, on_match);
}

void Stream::finish_text(detail::OnMatch on_match) {
  scanner_->finish(on_match);
  scanner_->reset();
}

std::size_t Stream::pending() const noexcept { return scanner_->pending(); }

void Stream::reset() noexcept { scanner_->reset(); }

}  // namespace pawl
