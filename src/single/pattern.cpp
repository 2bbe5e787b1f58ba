#include <pawl/pattern.hpp>

#include "set/compiled_set.hpp"
#include "simd/kernels.hpp"

namespace pawl {
namespace {

/// Where the empty pattern next occurs, or npos.
std::size_t next_gap(const detail::Matching& matching, std::string_view text, std::size_t from) {
  while (from <= text.size() && !matching.is_gap(text, from)) ++from;
  return from <= text.size() ? from : npos;
}

}  // namespace

Pattern::Pattern(Bytes pattern, Case letter_case, Boundary boundary, const CharacterRules& rules)
    : compiled_(std::make_shared<detail::CompiledSet>(
          pattern.view(), detail::Matching{letter_case, boundary, rules})) {}

std::size_t Pattern::find(Bytes text, std::size_t from) const noexcept {
  if (from > text.view().size()) return npos;
  if (const auto& single = compiled_->single)
    return single->kernels->find(*single, text.view(), from);
  const std::optional<Match> match = find_match(text, from);
  return match ? static_cast<std::size_t>(match->offset) : npos;
}

std::optional<Match> Pattern::find_match(Bytes text, std::size_t from) const noexcept {
  if (from > text.view().size()) return std::nullopt;
  if (compiled_->characters) return compiled_->characters->find(text.view(), from);
  const auto& single = compiled_->single;
  const std::size_t offset = single ? single->kernels->find(*single, text.view(), from)
                                    : next_gap(compiled_->matching, text.view(), from);
  return offset == npos ? std::nullopt : std::optional(Match{offset, compiled_->longest_match, 0});
}

std::size_t Pattern::rfind(Bytes text) const noexcept {
  if (const auto& single = compiled_->single) return single->kernels->rfind(*single, text.view());
  if (compiled_->characters) return compiled_->characters->rfind(text.view());
  std::size_t at = text.view().size();
  while (at != npos && !compiled_->matching.is_gap(text.view(), at)) --at;
  return at;
}

std::size_t Pattern::count(Bytes text, Overlap overlap) const noexcept {
  if (const auto& single = compiled_->single)
    return single->kernels->count(*single, text.view(), overlap);
  if (compiled_->characters) return compiled_->characters->count(text.view(), overlap);
  if (!compiled_->matching.reads_characters()) return text.view().size() + 1;
  std::size_t gaps = 0;
  for (std::size_t at = 0; at <= text.view().size(); ++at) {
    if (compiled_->matching.is_gap(text.view(), at)) ++gaps;
  }
  return gaps;
}

std::size_t Pattern::fetch(const detail::CompiledSet& compiled, std::string_view text,
                           Overlap overlap, Cursor& cursor, std::span<std::size_t> room) {
  if (const auto& single = compiled.single) {
    return single->kernels->fetch(*single, text, overlap, cursor.bytes, room);
  }
  std::size_t found = 0;
  if (compiled.characters) {
    const auto store = [&found, room](const Match& match) {
      room[found++] = static_cast<std::size_t>(match.offset);
      return found < room.size();
    };
    compiled.characters->resume(text, overlap, cursor.characters, detail::OnMatch::to(store));
    return found;
  }
  for (std::size_t& at = cursor.bytes.position; found < room.size() && at <= text.size(); ++at) {
    if (compiled.matching.is_gap(text, at)) room[found++] = at;
  }
  return found;
}

}  // namespace pawl
