#include <algorithm>
#include <array>
#include <pawl/pattern_set.hpp>

#include "set/compiled_set.hpp"
#include "simd/kernels.hpp"

namespace pawl {
namespace {

std::size_t fetch_single(const detail::CompiledPattern& pattern, std::string_view text,
                         Overlap overlap, detail::PatternCursor& cursor,
                         const std::span<Match>& room) {
  std::array<std::size_t, 64> offsets;
  const std::size_t found = pattern.kernels->fetch(
      pattern, text, overlap, cursor, {offsets.data(), std::min(room.size(), offsets.size())});
  for (std::size_t i = 0; i < found; ++i) room[i] = {offsets[i], pattern.size, 0};
  return found;
}

}  // namespace

std::shared_ptr<const detail::CompiledSet> PatternSet::compile(const detail::ByteList& patterns,
                                                               Case letter_case, Boundary boundary,
                                                               const CharacterRules& rules) {
  return std::make_shared<detail::CompiledSet>(patterns,
                                               detail::Matching{letter_case, boundary, rules});
}

std::size_t PatternSet::fetch(const detail::CompiledSet& compiled, std::string_view text,
                              Overlap overlap, Cursor& cursor, std::span<Match> room) {
  if (compiled.single)
    return fetch_single(*compiled.single, text, overlap, cursor.bytes.single, room);
  if (compiled.automaton) return compiled.automaton->fetch(text, overlap, cursor.bytes, room);
  std::size_t found = 0;
  const auto store = [&found, &room](const Match& match) {
    room[found++] = match;
    return found < room.size();
  };
  compiled.characters->resume(text, overlap, cursor.characters, detail::OnMatch::to(store));
  return found;
}

std::optional<Match> PatternSet::find(Bytes text, std::size_t from) const noexcept {
  if (from > text.view().size()) return std::nullopt;
  if (const auto& single = compiled_->single) {
    const std::size_t offset = single->kernels->find(*single, text.view(), from);
    return offset == npos ? std::nullopt : std::optional(Match{offset, single->size, 0});
  }
  if (compiled_->characters) return compiled_->characters->find(text.view(), from);
  return compiled_->automaton->find(text.view(), from);
}

bool PatternSet::contains(Bytes text) const noexcept {
  if (compiled_->single) return find(text).has_value();
  if (compiled_->characters) return compiled_->characters->contains(text.view());
  return compiled_->automaton->contains(text.view());
}

std::size_t PatternSet::count(Bytes text, Overlap overlap) const noexcept {
  if (const auto& single = compiled_->single) {
    return single->kernels->count(*single, text.view(), overlap);
  }
  if (compiled_->characters) return compiled_->characters->count(text.view(), overlap);
  return compiled_->automaton->count(text.view(), overlap);
}

}  // namespace pawl
