#include <pawl/pattern.hpp>

#include "engine/compile.hpp"

namespace pawl {

Pattern::Pattern(Bytes pattern, Case letter_case, Boundary boundary, const CharacterRules& rules)
    : Pattern(pattern, Options{letter_case, boundary, rules}) {}

Pattern::Pattern(Bytes pattern, const Options& options)
    : compiled_(detail::compile_pattern(pattern.view(), options)) {}

std::size_t Pattern::find(Bytes text, std::size_t from) const noexcept {
  return from > text.view().size() ? npos : compiled_->find(text.view(), from);
}

std::optional<Match> Pattern::find_match(Bytes text, std::size_t from) const noexcept {
  if (from > text.view().size()) return std::nullopt;
  return compiled_->first(text.view(), from, detail::Report::leftmost);
}

std::size_t Pattern::rfind(Bytes text) const noexcept { return compiled_->rfind(text.view()); }

std::size_t Pattern::count(Bytes text, Overlap overlap) const noexcept {
  return compiled_->count(text.view(), overlap);
}

std::size_t Pattern::max_match_length() const noexcept { return compiled_->max_match_length; }

std::size_t Pattern::memory_usage() const noexcept { return compiled_->memory_usage(); }

std::size_t Pattern::fetch(const detail::Engine& compiled, std::string_view text, Overlap overlap,
                           detail::Cursor& cursor, std::span<std::size_t> room) {
  return compiled.fetch_offsets(text, overlap, cursor, room);
}

}  // namespace pawl
