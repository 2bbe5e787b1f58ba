// Runs every search of a set, and compares it with what follows from a list of all its occurrences.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <pawl/pawl.hpp>
#include <string>
#include <vector>

#include "support/streams.hpp"

namespace differences {

inline std::vector<std::uint64_t> tally_of(const pawl::PatternSet& set, const Matches& matches) {
  std::vector<std::uint64_t> counts(set.size());
  for (const Match& match : matches) ++counts[match.pattern];
  for (std::size_t i = 0; i < counts.size(); ++i) counts[i] = counts[set.first_equal(i)];
  return counts;
}

/// Goes on from a copy of the iterator every few matches, and a copy starts without its cache.
template <class Range>
Matches collect_by_copies(const Range& range) {
  Matches found;
  for (auto next = range.begin(); next != range.end(); ++next) {
    found.push_back(*next);
    if (found.size() % 7 == 1) next = decltype(next)(next);
  }
  return found;
}

inline std::string of_whole_text(const pawl::PatternSet& set, std::string_view text,
                                 const Matches& all) {
  const Matches by_start = naive::by_start(all);
  const Matches leftmost = naive::greedy(by_start);
  for (const Overlap overlap : {Overlap::yes, Overlap::no}) {
    const Matches& due = overlap == Overlap::yes ? all : leftmost;
    const std::string kind = overlap == Overlap::yes ? "" : " without overlaps";
    if (collect(set.find_all(text, overlap)) != due) return "find_all" + kind;
    if (collect_by_copies(set.find_all(text, overlap)) != due) return "copied iterators" + kind;
    if (set.count(text, overlap) != due.size()) return "count" + kind;
    if (set.tally(text, overlap) != tally_of(set, due)) return "tally" + kind;
  }
  if (set.contains(text) == all.empty()) return "contains";
  for (const std::size_t from : {std::size_t{0}, std::size_t{1}, std::size_t{2}, text.size() / 3,
                                 text.size() / 2, text.size(), text.size() + 1}) {
    const auto next = std::ranges::lower_bound(by_start, from, {}, &Match::offset);
    if (set.find(text, from) != (next == by_start.end() ? std::nullopt : std::optional(*next))) {
      return "find from " + std::to_string(from);
    }
  }
  if (std::ranges::any_of(
          all, [&](const Match& match) { return match.length > set.max_match_length(); })) {
    return "max_match_length";
  }
  const auto tag = [](std::string_view /*matched*/, const Match& match) { return tag_of(match); };
  if (pawl::replace(text, set, tag) != naive::rewrite(text, leftmost, tag_of))
    return "replace by a function";
  const auto stars = [](const Match& /*match*/) { return "***"; };
  if (pawl::replace(text, set, "***") != naive::rewrite(text, leftmost, stars)) return "replace";
  return pawl::redact(text, set) != naive::rewrite(text, naive::merged(all), stars) ? "redact" : "";
}

/// What streams and filters must have given out at the end of the text.
inline Given due_at_end(std::string_view text, const Matches& all) {
  Given due;
  due.all = all;
  due.leftmost = naive::greedy(naive::by_start(all));
  due.replaced = naive::rewrite(text, due.leftmost, tag_of);
  due.redacted = naive::rewrite(text, naive::merged(all), [](const Match&) { return "***"; });
  due.split = naive::rewrite(text, naive::greedy(all), place_of);
  return due;
}

inline std::string of_chunks(const pawl::PatternSet& set, std::string_view text, const Matches& all,
                             const Chunking& chunking) {
  const Given due = due_at_end(text, all);
  Streams streams(set, set.size());
  std::size_t turn = 0;
  std::string difference = streams.feed_all(text, chunking, true, [&](std::string_view fed) {
    if (++turn % 5 == 0) streams = Streams(streams);
    const auto is_pending = [&](const Match& match) {
      return match.offset + streams.given.pending >= fed.size();
    };
    const std::size_t given = std::min(streams.given.all.size(), all.size());
    const auto next = std::span(all).subspan(given, std::min<std::size_t>(all.size() - given, 20));
    return std::ranges::all_of(next, is_pending) ? "" : "Stream::pending";
  });
  if (!difference.empty()) return difference;
  for (const Overlap overlap : {Overlap::yes, Overlap::no}) {
    pawl::Tally tally(set, overlap);
    for (std::size_t fed = 0, next = 0; fed < text.size();
         fed += chunking[next++ % chunking.size()]) {
      tally.feed(std::string(text.substr(fed, chunking[next % chunking.size()])));
    }
    tally.finish();
    tally.finish(text);
    std::vector<std::uint64_t> twice = tally_of(set, overlap == Overlap::yes ? all : due.leftmost);
    for (std::uint64_t& count : twice) count *= 2;
    if (tally.counts() != twice) return "Tally";
  }
  return compare(streams.given, due);
}

/// `all` has every occurrence, in the order of find_all.
inline std::string of_every_search(const pawl::PatternSet& set, std::string_view text,
                                   const Matches& all, const Chunking& chunking) {
  const std::string difference = of_whole_text(set, text, all);
  return difference.empty() ? of_chunks(set, text, all, chunking) : difference;
}

}  // namespace differences
