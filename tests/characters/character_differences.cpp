#include "characters/character_differences.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "support/every_search.hpp"

namespace differences {
namespace {

std::optional<Match> first_from(const Matches& by_start, std::size_t from) {
  const auto first = std::ranges::lower_bound(by_start, from, {}, &Match::offset);
  return first == by_start.end() ? std::nullopt : std::optional(*first);
}

std::vector<std::size_t> starts_to_try(std::string_view text) {
  return {0, 1, 2, text.size() / 3, text.size() / 2, text.size(), text.size() + 1};
}

std::string of_one(std::string_view text, const std::string& word, naive::Options options) {
  const pawl::Pattern pattern(word, options.letter_case, options.boundary);
  const Matches all = naive::overlapping(text, {word}, options);
  for (const Overlap overlap : {Overlap::yes, Overlap::no}) {
    const Matches due = overlap == Overlap::yes ? all : naive::greedy(all);
    if (!std::ranges::equal(pattern.find_all(text, overlap), due, {}, {}, &Match::offset))
      return "find_all";
    if (pattern.count(text, overlap) != due.size()) return "count";
  }
  if (pattern.rfind(text) != (all.empty() ? pawl::npos : all.back().offset)) return "rfind";
  if (pattern.contains(text) == all.empty()) return "contains";
  for (const std::size_t from : starts_to_try(text)) {
    const std::optional<Match> first = first_from(all, from);
    if (pattern.find_match(text, from) != first) return "find_match";
    if (pattern.find(text, from) != (first ? first->offset : pawl::npos)) return "find";
  }
  return "";
}

/// Checks that what has been fed so far has had all its effect, and that no more is held back.
std::string of_progress(const Given& given, std::string_view fed, const naive::Words& words,
                        naive::Options options) {
  const std::string_view text = fed.substr(0, naive::uncut_size(fed));
  Given due = due_at_end(text, naive::overlapping(text, words, options));
  if (options.boundary == pawl::Boundary::word) {
    std::erase_if(due.all, [&](const Match& match) { return naive::end_of(match) == text.size(); });
  }
  if (given.all != due.all) return "Stream";
  // A search that needs no folding reads bytes, and so can tell more of a cut character.
  const auto is_right = [&](std::size_t pending, std::size_t open) {
    return pending == fed.size() - open || (text != fed && pending < fed.size() - open);
  };
  if (!is_right(given.pending, naive::first_open(text, words, options, {})))
    return "Stream::pending";
  if (!is_right(given.leftmost_pending, naive::first_open(text, words, options, due.leftmost))) {
    return "Stream::pending without overlaps";
  }
  const std::size_t settled = fed.size() - given.leftmost_pending;
  if (given.leftmost != starting_before(due.leftmost, settled)) return "Stream without overlaps";
  return given.replaced != naive::rewrite(fed.substr(0, settled), given.leftmost, tag_of)
             ? "Replacer"
             : "";
}

}  // namespace

std::string of_searches(std::string_view text, const naive::Words& words, naive::Options options) {
  const pawl::PatternSet set(words, options.letter_case, options.boundary);
  const std::string difference = of_whole_text(set, text, naive::overlapping(text, words, options));
  return difference.empty() ? of_one(text, words[0], options) : "a set's " + difference;
}

std::string of_streams(std::string_view text, const naive::Words& words, naive::Options options,
                       const Chunking& chunking, bool every_chunk) {
  Streams streams(pawl::PatternSet(words, options.letter_case, options.boundary), words.size());
  const std::string difference = streams.feed_all(
      text, chunking, every_chunk,
      [&](std::string_view fed) { return of_progress(streams.given, fed, words, options); });
  return difference.empty()
             ? compare(streams.given, due_at_end(text, naive::overlapping(text, words, options)))
             : difference;
}

}  // namespace differences
