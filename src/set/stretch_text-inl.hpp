// The text as the stages after the prefilter see it. Part of kernels.cpp.

/// Positions count from the start of a stretch.
struct StretchText {
  HWY_INLINE StretchText(const Window& all, std::uint64_t offset, bool has_words)
      : window(all.bytes),
        start(all.index(offset)),
        readable(window.size() - start + (all.padded ? Window::padding : 0)),
        decided(window.size() - start - (has_words && all.more ? 1 : 0)),
        origin_(reinterpret_cast<std::uintptr_t>(window.data() + start)) {}

  [[nodiscard]] HWY_INLINE const std::uint8_t* at(std::size_t position) const {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): position 0 may lie before the start of a copy.
    return reinterpret_cast<const std::uint8_t*>(origin_ + position);
  }

  /// Reads the rest of the text, at most two blocks from `first` on, in a padded copy.
  HWY_INLINE void move_end_to(std::array<std::uint8_t, 3 * block_size>& copy, std::size_t first) {
    copy_padded(at(first), readable - first, copy);
    origin_ = reinterpret_cast<std::uintptr_t>(copy.data()) - first;
    readable = first + copy.size();
  }

  /// Of the block from a position on, which is at most the end of the window.
  [[nodiscard]] HWY_INLINE BlockBoundaries boundaries_at(const Boundaries& rules,
                                                         std::size_t position) const {
    const std::uint8_t* block = at(position);
    std::array<std::uint8_t, block_size> copy;
    if (HWY_UNLIKELY(position + block_size > readable)) {
      copy_padded(block, readable - position, copy);
      block = copy.data();
    }
    return boundaries_of(rules, window, start + position, block);
  }

  /// Bit i tells whether a word may end i + 1 bytes on, for max_step bits. Requires is_mapped().
  [[nodiscard]] HWY_INLINE std::uint64_t ends_after(std::size_t position) const {
    return load_word<std::uint32_t>(ends.data() + position / 8) >> (position % 8 + 1);
  }

  [[nodiscard]] HWY_INLINE bool is_mapped(std::size_t position) const {
    const std::size_t last = (position + Verifier::max_step) / block_size;
    return last <= Stretch::max_blocks &&
           ((mapped >> (position / block_size)) & (mapped >> last) & 1) != 0;
  }

  std::string_view window;
  std::size_t start;         ///< In the window.
  std::size_t readable;      ///< More than the text has, if it is padded.
  std::size_t decided;       ///< A match may end here, or before.
  std::uint64_t mapped = 0;  ///< A bit for each block of `ends` that is filled in.
  std::array<std::uint8_t, (Stretch::max_blocks + 2) * 8> ends;  ///< A bit for each position.

 private:
  std::uintptr_t origin_;
};
