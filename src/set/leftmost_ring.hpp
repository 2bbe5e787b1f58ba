// Leftmost-longest search with the automaton, in normalised text.
//
// LeftmostLinks cannot serve there, since whether a match counts depends on the units of the text:
// `s` is found in `ss`, and not in what ß folds to. So the automaton reports all occurrences, and a
// ring keeps the longest that counts for each start until no earlier or longer one can follow.
#pragma once

#include <cstdint>

#include "set/walker.hpp"

namespace pawl::detail {

/// Searches to the end of the window, and returns false if the sink stopped it first.
/// The ring has a power of two of entries, more than the longest pattern has bytes.
template <class Take>
bool walk_with_ring(const ManyPatterns& set, const Window& window, Progress& progress, Take& take) {
  const auto entry = [&window](std::uint64_t start) -> std::uint32_t& {
    return window.ring[static_cast<std::size_t>(start & (window.ring.size() - 1))];
  };
  const auto record = [&](const Match& match) {
    entry(match.offset) = static_cast<std::uint32_t>(match.pattern + 1);
    return true;
  };
  Walker<Report::all, decltype(record)> walker(set, window, progress, record);
  const auto report_decided = [&](bool at_end) {
    while (true) {
      walker.forget_before(progress.from);
      const bool all_decided = at_end && !window.more;
      if (progress.from >= walker.position() - (all_decided ? 0 : walker.open_length()))
        return true;
      count_work();
      const std::uint64_t start = progress.from++;
      if (entry(start) == 0) continue;
      const std::uint32_t pattern = entry(start) - 1;
      const std::size_t length = set.automaton->lengths[pattern];
      progress.from = start + length;
      if (!take(Match{start, length, pattern})) {
        walker.forget_before(progress.from);
        return false;
      }
    }
  };
  while (walker.left() != 0) {
    if (!report_decided(false)) return false;
    entry(walker.position()) = 0;
    walker.walk(1);
  }
  walker.finish();
  return report_decided(true);
}

}  // namespace pawl::detail
