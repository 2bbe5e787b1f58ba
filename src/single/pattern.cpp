#include <pawl/pattern.hpp>

#include "simd/kernels.hpp"
#include "single/compiled_pattern.hpp"

namespace pawl {

Pattern::Pattern(Bytes pattern, Case letter_case, Boundary /*boundary*/,
                 const CharacterRules& /*rules*/)
    : compiled_(std::make_shared<detail::CompiledPattern>(pattern.view(), letter_case)) {}

std::size_t Pattern::find(Bytes text, std::size_t from) const noexcept {
  if (from > text.view().size()) return npos;
  if (compiled_->size == 0) return from;
  return compiled_->kernels->find(*compiled_, text.view(), from);
}

std::optional<Match> Pattern::find_match(Bytes text, std::size_t from) const noexcept {
  const std::size_t offset = find(text, from);
  return offset == npos ? std::nullopt : std::optional(Match{offset, compiled_->size, 0});
}

std::size_t Pattern::rfind(Bytes text) const noexcept {
  if (compiled_->size == 0) return text.view().size();
  return compiled_->kernels->rfind(*compiled_, text.view());
}

std::size_t Pattern::count(Bytes text, Overlap overlap) const noexcept {
  if (compiled_->size == 0) return text.view().size() + 1;
  return compiled_->kernels->count(*compiled_, text.view(), overlap);
}

std::size_t Pattern::fetch(const detail::CompiledPattern& compiled, std::string_view text,
                           Overlap overlap, detail::PatternCursor& cursor,
                           std::span<std::size_t> room) noexcept {
  if (compiled.size != 0) return compiled.kernels->fetch(compiled, text, overlap, cursor, room);
  std::size_t found = 0;
  while (found < room.size() && cursor.position <= text.size()) room[found++] = cursor.position++;
  return found;
}

}  // namespace pawl
