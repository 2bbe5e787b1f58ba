#include "support/differences.hpp"

#include <algorithm>
#include <cstdlib>

#include "support/every_search.hpp"

namespace differences {
namespace {

template <class Found, class Start>
auto first_from(const std::vector<Found>& all, std::size_t from, Start start_of) {
  return std::find_if(all.begin(), all.end(), [&](const Found& f) { return start_of(f) >= from; });
}

/// Only the automaton knows which delimiters can never be the first to end. A Splitter without one
/// waits for those too. Only a huge set lacks it, or any set where a test has banned it.
bool may_lack_automaton() {
  const char* const banned = std::getenv("PAWL_BAN");
  return banned != nullptr && std::string_view(banned).find("automaton") != std::string_view::npos;
}

/// What they must have given out by the end of `text`, if more may follow and if none does.
Given expected(std::string_view text, const naive::Words& words, pawl::Case letter_case,
               bool finished, const naive::Words& delimiters) {
  const std::string folded = naive::fold(text, letter_case);
  const auto first_open = [&](std::size_t from, const naive::Words& sought, const Matches& taken) {
    return finished ? text.size() : from + naive::first_open(folded.substr(from), sought, taken);
  };
  Given due;
  due.all = naive::overlapping(folded, words);
  const std::size_t open = first_open(0, words, {});
  due.pending = text.size() - open;
  due.redacted =
      naive::rewrite(text.substr(0, open), starting_before(naive::merged(due.all), open + 1),
                     [](const Match&) { return "***"; });

  const Matches leftmost = naive::leftmost_longest(folded, words);
  const std::size_t leftmost_open = first_open(0, words, leftmost);
  due.leftmost = starting_before(leftmost, leftmost_open);
  due.leftmost_pending = text.size() - leftmost_open;
  due.replaced = naive::rewrite(text.substr(0, leftmost_open), due.leftmost, tag_of);

  const Matches cuts = naive::first_to_end(folded, words);
  const std::size_t last_cut = cuts.empty() ? 0 : naive::end_of(cuts.back());
  const std::size_t split_open = first_open(last_cut, delimiters, {});
  due.split = naive::rewrite(text.substr(0, split_open), cuts, place_of);
  return due;
}

}  // namespace

std::string of_pattern(std::string_view text, std::string_view pattern, pawl::Case letter_case) {
  const pawl::Pattern compiled(pattern, letter_case);
  const bool exact = letter_case == pawl::Case::sensitive;
  std::vector<std::size_t> all;
  for (const Overlap overlap : {Overlap::no, Overlap::yes}) {
    all =
        naive::offsets(naive::fold(text, letter_case), naive::fold(pattern, letter_case), overlap);
    if (collect(compiled.find_all(text, overlap)) != all) return "find_all";
    if (compiled.count(text, overlap) != all.size()) return "count";
    if (exact && pawl::count(text, pattern, overlap) != all.size()) return "one-shot count";
  }
  const std::size_t last = all.empty() ? pawl::npos : all.back();
  if (compiled.rfind(text) != last) return "rfind";
  if (exact && pawl::rfind(text, pattern) != last) return "one-shot rfind";
  if (compiled.contains(text) == all.empty()) return "contains";
  if (exact && pawl::contains(text, pattern) == all.empty()) return "one-shot contains";
  for (const std::size_t from :
       {std::size_t{0}, text.size() / 3, last, last + 1, text.size() + 1}) {
    const auto next = first_from(all, from, [](std::size_t offset) { return offset; });
    const std::size_t first = next == all.end() ? pawl::npos : *next;
    if (compiled.find(text, from) != first) return "find";
    if (exact && pawl::find(text, pattern, from) != first) return "one-shot find";
  }
  return "";
}

std::string of_set(std::string_view text, const naive::Words& words, pawl::Case letter_case) {
  const pawl::PatternSet set(words, letter_case);
  const Matches all =
      naive::overlapping(naive::fold(text, letter_case), naive::fold(words, letter_case));
  return of_whole_text(set, text, all);
}

std::string of_streams(std::string_view text, const naive::Words& words, pawl::Case letter_case,
                       const Chunking& chunking, bool every_chunk) {
  // A set of one has to behave as a Pattern does; the text's size picks which is tried.
  Streams streams = words.size() == 1 && text.size() % 2 == 0
                        ? Streams(pawl::Pattern(words[0], letter_case), words.size())
                        : Streams(pawl::PatternSet(words, letter_case), words.size());
  const naive::Words folded = naive::fold(words, letter_case);
  std::string difference = streams.feed_all(text, chunking, every_chunk, [&](std::string_view fed) {
    Given due = expected(fed, folded, letter_case, false, naive::able_to_end_first(folded));
    if (streams.given.split != due.split && may_lack_automaton()) {
      due = expected(fed, folded, letter_case, false, folded);
    }
    return compare(streams.given, due);
  });
  if (!difference.empty()) return difference;
  return compare(streams.given, expected(text, folded, letter_case, true, folded));
}

}  // namespace differences
