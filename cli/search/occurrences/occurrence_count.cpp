// Adds the library's counts of windows that overlap, and takes away the counts of their overlaps.
//
// An overlap is wider than a match with its neighbours. So each occurrence lies clear of the edges
// of some window, and whatever an edge makes or hides is the same in a window and in its overlap.
#include "search/occurrences/occurrence_count.hpp"

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "input/input.hpp"
#include "system/buffer.hpp"

namespace pawl::cli {

std::uint64_t count_occurrences(const Matcher& matcher, TextInput& text, const ByteRange& range,
                                Progress& progress) {
  const std::size_t overlap = matcher.reach() + 2 * matcher.context();
  const std::uint64_t stop = range.end + std::min<std::uint64_t>(overlap, unlimited - range.end);
  text.start_near(range.start);
  std::uint64_t base = text.is_decoded() ? 0 : text.file_offset(0);  // Of the window.
  Buffer window;
  const auto offset_in_window = [&](std::uint64_t offset) {
    return static_cast<std::size_t>(
        std::min<std::uint64_t>(offset - std::min(offset, base), window.size()));
  };
  const auto drop = [&](std::size_t size) {
    window.drop_front(size);
    base += size;
  };
  const auto count_from = [&](std::size_t start) {
    return matcher.set().count(window.view().substr(start));
  };

  std::uint64_t count = 0;
  while (base + window.size() < stop) {
    // Waiting until half of the window is new keeps small reads with a long pattern linear.
    if (window.size() >= 2 * overlap) {
      const std::size_t spent = window.size() - overlap;
      count += count_from(0) - count_from(spent);
      drop(spent);
    }
    const auto wanted = static_cast<std::size_t>(
        std::min<std::uint64_t>(block_size(), stop - base - window.size()));
    char* const room = window.room_for(wanted);
    const std::size_t size = text.read({room, wanted});
    if (size == 0) break;
    window.end_at(room + size);
    progress.add_bytes(size);
    if (base < range.start) drop(offset_in_window(range.start));
  }
  return count + count_from(0) - count_from(offset_in_window(range.end));
}

}  // namespace pawl::cli
