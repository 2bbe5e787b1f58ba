// The engine for one pattern: Knuth-Morris-Pratt with SIMD. Part of kernels.cpp.
//
// The state is KMP's: the `matched` bytes before `position` equal the start of the pattern, so the
// window starts at position - matched, and no match is still to be found before it.
//
//   Filter.  Prefilters name the next candidate (probe_filter-inl.hpp). They only move forward.
//   Extend.  Text and pattern are compared from the matched length on.
//   Shift.   On a mismatch, Knuth's table moves the window. After a match, so does its last entry.
//            A byte that the pattern lacks may move it further (leap).
//
// Why that is linear: every step moves the window forward. A step that compares more than one
// vector moves the position forward by as much. The position moves back in one place only, in
// visit(), and by at most a vector for each place that the window moves on.

template <bool Backward>
HWY_INLINE View<Backward> padded_view(const CompiledPattern& pattern) {
  return {View<Backward>::of(pattern.bytes(), pattern.size).origin,
          pattern.size + CompiledPattern::padding};
}

/// The most candidates or periods that are fetched ahead of a sink that may stop.
constexpr std::size_t most_wanted = 256;

/// A shorter partial match is too common, and too cheap, to look for a leap after it.
constexpr std::size_t least_to_leap = 7;

template <bool Fold, bool Backward, class Sink>
class Search {
 public:
  HWY_INLINE Search(const CompiledPattern& pattern, std::string_view text, Overlap overlap,
                    Sink sink)
      : compiled_(pattern),
        text_(View<Backward>::of(text)),
        pattern_(padded_view<Backward>(pattern)),
        size_(pattern.size),
        failure_(reading().failure),
        border_(overlap == Overlap::yes ? static_cast<std::size_t>(failure_[size_]) : 0),
        sink_(sink) {}

  /// Searches on from the cursor, until the text ends or the sink stops it.
  HWY_INLINE Sink run(PatternCursor& cursor) {
    position_ = cursor.position;
    matched_ = cursor.matched;
    if (leave_earlier_chunks() && search_whole_windows(cursor.probes) && search_edge()) {
      position_ = text_.size;
      matched_ = 0;
    }
    cursor.position = position_;
    cursor.matched = matched_;
    return sink_;
  }

 private:
  // Each function below that returns a bool returns false when the state is final.

  [[nodiscard]] HWY_INLINE const CompiledPattern::Reading& reading() const {
    return Backward ? compiled_.backward : compiled_.forward;
  }

  [[nodiscard]] HWY_INLINE std::size_t window() const { return position_ - matched_; }

  [[nodiscard]] HWY_INLINE std::size_t whole_windows() const {
    return text_.size < size_ ? 0 : text_.size - size_ + 1;
  }

  /// The prefilter cannot see windows that start in an earlier chunk of a stream.
  HWY_INLINE bool leave_earlier_chunks() {
    while (Sink::partial_windows && matched_ > position_) {
      if (!step()) return false;
    }
    return true;
  }

  HWY_INLINE bool search_whole_windows(Probes& probes) {
    filtered_to_ = window();
    // One block of a stream is quicker for filter_edge, which has to look at it anyway.
    if (filtered_to_ >= whole_windows() || (Sink::partial_windows && text_.size <= block_size))
      return true;
    if (whole_windows() < tuning::least_to_learn) return search_short_text();

    std::array<Block, Candidates::capacity> storage;
    FilterJob<Backward> job = {text_,           pattern_,
                               probes,          storage.data(),
                               whole_windows(), std::min(sink_.first_wanted(), most_wanted)};
    while (filtered_to_ < job.windows) {
      if (probes.lifetime == 0) start_over(probes, reading().first_probes, text_.size);
      job.start = filtered_to_;
      job.end = std::min(job.windows, job.start + static_cast<std::size_t>(probes.lifetime));
      const Candidates found = grams_pay(compiled_.grams, probes)
                                   ? filter_by_grams<Fold>(job, compiled_, probes.gram_controller)
                                   : filter_by_probes<Fold>(job);
      filtered_to_ = found.end;
      outcome_ = {.bytes = found.end - job.start};
      const bool going = are_matches(probes) ? take_all(found) : visit_all(found);
      review(probes, reading().first_probes, outcome_);
      if (!going) return false;
      filtered_to_ = std::max(filtered_to_, window());
      job.wanted =
          std::min({2 * job.wanted, outcome_.mismatches == 0 ? sink_.room() : npos, most_wanted});
    }
    return true;
  }

  HWY_INLINE bool search_short_text() {
    const FirstProbes& probes = reading().first_probes;
    const Windows<Fold, Backward> windows(text_, pattern_, size_,
                                          {probes[0], probes[1], probes[2]});
    for (; filtered_to_ < windows.count; filtered_to_ += lanes) {
      count_work();
      if (!visit({filtered_to_, windows.candidates(filtered_to_)})) return false;
    }
    filtered_to_ = windows.count;
    return true;
  }

