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
    return offset == npos ? npos : range.begin + offset / text_.width();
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
  if (in_place_ != nullptr) {
    std::optional<Match> match = in_place_->set().find(text_.storage(range));
    if (!match) return std::nullopt;
    match = in_place_->converted(*match);
    match->offset += range.begin;
    return match;
  }
  if (text_.wide()) return first_by_windows(range);
  const std::string_view bytes = text_.storage({0, range.end});
  std::optional<Match> match = patterns_.engine().find(bytes, range.begin * text_.width());
  if (match && text_.width() > 1) convert_offsets({&*match, 1}, bytes, text_.kind());
  return match;
}

// The characters from the start of an occurrence to the last that can decide it.
std::size_t Search::reach() const {
  return patterns_.engine().max_match_length() + patterns_.rules().context();
}

// Windows double up to their limit, and never step by less than they overlap.
std::size_t Search::next_step(std::size_t step) const {
  return std::max({reach(), std::size_t{64}, std::min(2 * step, text_.window_limit())});
}

// How many characters before a position can decide what matches from there on.
std::size_t Search::context_before(std::size_t position) {
  const Rules& rules = patterns_.rules();
  const std::size_t most = std::min(position, rules.context());
  constexpr std::size_t usual = 128;
  if (most <= usual) return most;
  const std::string_view before = text_.bytes({position - usual, position});
  std::size_t count = 0;
  for (std::size_t at = before.size(), end = at; at-- > 0;) {
    if (!starts_character(before[at])) continue;
    ++count;
    if (rules.stands_alone(before.substr(at, end - at))) return count;
    end = at;
  }
  return most;
}

// When characters join, reach() is thousands of them, which would dwarf a short search. So this
// tries smaller windows, and gives a match only if a stream agrees that no more text can change it.
std::optional<Match> Search::first_nearby(Range range) {
  const std::size_t context = context_before(range.begin);
  for (std::size_t size = 128; size < std::min(reach(), range.size()); size *= 4) {
    const std::string_view window = text_.bytes({range.begin - context, range.begin + size});
    std::optional<Match> match =
        patterns_.engine().find(window, size_of_characters(window, context));
    if (!match) continue;
    Stream stream(patterns_.engine(), Overlap::yes);
    std::size_t left = window.size();  // Nested patterns could match more often than is linear.
    stream.feed(window, [&left](const Match& /*any*/) { return --left > 0; });
    if (left == 0) break;
    if (match->offset >= window.size() - stream.pending()) continue;
    convert_offsets({&*match, 1}, window, Kind::str);
    match->offset += range.begin - context;
    return match;
  }
  return std::nullopt;
}

std::optional<Match> Search::first_by_windows(Range range) {
  if (patterns_.rules().joins_characters()) {
    if (const std::optional<Match> match = first_nearby(range)) return match;
  }
  for (std::size_t begin = range.begin, step = 0;; begin += step) {
    step = text_.at_hand(range) ? range.size() : next_step(step);
    const std::size_t end = std::min(range.end, begin + step + reach());
    const std::size_t context = context_before(begin);
    const std::string_view window = text_.bytes({begin - context, end});
    const std::size_t from = size_of_characters(window, context);
    if (std::optional<Match> match = patterns_.engine().find(window, from)) {
      convert_offsets({&*match, 1}, window, Kind::str);
      match->offset += begin - context;
      // Past the step, the window may have cut a better occurrence, or a word, short.
      if (match->offset < begin + step || end == range.end) return match;
    }
    if (end == range.end) return std::nullopt;
  }
}

std::size_t Search::last_by_windows(Range range) {
  const std::size_t context = patterns_.rules().context();
  for (std::size_t end = range.end, step = 0;; end -= step) {
    step = next_step(step);
    const std::size_t begin = end - std::min(end - range.begin, step + reach() + context);
    std::size_t last = npos;
    for (const Match& match : all_in({begin, end}, Overlap::yes)) {
      // An edge of the window may have cut a word or a unit. Another window has that place inside.
      const std::size_t offset = begin + static_cast<std::size_t>(match.offset);
      const bool at_cut = (offset < begin + context && begin != range.begin) ||
                          (offset + match.length + context > end && end != range.end);
      if (!at_cut) last = offset;
    }
    if (last != npos || begin == range.begin) return last;
  }
}

std::vector<std::uint64_t> Search::tally(Overlap overlap) {
  const PatternSet& engine = patterns_.engine();
  std::vector<std::uint64_t> counts = on_own_text(std::vector<std::uint64_t>(), [&](Range range) {
    return engine.tally(text_.bytes(range), overlap);
  });
  counts.resize(engine.size());
  return counts;
}

std::size_t Search::count_in(Range range, Overlap overlap) {
  if (patterns_.occurs_everywhere()) return range.size() + 1;
  if (in_place_ != nullptr) return in_place_->set().count(text_.storage(range), overlap);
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
  if (patterns_.occurs_everywhere()) {
    for (std::size_t offset = 0; offset <= range.size(); ++offset)
      matches.push_back({offset, 0, 0});
    return matches;
  }
  if (in_place_ != nullptr) {
    for (const Match match : in_place_->set().find_all(text_.storage(range), overlap)) {
      matches.push_back(in_place_->converted(match));
    }
    return matches;
  }
  const std::string_view bytes = text_.bytes(range);
  for (const Match match : patterns_.engine().find_all(bytes, overlap)) matches.push_back(match);
  if (bytes.size() != range.size()) convert_offsets(matches, bytes, text_.kind());
  return matches;
}

}  // namespace pawl::python
