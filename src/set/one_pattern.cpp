#include "set/one_pattern.hpp"

#include <algorithm>
#include <functional>
#include <pawl/detail/kmp.hpp>
#include <utility>

#include "base/memory.hpp"
#include "base/paths.hpp"
#include "base/work.hpp"
#include "kmp/kernels.hpp"

namespace pawl::detail {

OnePattern::OnePattern(std::string_view pattern, bool fold, Boundaries boundaries)
    : pattern_(pattern, fold ? Case::ascii_insensitive : Case::sensitive),
      boundaries_(std::move(boundaries)),
      borders_(border_table<std::int32_t>(std::span(pattern_.bytes(), pattern_.size),
                                          std::equal_to<>())) {
  longest = pattern.size();
  context = boundaries_.context();
}

bool OnePattern::scan(const Window& window, Report report, Progress& progress, Lookahead& /*ahead*/,
                      Sink sink) const {
  note_path(Path::kmp);
  const auto search_in = [&](const Window& whole) {
    return sink.visit([&](auto& take) { return search(whole, report, progress, take); });
  };
  if (window.more && boundaries_.complete(window.bytes).size() != window.bytes.size())
      [[unlikely]] {
    Window complete = window;
    complete.bytes = boundaries_.complete(window.bytes);
    return search_in(complete);
  }
  // Most short texts have no occurrence, which takes no state to tell.
  if (!window.more && (progress.position | progress.from) == 0 &&
      window.bytes.size() < tuning::least_to_learn) {
    const std::size_t first = pattern_.kernels->find(pattern_, window.bytes, 0);
    progress.skip_to(std::min(first, window.bytes.size()));
    if (first == npos) return true;
  }
  return search_in(window);
}

inline bool OnePattern::allows(const Window& window, std::uint64_t offset,
                               unsigned what) const noexcept {
  return (boundaries_.allows(window.bytes, window.index(offset), window.base) & what) != 0 &&
         !window.is_inside_unit(offset);
}

template <class Take>
bool OnePattern::search(const Window& window, Report report, Progress& progress, Take& take) const {
  // After so many occurrences in a row that start wrongly, as in a run of one letter, it is quicker
  // to look for the next boundary.
  constexpr std::size_t patience = 8;
  if (progress.position > window.end()) return true;
  const std::uint64_t undecided = window.more && boundaries_.has_words() ? window.end() : no_offset;
  bool going = true;
  std::size_t misplaced = 0;
  const auto consider = [&](const Match& match) {
    const std::uint64_t end = match.offset + match.length;
    if (match.offset < progress.from) return true;
    if (!allows(window, match.offset, Boundaries::start)) {
      if (++misplaced % patience != 0) return true;
      progress.from = window.base +
                      boundaries_.next_start(window.bytes, window.index(match.offset), window.base);
      return progress.from < end + block_size;
    }
    misplaced = 0;
    progress.owes = end == undecided;
    if (progress.owes || !allows(window, end, Boundaries::end)) return true;
    progress.from = overlaps(report) ? match.offset + 1 : end;
    progress.done = EndOrder::after(end);
    return going = take(match);
  };

  if (progress.owes) {
    consider({progress.position - longest, longest, 0});
    if (!going) return false;
  }
  StreamCursor& cursor = progress.kmp;
  cursor.matched = progress.node;
  do {
    if (progress.from >= progress.position) {
      progress.position = progress.from;
      cursor.matched = 0;
    }
    if (progress.position >= window.end()) break;
    progress.position +=
        pattern_.kernels->feed(pattern_, window.bytes.substr(window.index(progress.position)),
                               cursor, progress.position, OnMatch::to(consider));
  } while (going);
  progress.node =
      progress.from >= progress.position ? 0 : static_cast<std::uint32_t>(cursor.matched);
  return going;
}

std::uint64_t OnePattern::earliest(const Progress& progress) const noexcept {
  return progress.position - (progress.owes ? longest : progress.node);
}

// A partial match that cannot count is dropped for good, so this takes O(1) per byte in all.
std::uint64_t OnePattern::settle(const Window& window, Report /*report*/,
                                 Progress& progress) const noexcept {
  while (progress.node != 0 && progress.position <= window.end()) {
    const std::uint64_t start = progress.position - progress.node;
    // The window may end in the first bytes of a character, which KMP has yet to read.
    const bool goes_on =
        progress.position == window.end() ||
        !unicode::is_continuation(static_cast<char>(pattern_.bytes()[progress.node])) ||
        unicode::is_continuation(window.bytes[window.index(progress.position)]);
    if (start >= progress.from && goes_on && allows(window, start, Boundaries::start)) break;
    count_work();
    progress.node = static_cast<std::uint32_t>(borders_[progress.node]);
  }
  return earliest(progress);
}

std::size_t OnePattern::memory_usage() const noexcept {
  return sizeof *this + pattern_.memory_usage() + heap_size(borders_);
}

}  // namespace pawl::detail
