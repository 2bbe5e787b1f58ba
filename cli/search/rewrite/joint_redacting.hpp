// Masks the matches of two sets that have different options, as if they were one set.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <limits>
#include <pawl/pattern_set.hpp>
#include <string_view>
#include <utility>

#include "input/splicer.hpp"
#include "search/rewrite/editors.hpp"

namespace pawl::cli {

/// Both sets search the original text. If one searched the other's output, a mask could cut a
/// longer secret in two and let the rest of it through.
class JointRedacting {
 public:
  JointRedacting(const PatternSet& one, const PatternSet& other, Splicer& splicer)
      : splicer_(splicer), one_(one, splicer), other_(other, splicer) {}

  void feed(std::string_view chunk) {
    one_.redacting.feed(chunk);
    other_.redacting.feed(chunk);
    apply();
  }

  /// Returns the number of masks.
  std::uint64_t finish() {
    one_.redacting.finish();
    other_.redacting.finish();
    apply();
    return count_;
  }

 private:
  /// Text to hide. Unless it `starts_mask`, it continues the span before it.
  struct Span {
    std::uint64_t begin;
    bool starts_mask;
    std::uint64_t end;
  };

  /// Records what one set would do to the text.
  struct Side {
    Side(const PatternSet& set, const Splicer& source) : splicer(source), redacting(set, *this) {}

    void keep_up_to(std::uint64_t end) { settled = std::max(settled, end); }
    void remove_up_to(std::uint64_t end) {
      if (end <= settled) return;
      spans.push_back({std::exchange(settled, end), std::exchange(is_mask_due, false), end});
    }
    void replace_up_to(std::uint64_t end, std::size_t /*mask*/) {
      is_mask_due = true;
      remove_up_to(end);
    }
    [[nodiscard]] std::uint64_t bytes_read() const { return splicer.bytes_read(); }

    /// Orders the sides by their next spans. At one offset, a span that continues comes first.
    [[nodiscard]] std::pair<std::uint64_t, bool> next() const {
      if (spans.empty()) return {std::numeric_limits<std::uint64_t>::max(), true};
      return {spans.front().begin, spans.front().starts_mask};
    }

    const Splicer& splicer;
    std::deque<Span> spans;
    std::uint64_t settled = 0;
    bool is_mask_due = false;
    Redacting<Side> redacting;
  };

  void apply() {
    const std::uint64_t settled = std::min(one_.settled, other_.settled);
    while (true) {
      Side& side = one_.next() <= other_.next() ? one_ : other_;
      if (side.next().first >= settled) break;
      const Span span = side.spans.front();
      side.spans.pop_front();
      if (span.starts_mask && span.begin >= masked_) {
        splicer_.keep_up_to(span.begin);
        splicer_.replace_up_to(span.end, 0);
        ++count_;
      } else {
        splicer_.remove_up_to(span.end);
      }
      masked_ = std::max(masked_, span.end);
    }
    splicer_.keep_up_to(settled);
  }

  Splicer& splicer_;
  Side one_;
  Side other_;
  std::uint64_t masked_ = 0;  // The end of the last mask.
  std::uint64_t count_ = 0;
};

}  // namespace pawl::cli
