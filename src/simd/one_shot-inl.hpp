// Search with no set-up, for one-shot calls. Part of kernels.cpp.
//
// It probes the pattern's first, middle and last bytes and compares each candidate from its start,
// which alone would be quadratic. So it has a budget, worth about what compiling the pattern costs,
// and when that is spent it hands the rest of the text to the engine.

template <bool Backward>
class Trial {
 public:
  /// Requires 0 < pattern.size() <= text.size().
  HWY_INLINE Trial(std::string_view text, std::string_view pattern)
      : text_(View<Backward>::of(text)),
        pattern_(View<Backward>::of(pattern)),
        windows_(text.size() - pattern.size() + 1),
        budget_(
            static_cast<std::ptrdiff_t>(compile_cost + compile_cost_per_byte * pattern.size())) {}

  /// Moves `window` to the first match at or after it and returns true. Otherwise moves it to the
  /// first window not ruled out, which is a whole one only if the budget ran out.
  HWY_INLINE bool advance(std::size_t& window) {
    while (window < windows_ && budget_ > 0) {
      count_work();
      const std::size_t count = std::min(lanes, windows_ - window);
      for (std::uint64_t bits = candidates(window, count); bits != 0; bits &= bits - 1) {
        const std::size_t candidate = window + first_bit(bits);
        const std::size_t common =
            common_length<false>(text_.from(candidate), pattern_, pattern_.size);
        budget_ -= static_cast<std::ptrdiff_t>(candidate_cost + common);
        if (common == pattern_.size || budget_ <= 0) {
          window = candidate;
          return common == pattern_.size;
        }
      }
      window += count;
      budget_ -= static_cast<std::ptrdiff_t>(lanes);
    }
    return false;
  }

  [[nodiscard]] HWY_INLINE bool is_whole(std::size_t window) const { return window < windows_; }

 private:
  // The unit is the time that it takes to pass over one byte of text.
  static constexpr std::size_t compile_cost = 16384;
  static constexpr std::size_t compile_cost_per_byte = 256;
  static constexpr std::size_t candidate_cost = 128;

  /// The candidates among `count` windows, at most a vector of them.
  [[nodiscard]] HWY_INLINE std::uint64_t candidates(std::size_t window, std::size_t count) const {
    if (count == lanes) return test_whole(tag, window);
    if constexpr (has_masked_load) {
      const Vec first = partial_difference(0, window, count);
      const Vec middle = partial_difference(pattern_.size / 2, window, count);
      const Vec last = partial_difference(pattern_.size - 1, window, count);
      return text_.ordered(zero_bits(hn::Or3(first, middle, last)) & low_bits(count), count);
    } else {
      return test_last(tag, count);
    }
  }

  [[nodiscard]] HWY_INLINE Vec partial_difference(std::size_t probe, std::size_t window,
                                                  std::size_t count) const {
    return hn::Xor(load_partial(text_.at(window + probe, count), count),
                   hn::Set(tag, pattern_[probe]));
  }

  template <class AnyTag>
  [[nodiscard]] HWY_INLINE auto difference(AnyTag width, std::size_t probe,
                                           std::size_t window) const {
    return hn::Xor(hn::LoadU(width, text_.at(window + probe, hn::Lanes(width))),
                   hn::Set(width, pattern_[probe]));
  }

  template <class AnyTag>
  [[nodiscard]] HWY_INLINE std::uint64_t test_whole(AnyTag width, std::size_t window) const {
    const auto all = hn::Or(hn::Or(difference(width, 0, window),  //
                                   difference(width, pattern_.size / 2, window)),
                            difference(width, pattern_.size - 1, window));
    return text_.ordered(bits_of(width, hn::Eq(all, hn::Zero(width))), hn::Lanes(width));
  }

  /// The text's last `count` windows, fewer than two vectors of this width, by overlapping loads.
  template <class AnyTag>
  [[nodiscard]] HWY_INLINE std::uint64_t test_last(AnyTag width, std::size_t count) const {
    constexpr std::size_t size = hn::MaxLanes(AnyTag());
    if constexpr (size > 1) {
      if (windows_ < size) return test_last(hn::Half<AnyTag>(), count);
    }
    const std::uint64_t last = test_whole(width, windows_ - size);
    if (count <= size) return last >> (size - count);
    return test_whole(width, windows_ - count) | (last << (count - size));
  }

  const View<Backward> text_;
  const View<Backward> pattern_;
  const std::size_t windows_;
  std::ptrdiff_t budget_;
};

std::size_t find_once(std::string_view text, std::string_view pattern, std::size_t from) {
  if (text.size() < pattern.size()) return npos;
  Trial<false> trial(text, pattern);
  if (trial.advance(from)) return from;
  return trial.is_whole(from) ? find_compiled(text, pattern, from) : npos;
}

std::size_t rfind_once(std::string_view text, std::string_view pattern) {
  if (text.size() < pattern.size()) return npos;
  Trial<true> trial(text, pattern);
  std::size_t from_end = 0;
  if (trial.advance(from_end)) return text.size() - from_end - pattern.size();
  return trial.is_whole(from_end) ? rfind_compiled(text.substr(0, text.size() - from_end), pattern)
                                  : npos;
}

std::size_t count_once(std::string_view text, std::string_view pattern, Overlap overlap) {
  if (text.size() < pattern.size()) return 0;
  Trial<false> trial(text, pattern);
  std::size_t total = 0;
  std::size_t window = 0;
  while (trial.advance(window)) {
    ++total;
    window += overlap == Overlap::yes ? 1 : pattern.size();
  }
  return total +
         (trial.is_whole(window) ? count_compiled(text.substr(window), pattern, overlap) : 0);
}
