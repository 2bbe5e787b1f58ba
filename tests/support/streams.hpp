// Feeds one text to every kind of stream and filter, and keeps what they give out.
#pragma once

#include <cstddef>
#include <pawl/pawl.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "support/differences.hpp"

namespace differences {

using naive::Matches;
using pawl::Match;
using pawl::Overlap;

inline std::string tag_of(const Match& match) { return '<' + std::to_string(match.pattern) + '>'; }

inline std::string place_of(const Match& match) {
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

inline Matches starting_before(Matches matches, std::size_t end) {
  std::erase_if(matches, [end](const Match& match) { return match.offset >= end; });
  return matches;
}

inline std::string compare(const Given& given, const Given& due) {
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
  Streams(const Patterns& patterns, std::size_t count)
      : all_(patterns),
        leftmost_(patterns, Overlap::no),
        replacer_(patterns, tags(count)),
        redactor_(patterns),
        splitter_(patterns) {}

  /// Feeds the text and finishes. Returns the first difference that `check(fed)` finds, which is
  /// called after every chunk or only the last.
  template <class Check>
  std::string feed_all(std::string_view text, const Chunking& chunking, bool every_chunk,
                       Check check) {
    for (std::size_t fed = 0, turn = 0; fed < text.size(); ++turn) {
      // A chunk of its own on the heap lets the sanitizer see a read outside it, or after the call.
      const std::string_view part = text.substr(fed, chunking[turn % chunking.size()]);
      const std::vector<char> chunk(part.begin(), part.end());
      feed({chunk.data(), chunk.size()});
      fed += chunk.size();
      if (!every_chunk && fed < text.size()) continue;
      const std::string difference = check(text.substr(0, fed));
      if (!difference.empty()) return difference + " after " + std::to_string(fed) + " bytes";
    }
    finish();
    return "";
  }

  Given given;

 private:
  static naive::Words tags(std::size_t count) {
    naive::Words all;
    for (std::size_t i = 0; i < count; ++i) all.push_back(tag_of({0, 0, i}));
    return all;
  }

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
    splitter_.finish(Append{given.split},
                     [&](const Match& delimiter) { given.split += place_of(delimiter); });
    note_pending();
  }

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

}  // namespace differences
