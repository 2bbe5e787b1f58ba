#include <algorithm>
#include <pawl/pattern_set.hpp>
#include <utility>

#include "engine/compile.hpp"
#include "engine/tally_counts.hpp"

namespace pawl {

std::shared_ptr<const detail::Engine> PatternSet::compile(detail::ByteList patterns,
                                                          const Options& options) {
  return detail::compile_set(std::move(patterns), options);
}

PatternSet PatternSet::compile_hex(detail::ByteList signatures) {
  return {Adopt(), detail::compile_signatures(std::move(signatures))};
}

std::size_t PatternSet::fetch(const detail::Engine& compiled, std::string_view text,
                              Overlap overlap, detail::Cursor& cursor, std::span<Match> room) {
  return compiled.fetch(text, overlap, cursor, room);
}

std::optional<Match> PatternSet::find(Bytes text, std::size_t from) const noexcept {
  if (from > text.view().size()) return std::nullopt;
  return compiled_->first(text.view(), from, detail::Report::leftmost);
}

bool PatternSet::contains(Bytes text) const noexcept {
  return compiled_->first(text.view(), 0, detail::Report::all).has_value();
}

std::size_t PatternSet::count(Bytes text, Overlap overlap) const noexcept {
  return compiled_->count(text.view(), overlap);
}

std::vector<std::uint64_t> PatternSet::tally(Bytes text, Overlap overlap) const {
  detail::TallyCounts counts(*compiled_);
  detail::MatchTally sink = counts.sink();
  compiled_->search(text.view(), 0, detail::report_for(overlap), &sink);
  return std::move(counts).total(*compiled_);
}

std::size_t PatternSet::size() const noexcept { return compiled_->size(); }

std::string_view PatternSet::operator[](std::size_t index) const noexcept {
  return compiled_->patterns[index];
}

std::size_t PatternSet::first_equal(std::size_t index) const noexcept {
  if (compiled_->matcher() == nullptr) return index;
  const detail::Duplicates& all = compiled_->matcher()->duplicates;
  const auto found =
      std::ranges::partition_point(all, [index](const auto& pair) { return pair.first < index; });
  return found != all.end() && found->first == index ? found->second : index;
}

std::size_t PatternSet::max_match_length() const noexcept { return compiled_->max_match_length; }

std::size_t PatternSet::memory_usage() const noexcept { return compiled_->memory_usage(); }

}  // namespace pawl
