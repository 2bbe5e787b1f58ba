// What a search does with its matches. Part of kernels.cpp.
//
// take(end) is given the position just past a match, and returns false to stop there.
// room() is the most matches that the sink could still take.

/// Stores offsets until its room is full.
struct StoreSink {
  static constexpr bool partial_windows = false;
  static constexpr bool counts = false;

  std::size_t* next;
  std::size_t* last;
  std::size_t pattern_size;

  [[nodiscard]] HWY_INLINE std::size_t room() const {
    return static_cast<std::size_t>(last - next);
  }
  [[nodiscard]] HWY_INLINE std::size_t first_wanted() const { return room(); }
  HWY_INLINE bool take(std::size_t end) {
    *next++ = end - pattern_size;
    return next != last;
  }
};

/// Only counts, so the search may add many matches at once.
struct CountSink {
  static constexpr bool partial_windows = false;
  static constexpr bool counts = true;

  std::size_t total = 0;

  static HWY_INLINE std::size_t room() { return npos; }
  static HWY_INLINE std::size_t first_wanted() { return npos; }
  HWY_INLINE bool take(std::size_t /*end*/) {
    ++total;
    return true;
  }
};

/// Calls back for a stream, whose next chunk may complete a window that this one cuts short.
struct StreamSink {
  static constexpr bool partial_windows = true;
  static constexpr bool counts = false;

  const OnMatch* on_match;
  std::uint64_t base;
  std::size_t pattern_size;

  static HWY_INLINE std::size_t room() { return npos; }
  /// The caller may stop at any match, so the prefilter's look-ahead starts small and doubles.
  static HWY_INLINE std::size_t first_wanted() { return 1; }
  [[nodiscard]] HWY_INLINE bool take(std::size_t end) const {
    return (*on_match)(Match{base + end - pattern_size, pattern_size, 0});
  }
};
