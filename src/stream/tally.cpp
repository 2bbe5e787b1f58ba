#include <pawl/tally.hpp>

#include "engine/access.hpp"
#include "engine/scanner.hpp"
#include "engine/tally_counts.hpp"

namespace pawl {

class Tally::State {
 public:
  State(const PatternSet& set, Overlap overlap)
      : report(detail::report_for(overlap)),
        scanner(detail::Access::compiled(set), report, false),
        counts(scanner.engine()) {}

  detail::Report report;
  detail::Scanner scanner;
  detail::TallyCounts counts;
};

Tally::Tally(const PatternSet& set, Overlap overlap) : state_(State(set, overlap)) {}

void Tally::feed(Bytes chunk) noexcept {
  detail::MatchTally sink = state_->counts.sink();
  state_->scanner.feed(chunk.view(), &sink);
}

void Tally::finish(Bytes last_chunk) noexcept {
  detail::MatchTally sink = state_->counts.sink();
  if (state_->scanner.consumed() == 0) {
    return state_->scanner.engine().search(last_chunk.view(), 0, state_->report, &sink);
  }
  state_->scanner.finish(&sink, last_chunk.view());
  state_->scanner.reset();
}

std::vector<std::uint64_t> Tally::counts() const {
  return detail::TallyCounts(state_->counts).total(state_->scanner.engine());
}

}  // namespace pawl
