#include "engine/engine.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace pawl::detail {

std::size_t Engine::find(std::string_view text, std::size_t from) const noexcept {
  const std::optional<Match> match = first(text, from, Report::leftmost);
  return match ? static_cast<std::size_t>(match->offset) : npos;
}

// Searches forward from starts whose distance from the end grows geometrically, so the work follows
// the distance of the last match.
std::size_t Engine::rfind(std::string_view text) const noexcept {
  std::size_t last = npos;
  const auto keep = [&last](const Match& match) { last = static_cast<std::size_t>(match.offset); };
  const OnMatch on_match = OnMatch::to(keep);
  for (std::size_t distance = 256 + (matcher() != nullptr ? matcher()->longest : 0);;
       distance *= 4) {
    search(text, text.size() - std::min(text.size(), distance), Report::all, &on_match);
    if (last != npos || distance >= text.size()) return last;
  }
}

std::size_t Engine::fetch_offsets(std::string_view text, Overlap overlap, Cursor& cursor,
                                  std::span<std::size_t> room) const {
  std::array<Match, 128> matches;
  const std::size_t found =
      fetch(text, overlap, cursor, {matches.data(), std::min(room.size(), matches.size())});
  for (std::size_t i = 0; i < found; ++i) room[i] = static_cast<std::size_t>(matches[i].offset);
  return found;
}

std::size_t Engine::count(std::string_view text, Overlap overlap) const noexcept {
  MatchCount counted;
  search(text, 0, report_for(overlap), &counted);
  return counted.total;
}

void Engine::require_pattern() const {
  if (!is_set && max_match_length == 0) {
    throw std::invalid_argument("pawl: a stream or filter cannot search for an empty pattern");
  }
}

}  // namespace pawl::detail
