#include <algorithm>
#include <array>
#include <pawl/pattern_set.hpp>

#include "set/compiled_set.hpp"
#include "set/set_search.hpp"
#include "simd/kernels.hpp"

namespace pawl {
namespace {

using detail::Report;

/// Searches on from the cursor, in a text that nothing follows.
template <Report What, class Take>
void search_to_end(const detail::Automaton& automaton, std::string_view text,
                   detail::SetCursor& cursor, Take take) {
  detail::SetSearch<What, Take> search(automaton, cursor, 0, take);
  if (search.scan(text)) search.finish();
}

template <class Take>
void search_to_end(const detail::Automaton& automaton, std::string_view text, Overlap overlap,
                   detail::SetCursor& cursor, Take take) {
  if (overlap == Overlap::yes) {
    search_to_end<Report::all>(automaton, text, cursor, take);
  } else {
    search_to_end<Report::leftmost>(automaton, text, cursor, take);
  }
}

std::size_t fetch_single(const detail::CompiledPattern& pattern, std::string_view text,
                         Overlap overlap, detail::PatternCursor& cursor, std::span<Match> room) {
  std::array<std::size_t, 64> offsets;
  const std::size_t found = pattern.kernels->fetch(
      pattern, text, overlap, cursor, {offsets.data(), std::min(room.size(), offsets.size())});
  for (std::size_t i = 0; i < found; ++i) room[i] = {offsets[i], pattern.size, 0};
  return found;
}

}  // namespace

std::shared_ptr<const detail::CompiledSet> PatternSet::compile(const detail::ByteList& patterns,
                                                               Case letter_case) {
  return std::make_shared<detail::CompiledSet>(patterns, letter_case);
}

std::size_t PatternSet::fetch(const detail::CompiledSet& compiled, std::string_view text,
                              Overlap overlap, detail::SetCursor& cursor,
                              std::span<Match> room) noexcept {
  if (compiled.single) return fetch_single(*compiled.single, text, overlap, cursor.single, room);
  std::size_t found = 0;
  search_to_end(*compiled.automaton, text, overlap, cursor, [&found, room](const Match& match) {
    room[found++] = match;
    return found < room.size();
  });
  return found;
}

std::optional<Match> PatternSet::find(Bytes text, std::size_t from) const noexcept {
  if (from > text.view().size()) return std::nullopt;
  if (const auto& single = compiled_->single) {
    const std::size_t offset = single->kernels->find(*single, text.view(), from);
    return offset == npos ? std::nullopt : std::optional(Match{offset, single->size, 0});
  }
  detail::SetCursor cursor;
  cursor.position = from;
  Match match{};
  if (fetch(*compiled_, text.view(), Overlap::no, cursor, {&match, 1}) == 0) return std::nullopt;
  return match;
}

bool PatternSet::contains(Bytes text) const noexcept {
  if (compiled_->single) return find(text).has_value();
  detail::SetCursor cursor;
  Match match{};
  return fetch(*compiled_, text.view(), Overlap::yes, cursor, {&match, 1}) != 0;
}

std::size_t PatternSet::count(Bytes text, Overlap overlap) const noexcept {
  if (const auto& single = compiled_->single) {
    return single->kernels->count(*single, text.view(), overlap);
  }
  detail::SetCursor cursor;
  std::size_t total = 0;
  search_to_end(*compiled_->automaton, text.view(), overlap, cursor, [&total](const Match&) {
    ++total;
    return true;
  });
  return total;
}

}  // namespace pawl
