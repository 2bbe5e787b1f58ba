#include "stream/scanner.hpp"

#include <stdexcept>

#include "access.hpp"

namespace pawl::detail {
namespace {

Overlap overlap_of(Report report) {
  return report == Report::all || report == Report::longest_here ? Overlap::yes : Overlap::no;
}

template <Report What>
void search(const Automaton& automaton, std::string_view chunk, SetCursor& cursor,
            std::uint64_t base, const OnMatch& on_match, bool last) {
  SetSearch<What, const OnMatch> engine(automaton, cursor, base, on_match);
  if (engine.scan(chunk) && last) engine.finish();
}

}  // namespace

Scanner::Scanner(const Pattern& pattern, Report report)
    : owner_(Access::compiled(pattern)),
      single_(Access::compiled(pattern).get()),
      pattern_count_(1),
      longest_pattern_(single_->size),
      report_(report),
      overlap_(overlap_of(report)) {
  if (single_->size == 0) {
    throw std::invalid_argument("pawl: a stream or filter cannot search for an empty pattern");
  }
}

Scanner::Scanner(const PatternSet& set, Report report)
    : owner_(Access::compiled(set)),
      pattern_count_(Access::compiled(set)->size),
      longest_pattern_(Access::compiled(set)->longest),
      report_(report),
      overlap_(overlap_of(report)) {
  const CompiledSet& compiled = *Access::compiled(set);
  if (compiled.single) {
    single_ = &*compiled.single;
  } else {
    automaton_ = &*compiled.automaton;
  }
}

std::size_t Scanner::search_set(std::string_view chunk, const OnMatch& on_match, bool last) {
  constexpr std::array by_report = {search<Report::all>, search<Report::leftmost>,
                                    search<Report::longest_here>, search<Report::first_to_end>};
  cursor_.position = 0;
  by_report[static_cast<std::size_t>(report_)](*automaton_, chunk, cursor_, offset_, on_match,
                                               last);
  return cursor_.position;
}

std::size_t Scanner::pending() const noexcept {
  if (single_ != nullptr) return cursor_.single.matched;
  if (report_ == Report::first_to_end) return automaton_->suffixes.could_end_first[cursor_.node];
  const Trie& trie = automaton_->trie;
  // A leaf has nothing more to give once its matches are out.
  const bool spent =
      report_ != Report::leftmost && trie.is_leaf(cursor_.node) && cursor_.unreported == 0;
  return trie.depth[spent ? automaton_->suffixes.failure[cursor_.node] : cursor_.node];
}

}  // namespace pawl::detail
