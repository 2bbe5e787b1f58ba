#include "stream/scanner.hpp"

#include <stdexcept>
#include <utility>

#include "access.hpp"
#include "characters/character_search.hpp"

namespace pawl::detail {
namespace {

Overlap overlap_of(Report report) {
  return report == Report::all || report == Report::longest_here ? Overlap::yes : Overlap::no;
}

template <Report What>
void search(const Automaton& automaton, std::string_view chunk, SetCursor& cursor,
            std::uint64_t base, const OnMatch& on_match, Ending ending) {
  SetSearch<What, const OnMatch> engine(automaton, cursor, base, on_match);
  if (engine.scan(chunk) && ending == Ending::text) engine.finish();
}

/// How many of the last symbols may yet be part of a match, for either kind of automaton.
template <class AnyAutomaton, class Cursor>
std::uint32_t pending_symbols(const AnyAutomaton& automaton, const Cursor& cursor, Report report) {
  if (report == Report::first_to_end) return automaton.suffixes.could_end_first[cursor.node];
  const Trie& trie = automaton.trie;
  // A leaf has nothing more to give once its matches are out.
  const bool spent =
      report != Report::leftmost && trie.is_leaf(cursor.node) && cursor.unreported == 0;
  return trie.depth[spent ? automaton.suffixes.failure[cursor.node] : cursor.node];
}

}  // namespace

Scanner::Scanner(const Pattern& pattern, Report report)
    : Scanner(Access::compiled(pattern), report) {
  if (compiled_->longest_match == 0) {
    throw std::invalid_argument("pawl: a stream or filter cannot search for an empty pattern");
  }
}

Scanner::Scanner(const PatternSet& set, Report report) : Scanner(Access::compiled(set), report) {}

Scanner::Scanner(std::shared_ptr<const CompiledSet> compiled, Report report)
    : compiled_(std::move(compiled)), report_(report), overlap_(overlap_of(report)) {
  if (const auto& single = compiled_->single) single_ = &*single;
  if (compiled_->characters) characters_ = CharacterSearch::stream_cursor(*compiled_->characters);
}

Scanner Scanner::for_others(const ByteList& patterns, std::string_view before) const {
  Scanner other(std::make_shared<CompiledSet>(patterns, compiled_->matching), report_);
  other.restart(before);
  return other;
}

void Scanner::restart(std::string_view before) noexcept {
  cursor_ = {};
  offset_ = 0;
  if (characters_) CharacterSearch::restart(*compiled_->characters, *characters_, before);
}

std::size_t Scanner::search_set(std::string_view chunk, const OnMatch& on_match, Ending ending) {
  if (characters_) {
    characters_->state.position = 0;
    CharacterSearch(*compiled_->characters, report_, *characters_, offset_, on_match)
        .run(chunk, ending);
    return characters_->state.position;
  }
  constexpr std::array by_report = {search<Report::all>, search<Report::leftmost>,
                                    search<Report::longest_here>, search<Report::first_to_end>};
  cursor_.position = 0;
  by_report[static_cast<std::size_t>(report_)](*compiled_->automaton, chunk, cursor_, offset_,
                                               on_match, ending);
  return cursor_.position;
}

std::size_t Scanner::pending() const noexcept {
  if (single_ != nullptr) return cursor_.single.matched;
  if (!characters_) return pending_symbols(*compiled_->automaton, cursor_, report_);
  const auto& [state, trail] = *characters_;
  const std::uint32_t symbols = pending_symbols(*compiled_->characters, state, report_);
  return std::size_t{trail.back(0) - trail.back(symbols)} + state.cut_size - state.foreign;
}

}  // namespace pawl::detail
