// Adds the matches of wrapped base64 to those of the main set.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <pawl/stream.hpp>
#include <string_view>
#include <utility>

#include "search/matcher.hpp"

namespace pawl::cli {

/// Reports both kinds in the order of their starts, and a match that both sets find only once.
/// Each `report(Match) -> bool` returns false to stop.
class WrappedMerge {
 public:
  WrappedMerge(const Matcher::Wrapped& wrapped, Overlap overlap)
      : wrapped_(wrapped), overlap_(overlap), stream_(wrapped.set, overlap) {}

  /// Call it before the main set sees the chunk.
  void feed(std::string_view chunk, bool more) {
    const auto keep = [this](const Match& match) {
      if (match.length == wrapped_.set[match.pattern].size()) return;  // It is on one line.
      own_.emplace(std::pair(match.offset, match.length), wrapped_.indexes[match.pattern]);
    };
    stream_.feed(chunk, keep);
    if (!more) stream_.finish(keep);
    fed_ += chunk.size();
    settled_ = fed_ - stream_.pending();
  }

  /// No more matches of wrapped base64 can start before this offset.
  [[nodiscard]] std::uint64_t settled() const { return settled_; }

  /// Takes the main set's matches, in the order of their starts.
  template <class Report>
  bool add(const Match& match, Report& report) {
    main_.push_back(match);
    return release(match.offset, report);
  }

  /// Reports what is decided, given that the main set has no more matches before `offset`.
  template <class Report>
  bool release(std::uint64_t offset, Report& report) {
    while (const std::optional<Match> match = take(offset)) {
      if (overlap_ == Overlap::no && match->offset < last_end_) continue;
      last_end_ = match->offset + match->length;
      if (!report(*match)) return false;
    }
    return true;
  }

 private:
  std::optional<Match> take(std::uint64_t main_settled) {
    std::optional<Match> own;
    if (!own_.empty()) {
      const auto& [place, pattern] = *own_.begin();
      own = Match{place.first, place.second, pattern};
    }
    if (!main_.empty() && (!own || main_.front().offset <= own->offset)) {
      const Match match = main_.front();
      if (match.offset >= settled_) return std::nullopt;
      main_.pop_front();
      own_.erase({match.offset, match.length});
      const bool is_outdone = overlap_ == Overlap::no && own && own->offset == match.offset &&
                              own->length > match.length;
      if (!is_outdone) return match;
    } else if (!own || own->offset >= std::min(main_settled, settled_)) {
      return std::nullopt;
    }
    own_.erase(own_.begin());
    return own;
  }

  const Matcher::Wrapped& wrapped_;
  Overlap overlap_;
  Stream stream_;
  std::deque<Match> main_;
  std::map<std::pair<std::uint64_t, std::size_t>, std::size_t> own_;  // By offset and length.
  std::uint64_t fed_ = 0;
  std::uint64_t settled_ = 0;
  std::uint64_t last_end_ = 0;
};

}  // namespace pawl::cli