  HWY_INLINE bool search_edge() {
    if constexpr (Sink::partial_windows) {
      while (filtered_to_ < text_.size) {
        if (!visit(filter_edge<Fold>(text_, pattern_, size_, filtered_to_))) return false;
      }
    }
    return true;
  }

  /// Whether every candidate is to be reported: the probes cover the pattern, and no match can
  /// rule out the next.
  [[nodiscard]] HWY_INLINE bool are_matches(const Probes& probes) const {
    return probes.count == size_ && border_ == static_cast<std::size_t>(failure_[size_]);
  }

  HWY_INLINE bool take_all(const Candidates& found) {
    if constexpr (Sink::counts) {
      sink_.total += found.total;
    } else {
      for (std::uint64_t slots = found.occupied; slots != 0; slots &= slots - 1) {
        const Block block = found.blocks[first_bit(slots)];
        for (std::uint64_t bits = block.bits; bits != 0; bits &= bits - 1) {
          count_work();
          position_ = block.start + first_bit(bits) + size_;
          matched_ = border_;
          if (!sink_.take(position_)) return false;
        }
      }
    }
    return true;
  }

  HWY_INLINE bool visit_all(const Candidates& found) {
    for (std::uint64_t slots = found.occupied; slots != 0; slots &= slots - 1) {
      if (!visit(found.blocks[first_bit(slots)])) return false;
    }
    return true;
  }

  /// Runs KMP until the window has passed every candidate of the block.
  HWY_INLINE bool visit(Block block) {
    while (block.bits != 0) {
      const std::size_t candidate = block.start + first_bit(block.bits);
      if (candidate < window()) {
        block.bits &= ~low_bits(window() - block.start);
        continue;
      }
      // Starting afresh at the candidate beats walking the table there, unless that would compare
      // a long match again for the sake of a short move.
      if (position_ <= candidate + lanes + (candidate - window()) * (lanes / 2)) {
        position_ = candidate;
        matched_ = 0;
      }
      do {
        if (!step()) return false;
      } while (window() <= candidate);
      block.bits &= block.bits - 1;
    }
    return true;
  }

  /// Extends the match as far as it goes, then shifts.
  HWY_INLINE bool step() {
    count_work();
    const std::size_t limit = std::min(size_ - matched_, text_.size - position_);
    const std::size_t common =
        common_length<Fold>(text_.from(position_), pattern_.from(matched_), limit);
    position_ += common;
    matched_ += common;
    if (matched_ == size_) {
      matched_ = border_;
      return sink_.take(position_) && (2 * border_ < size_ || take_periodic_run());
    }
    if (position_ == text_.size) return false;

    ++outcome_.mismatches;
    outcome_.last_mismatch = matched_;
    if (HWY_UNLIKELY(matched_ >= least_to_leap && !holds(position_))) {
      leap();
      return true;
    }
    const std::int32_t shorter = failure_[matched_];
    position_ += shorter < 0 ? 1 : 0;
    matched_ = static_cast<std::size_t>(std::max(shorter, 0));
    return true;
  }

  [[nodiscard]] HWY_INLINE bool holds(std::size_t index) const {
    return compiled_.holds[folded<Fold>(text_[index])];
  }

  /// A long partial match has ended at a byte that the pattern lacks. If the next window starts
  /// right and has such a byte near its end, no match starts before that byte either. This is what
  /// passes runs of one letter that are too short, where every probe finds that letter.
  HWY_INLINE void leap() {
    ++position_;
    matched_ = 0;
    while (size_ <= text_.size - position_ && folded<Fold>(text_[position_]) == pattern_[0]) {
      count_work();
      if (!holds(position_ + size_ - 1)) {
        position_ += size_;
        continue;
      }
      const std::size_t tail = size_ - std::min(size_, block_size);
      const std::size_t differs = tail + common_length<Fold>(text_.from(position_ + tail),
                                                             pattern_.from(tail), size_ - tail);
      if (differs == size_ || holds(position_ + differs)) return;
      position_ += differs + 1;
    }
  }

  /// After a match, another ends at each period for as long as the text repeats itself.
  HWY_INLINE bool take_periodic_run() {
    const std::size_t period = size_ - border_;
    if (position_ < period) return true;
    // The bound keeps a caller who stops often from comparing one long run again and again.
    const std::size_t most = Sink::counts ? text_.size : most_wanted * period;
    const std::size_t run =
        common_length<Fold>(text_.from(position_), text_.from(position_ - period),
                            std::min(most, text_.size - position_));
    if constexpr (Sink::counts) {
      sink_.total += run / period;
      position_ += run - run % period;
    } else {
      for (const std::size_t end = position_ + run; position_ + period <= end;) {
        count_work();
        position_ += period;
        if (!sink_.take(position_)) return false;
      }
    }
    return true;
  }

  const CompiledPattern& compiled_;
  const View<Backward> text_;
  const View<Backward> pattern_;  // With its padding.
  const std::size_t size_;
  const std::int32_t* const failure_;
  const std::size_t border_;  // The matched length after a match.
  Sink sink_;

  std::size_t position_ = 0;
  std::size_t matched_ = 0;
  std::size_t filtered_to_ = 0;
  Outcome outcome_;
};
