// Naive search with a budget. It needs no set-up, for a match that is near or a text that is short.
// Part of kernels.cpp.
//
// It tests three fixed probes and compares each candidate from its start, which alone would be
// quadratic. So it has a budget, and when that is spent KMP takes the rest of the text.

/// The windows of a text, and a filter on them. Requires 0 < size <= text.size.
template <bool Fold, bool Backward>
struct Windows {
  using Positions = std::array<std::size_t, 3>;

  HWY_INLINE Windows(View<Backward> text_view, View<Backward> pattern_view,
                     std::size_t pattern_size, Positions probe_positions)
      : text(text_view),
        pattern(pattern_view),
        size(pattern_size),
        count(text.size - size + 1),
        probes(probe_positions) {}

  /// Probes the first, middle and last bytes.
  HWY_INLINE Windows(std::string_view text_bytes, std::string_view pattern_bytes)
      : Windows(View<Backward>::of(text_bytes), View<Backward>::of(pattern_bytes),
                pattern_bytes.size(), {0, pattern_bytes.size() / 2, pattern_bytes.size() - 1}) {}

  /// The candidates among the next vector of windows, or among those that are left.
  [[nodiscard]] HWY_INLINE std::uint64_t candidates(std::size_t start) const {
    const std::size_t left = count - start;
    if (left >= lanes) return test(tag, start, lanes);
    if constexpr (has_masked_load) {
      return test<true>(tag, start, left);
    } else {
      return test_last(tag, left);
    }
  }

  /// The candidates among a whole block of windows.
  [[nodiscard]] HWY_INLINE std::uint64_t block_candidates(std::size_t start) const {
    std::uint64_t bits = 0;
    HWY_UNROLL(4)
    for (std::size_t lane = 0; lane < block_size; lane += lanes) {
      bits |= test(tag, start + lane, lanes) << lane;
    }
    return bits;
  }

  View<Backward> text;
  View<Backward> pattern;
  std::size_t size;
  std::size_t count;
  Positions probes;

 private:
  template <bool Partial, class AnyTag>
  [[nodiscard]] HWY_INLINE auto difference(AnyTag width, std::size_t probe, std::size_t start,
                                           std::size_t windows) const {
    const Probe<Fold, AnyTag> byte(pattern[probe]);
    if constexpr (Partial) {
      return byte.difference(load_partial(text.at(start + probe, windows), windows));
    } else {
      return byte.difference(hn::LoadU(width, text.at(start + probe, windows)));
    }
  }

  template <bool Partial = false, class AnyTag>
  [[nodiscard]] HWY_INLINE std::uint64_t test(AnyTag width, std::size_t start,
                                              std::size_t windows) const {
    const auto all = hn::Or(hn::Or(difference<Partial>(width, probes[0], start, windows),
                                   difference<Partial>(width, probes[1], start, windows)),
                            difference<Partial>(width, probes[2], start, windows));
    return text.ordered(bits_of(width, hn::Eq(all, hn::Zero(width))) & low_bits(windows), windows);
  }

  /// The last `left` windows, fewer than two vectors of this width, by overlapping loads.
  template <class AnyTag>
  [[nodiscard]] HWY_INLINE std::uint64_t test_last(AnyTag width, std::size_t left) const {
    constexpr std::size_t fit = hn::MaxLanes(AnyTag());
    if constexpr (fit > 1) {
      if (count < fit) return test_last(hn::Half<AnyTag>(), left);
    }
    const std::uint64_t last = test(width, count - fit, fit);
    if (left <= fit) return last >> (fit - left);
    return test(width, count - left, fit) | (last << (left - fit));
  }
};

template <bool Fold, bool Backward>
class NaiveSearch {
 public:
  /// The budget's unit is the time that it takes to pass over one byte of text.
  HWY_INLINE NaiveSearch(const Windows<Fold, Backward>& windows, std::size_t budget)
      : windows_(windows), budget_(static_cast<std::ptrdiff_t>(budget)) {}

  /// Moves `window` to the first match at or after it and returns true. Otherwise moves it to the
  /// first window not ruled out, which fits in the text only if the budget ran out.
  HWY_INLINE bool advance(std::size_t& window) {
    for (; is_whole(window) && budget_ > 0; window += lanes) {
      count_work();
      for (std::uint64_t bits = windows_.candidates(window); bits != 0; bits &= bits - 1) {
        const std::size_t candidate = window + first_bit(bits);
        const std::size_t common =
            common_length<Fold>(windows_.text.from(candidate), windows_.pattern, windows_.size);
        budget_ -= static_cast<std::ptrdiff_t>(tuning::naive_candidate_cost + common);
        if (common == windows_.size || budget_ <= 0) {
          window = candidate;
          return common == windows_.size;
        }
      }
      budget_ -= static_cast<std::ptrdiff_t>(lanes);
    }
    return false;
  }

  [[nodiscard]] HWY_INLINE bool is_whole(std::size_t window) const {
    return window < windows_.count;
  }

 private:
  const Windows<Fold, Backward> windows_;
  std::ptrdiff_t budget_;
};
