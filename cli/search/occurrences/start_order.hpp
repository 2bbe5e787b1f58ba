// Puts overlapping matches, which a set reports by their ends, in the order of their starts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <pawl/match.hpp>
#include <queue>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "search/matcher.hpp"
#include "text/utf8.hpp"

namespace pawl::cli {

/// Of the matches that share an end only the longest waits, and its tail then takes its place, so
/// that nested patterns do not multiply the queue. `text_of(match)` gives a match's text.
class StartOrder {
 public:
  /// With Unit::none a pattern has no fixed tail, so every match waits.
  explicit StartOrder(Matcher::Unit unit) : unit_(unit) {}

  /// Matches come by end, the longer first.
  template <class TextOf>
  void add(const Match& match, const TextOf& text_of) {
    const Match previous = std::exchange(latest_, match);
    if (unit_ == Matcher::Unit::none ||
        match.offset + match.length != previous.offset + previous.length) {
      waiting_.push(match);
    } else if (!tails_.contains(previous.pattern)) {
      const std::string_view head = text_of(previous).substr(0, previous.length - match.length);
      tails_[previous.pattern] = {
          unit_ == Matcher::Unit::characters ? count_characters(head) : head.size(), match.pattern};
    }
  }

  /// Reports those that start before `offset`, by start and then by pattern, until told to stop.
  template <class TextOf, class Report>
  bool release_before(std::uint64_t offset, const TextOf& text_of, const Report& report) {
    while (!waiting_.empty() && waiting_.top().offset < offset) {
      const Match match = waiting_.top();
      waiting_.pop();
      if (!report(match)) return false;
      if (const auto tail = tails_.find(match.pattern); tail != tails_.end()) {
        const std::size_t head = size_of(tail->second.head, text_of(match));
        waiting_.push({match.offset + head, match.length - head, tail->second.pattern});
      }
    }
    return true;
  }

 private:
  struct ComesLater {
    bool operator()(const Match& one, const Match& other) const {
      return std::tie(one.offset, one.pattern) > std::tie(other.offset, other.pattern);
    }
  };

  /// The longest other pattern that a pattern ends with, and the length of what comes before it.
  struct Tail {
    std::size_t head;
    std::size_t pattern;
  };

  [[nodiscard]] std::size_t size_of(std::size_t length, std::string_view text) const {
    if (unit_ == Matcher::Unit::bytes) return length;
    std::size_t size = 0;
    for (; length > 0; --length) size += step_size(text.substr(size));
    return size;
  }

  Matcher::Unit unit_;
  std::priority_queue<Match, std::vector<Match>, ComesLater> waiting_;
  Match latest_{};
  std::unordered_map<std::size_t, Tail> tails_;  // By pattern, for those seen so far.
};

}  // namespace pawl::cli
