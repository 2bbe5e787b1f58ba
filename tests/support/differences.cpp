#include "support/differences.hpp"

#include <algorithm>

namespace differences {
namespace {

using naive::Matches;
using pawl::Match;
using pawl::Overlap;

template <class Found, class Start>
auto first_from(const std::vector<Found>& all, std::size_t from, Start start_of) {
  return std::find_if(all.begin(), all.end(), [&](const Found& f) { return start_of(f) >= from; });
}

std::string tag_of(const Match& match) { return '<' + std::to_string(match.pattern) + '>'; }

std::string place_of(const Match& match) {
  return tag_of(match) + std::to_string(match.offset) + '+' + std::to_string(match.length);
}

/// What streams and filters have given out.
struct Given {
  Matches all;
  Matches leftmost;
  std::size_t pending = 0;
  std::size_t leftmost_pending = 0;
  std::string replaced;
  std::string redacted;
  std::string split;
};

Matches starting_before(Matches matches, std::size_t end) {
  std::erase_if(matches, [end](const Match& match) { return match.offset >= end; });
  return matches;
}

/// What they must have given out by the end of `text`, if more may follow and if none does.
Given expected(std::string_view text, const naive::Words& words, pawl::Case letter_case,
               bool finished) {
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
  const std::size_t split_open = first_open(last_cut, naive::able_to_end_first(words), {});
  due.split = naive::rewrite(text.substr(0, split_open), cuts, place_of);
  return due;
}

std::string compare(const Given& given, const Given& due) {
  if (given.all != due.all) return "Stream";
  if (given.pending != due.pending) return "Stream::pending";
  if (given.leftmost != due.leftmost) return "Stream without overlaps";
  if (given.leftmost_pending != due.leftmost_pending) return "Stream::pending without overlaps";
  if (given.replaced != due.replaced) return "Replacer";
  if (given.redacted != due.redacted) return "Redactor";
  return given.split != due.split ? "Splitter" : "";
}

/// Feeds a chunk, stopping at every third match and resuming with the rest.
template <class Feed>
void feed_haltingly(std::string_view chunk, std::size_t& seen, Feed feed) {
  bool stopped = false;
  const auto go_on = [&] {
    stopped = ++seen % 3 == 0;
    return !stopped;
  };
  do {
    stopped = false;
    chunk.remove_prefix(feed(chunk, go_on));
  } while (stopped);
}

class Streams {
 public:
  template <class Patterns>
  Streams(const Patterns& patterns, const naive::Words& tags)
      : all_(patterns),
        leftmost_(patterns, Overlap::no),
        replacer_(patterns, tags),
        redactor_(patterns),
        splitter_(patterns) {}

  void feed(std::string_view chunk) {
    feed_stream(all_, chunk, given.all);
    feed_stream(leftmost_, chunk, given.leftmost);
    replacer_.feed(chunk, Append{given.replaced});
    redactor_.feed(chunk, Append{given.redacted});
    feed_haltingly(chunk, seen_, [&](std::string_view rest, auto go_on) {
      return splitter_.feed(rest, Append{given.split}, [&](const Match& delimiter) {
        given.split += place_of(delimiter);
        return go_on();
      });
    });
    note_pending();
  }

  void finish() {
    all_.finish([&](const Match& match) { given.all.push_back(match); });
    leftmost_.finish([&](const Match& match) { given.leftmost.push_back(match); });
    replacer_.finish(Append{given.replaced});
    redactor_.finish(Append{given.redacted});
    splitter_.finish(Append{given.split});
    note_pending();
  }

  Given given;

 private:
  struct Append {
    std::string& out;
    void operator()(std::string_view piece) const { out += piece.empty() ? "(empty)" : piece; }
  };

  void feed_stream(pawl::Stream& stream, std::string_view chunk, Matches& out) {
    feed_haltingly(chunk, seen_, [&](std::string_view rest, auto go_on) {
      return stream.feed(rest, [&](const Match& match) {
        out.push_back(match);
        return go_on();
      });
    });
  }

  void note_pending() {
    given.pending = all_.pending();
    given.leftmost_pending = leftmost_.pending();
  }

  pawl::Stream all_;
  pawl::Stream leftmost_;
  pawl::Replacer replacer_;
  pawl::Redactor redactor_;
  pawl::Splitter splitter_;
  std::size_t seen_ = 0;
};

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
  const Matches by_start = naive::by_start(all);
  const Matches leftmost = naive::greedy(by_start);
  if (collect(set.find_all(text)) != all) return "find_all";
  if (collect(set.find_all(text, Overlap::no)) != leftmost) return "find_all without overlaps";
  if (set.count(text) != all.size()) return "count";
  if (set.count(text, Overlap::no) != leftmost.size()) return "count without overlaps";
  if (set.contains(text) == all.empty()) return "contains";
  for (const std::size_t from : {std::size_t{0}, text.size() / 3, text.size(), text.size() + 1}) {
    const auto next = first_from(by_start, from, [](const Match& match) { return match.offset; });
    if (set.find(text, from) != (next == by_start.end() ? std::nullopt : std::optional(*next))) {
      return "find";
    }
  }
  return "";
}

std::string of_streams(std::string_view text, const naive::Words& words, pawl::Case letter_case,
                       const Chunking& chunking, bool every_chunk) {
  naive::Words tags;
  for (std::size_t i = 0; i < words.size(); ++i) tags.push_back(tag_of({0, 0, i}));
  // A set of one has to behave as a Pattern does; the text's size picks which is tried.
  Streams streams = words.size() == 1 && text.size() % 2 == 0
                        ? Streams(pawl::Pattern(words[0], letter_case), tags)
                        : Streams(pawl::PatternSet(words, letter_case), tags);
  const naive::Words folded = naive::fold(words, letter_case);
  for (std::size_t fed = 0, turn = 0; fed < text.size(); ++turn) {
    // A chunk of its own on the heap lets the sanitizer see a read outside it, or after the call.
    const std::string_view part = text.substr(fed, chunking[turn % chunking.size()]);
    const std::vector<char> chunk(part.begin(), part.end());
    streams.feed({chunk.data(), chunk.size()});
    fed += chunk.size();
    if (!every_chunk && fed < text.size()) continue;
    const std::string difference =
        compare(streams.given, expected(text.substr(0, fed), folded, letter_case, false));
    if (!difference.empty()) return difference + " after " + std::to_string(fed) + " bytes";
  }
  streams.finish();
  return compare(streams.given, expected(text, folded, letter_case, true));
}

}  // namespace differences
