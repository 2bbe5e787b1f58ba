// Bytes and ASCII go to the library as they are. A wide str is searched in place if it can be, and
// as UTF-8 if not. A search for one occurrence then encodes a window at a time. Its cost thus
// follows the distance to the occurrence, and a loop of such searches stays linear.
#include "search.hpp"

#include <algorithm>
#include <pawl/stream.hpp>

#include "offsets.hpp"
#include "utf8.hpp"

namespace pawl::python {

template <class Result, class Work>
Result Search::on_own_text(Result nothing, Work work) {
  if (!range_) return nothing;
  return without_gil_if_large(range_->size(), [&]() -> Result {
    Range range = *range_;
    if (range.begin > 0 && patterns_.rules().look_around()) {
      // From a true occurrence on, what came before makes no difference.
      const std::optional<Match> match = first_in(range);
      if (!match) return nothing;
      range.begin = static_cast<std::size_t>(match->offset);
    }
    return work(range);
  });
}

std::optional<Match> Search::first() {
  if (!range_) return std::nullopt;
  return without_gil_if_large(range_->size(), [&] { return first_in(*range_); });
}

std::size_t Search::last() {
  if (patterns_.occurs_everywhere()) return range_ ? range_->end : npos;
  const Pattern* const pattern = text_.wide() ? nullptr : &patterns_.reversible();
  return on_own_text(npos, [&](Range range) {
    if (pattern == nullptr) return last_by_windows(range);
    const std::size_t offset = pattern->rfind(text_.storage(range));
    return offset == npos ? npos : range.begin + offset;
  });
}

std::size_t Search::count(Overlap overlap) {
  return on_own_text(std::size_t{0}, [&](Range range) { return count_in(range, overlap); });
}

std::vector<Match> Search::all(Overlap overlap) {
  return on_own_text(std::vector<Match>(), [&](Range range) {
    std::vector<Match> matches = all_in(range, overlap);
    for (Match& match : matches) match.offset += range.begin;
    return matches;
  });
}

std::optional<Match> Search::first_in(Range range) {
  if (patterns_.occurs_everywhere()) return Match{range.begin, 0, 0};
  if (!text_.wide()) return patterns_.engine().find(text_.storage({0, range.end}), range.begin);
  std::optional<Match> found;
  const auto take = [&](const Match& match) {
    found = Match{range.begin + match.offset, match.length, match.pattern};
    return false;
  };
  if (in_place_ != nullptr && in_place_->for_each(text_.storage(range), Overlap::no, take)) {
    return found;
  }
  return first_by_windows(range);
}

// Windows double up to their limit, and never step by less than they overlap.
std::size_t Search::next_step(std::size_t step) const {
  return std::max(
      {patterns_.shape().longest, std::size_t{64}, std::min(2 * step, text_.window_limit())});
}

std::optional<Match> Search::first_by_windows(Range range) {
  const Shape& shape = patterns_.shape();
  for (std::size_t begin = range.begin, step = 0;; begin += step) {
    step = text_.at_hand(range) ? range.size() : next_step(step);
    const std::size_t end = std::min(range.end, begin + step + shape.longest);
    const std::size_t context = begin > 0 && patterns_.rules().whole_words() ? 1 : 0;
    const std::string_view window = text_.bytes({begin - context, end});
    const std::size_t from = context == 0 ? 0 : first_character_size(window);
    if (std::optional<Match> match = patterns_.engine().find(window, from)) {
      to_characters({&*match, 1}, window, shape);
      match->offset += begin - context;
      // Past the step, the window may have cut a better occurrence, or a word, short.
      if (match->offset < begin + step || end == range.end) return match;
    }
    if (end == range.end) return std::nullopt;
  }
}

std::size_t Search::last_by_windows(Range range) {
  const std::size_t length = patterns_.shape().longest;
  for (std::size_t end = range.end, step = 0;; end -= step) {
    step = next_step(step);
    const std::size_t begin = end - std::min(end - range.begin, step + length + 1);
    std::size_t last = npos;
    for (const Match& match : all_in({begin, end}, Overlap::yes)) {
      // An edge of the window may have cut a word. Another window has that place inside it.
      const std::size_t offset = begin + static_cast<std::size_t>(match.offset);
      const bool at_cut =
          (offset == begin && begin != range.begin) || (offset + length == end && end != range.end);
      if (!at_cut) last = offset;
    }
    if (last != npos || begin == range.begin) return last;
  }
}

std::size_t Search::count_in(Range range, Overlap overlap) {
  if (patterns_.occurs_everywhere()) return range.size() + 1;
  if (in_place_ != nullptr) {
    if (const auto total = in_place_->count(text_.storage(range), overlap)) return *total;
  }
  const std::size_t step = text_.window_limit();
  if (text_.at_hand(range) || range.size() <= step) {
    return patterns_.engine().count(text_.bytes(range), overlap);
  }
  std::size_t total = 0;
  const auto add = [&total](const Match& /*match*/) { ++total; };
  Stream stream(patterns_.engine(), overlap);
  for (std::size_t begin = range.begin; begin < range.end; begin += step) {
    stream.feed(text_.bytes({begin, std::min(range.end, begin + step)}), add);
  }
  stream.finish(add);
  return total;
}

// Offsets count from the start of the range.
std::vector<Match> Search::all_in(Range range, Overlap overlap) {
  std::vector<Match> matches;
  const auto take = [&matches](const Match& match) {
    matches.push_back(match);
    return true;
  };
  if (patterns_.occurs_everywhere()) {
    for (std::size_t offset = 0; offset <= range.size(); ++offset) take({offset, 0, 0});
    return matches;
  }
  if (in_place_ != nullptr && in_place_->for_each(text_.storage(range), overlap, take)) {
    return matches;
  }
  matches.clear();
  const std::string_view bytes = text_.bytes(range);
  for (const Match match : patterns_.engine().find_all(bytes, overlap)) take(match);
  if (bytes.size() != range.size()) to_characters(matches, bytes, patterns_.shape());
  return matches;
}

}  // namespace pawl::python
