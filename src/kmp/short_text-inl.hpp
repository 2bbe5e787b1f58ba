// One-shot search for a short pattern in a short text. Part of kernels.cpp.
//
// A candidate costs a fixed amount, so there is no budget to keep and the search fits in registers.
// Sizes vary from call to call, so branches on them are mispredicted and kept to a minimum.

constexpr std::size_t short_pattern = has_masked_load ? lanes : 32;

/// Whether a candidate matches, given that its first, middle and last bytes do.
HWY_INLINE bool is_match(const std::uint8_t* window, std::string_view pattern) {
  const std::uint8_t* const bytes = bytes_of(pattern);
  const std::size_t size = pattern.size();
  if constexpr (has_masked_load) {
    return size < 4 ||
           hn::AllTrue(tag, hn::Eq(load_partial(window, size), load_partial(bytes, size)));
  }
  // Four words, overlapping as needed, cover any size from one word to four.
  const auto by_words = [&](auto word) HWY_ATTR {
    using Word = decltype(word);
    const auto difference = [&](std::size_t at) HWY_ATTR {
      return load_word<Word>(window + at) ^ load_word<Word>(bytes + at);
    };
    const std::size_t last = size - sizeof word;
    const std::size_t inner = size / (2 * sizeof word) * sizeof word;
    return (difference(0) | difference(inner) | difference(last - inner) | difference(last)) == 0;
  };
  if (size - 4 <= 12) return by_words(std::uint32_t{});
  return size < 4 || by_words(std::uint64_t{});
}

/// The first of the candidates from `start` on to match, or npos.
HWY_INLINE std::size_t first_match(std::string_view text, std::string_view pattern,
                                   std::size_t start, std::uint64_t candidates) {
  for (; candidates != 0; candidates &= candidates - 1) {
    count_work();
    const std::size_t window = start + first_bit(candidates);
    if (is_match(bytes_of(text) + window, pattern)) return window;
  }
  return npos;
}

/// A text of up to a block is loaded once, and the masks of its probes are shifted instead.
/// `places(byte)` gives a bit for each place in the text that holds that byte.
template <class Places>
HWY_INLINE std::size_t find_by_masks(std::string_view text, std::string_view pattern,
                                     const Places& places) {
  const auto probe = [&](std::size_t at) HWY_ATTR { return places(bytes_of(pattern)[at]) >> at; };
  return first_match(text, pattern, 0,
                     probe(0) & probe(pattern.size() / 2) & probe(pattern.size() - 1));
}

/// Requires a text of `Width` to twice as many bytes, which two loads that overlap cover.
template <std::size_t Width>
HWY_INLINE std::size_t find_in_halves(std::string_view text, std::string_view pattern) {
  const hn::CappedTag<std::uint8_t, Width> half;
  const std::size_t overhang = text.size() - Width;
  const auto first = hn::LoadU(half, bytes_of(text));
  const auto last = hn::LoadU(half, bytes_of(text) + overhang);
  return find_by_masks(text, pattern, [&](std::uint8_t byte) HWY_ATTR {
    const auto wanted = hn::Set(half, byte);
    return bits_of(half, hn::Eq(first, wanted)) | bits_of(half, hn::Eq(last, wanted)) << overhang;
  });
}

[[maybe_unused]] HWY_INLINE std::size_t find_masked(std::string_view text,
                                                    std::string_view pattern) {
  const Vec bytes = load_partial(bytes_of(text), text.size());
  return find_by_masks(text, pattern, [&](std::uint8_t byte) HWY_ATTR {
    return bits_of(tag, hn::Eq(bytes, hn::Set(tag, byte))) & low_bits(text.size());
  });
}

[[maybe_unused]] HWY_NOINLINE std::size_t find_by_vectors(std::string_view text,
                                                          std::string_view pattern,
                                                          std::size_t from) {
  const Windows<false, false> windows(text, pattern);
  for (; from < windows.count; from += lanes) {
    count_work();
    const std::size_t found = first_match(text, pattern, from, windows.candidates(from));
    if (found != npos) return found;
  }
  return npos;
}

/// Requires a block of windows from `from` on. The last block overlaps the one before it.
[[maybe_unused]] HWY_NOINLINE std::size_t find_by_blocks(std::string_view text,
                                                         std::string_view pattern,
                                                         std::size_t from) {
  const Windows<false, false> windows(text, pattern);
  // Two blocks to a branch, since which of them has the first match is hard to predict.
  for (const std::size_t last = windows.count - block_size;;) {
    count_work(2);
    const std::size_t second = std::min(from + block_size, last);
    const std::uint64_t early = windows.block_candidates(from);
    const std::uint64_t late = windows.block_candidates(second);
    if ((early | late) != 0) {
      // All ones if `early` is empty. GCC would make a branch of a comparison.
      const std::uint64_t is_late = 0 - (((early - 1) & ~early) >> 63);
      from +=
          static_cast<std::size_t>((second - from) & is_late) + first_bit(early | (late & is_late));
      if (HWY_LIKELY(is_match(bytes_of(text) + from, pattern))) return from;
      return find_by_vectors(text, pattern, from + 1);
    }
    if (second == last) return npos;
    from = std::min(second + block_size, last);
  }
}

/// Requires a pattern of at most short_pattern that fits the text.
[[maybe_unused]] HWY_INLINE std::size_t find_short(std::string_view text, std::string_view pattern,
                                                   std::size_t from) {
  const std::size_t size = text.size();
  if (from == 0 && size <= std::min(2 * lanes, block_size)) {
    if constexpr (has_masked_load) return find_masked(text, pattern);
    if (lanes > 16 && size > 32) return find_in_halves<32>(text, pattern);
    if (size >= 16) return find_in_halves<16>(text, pattern);
    if (size >= 8) return find_in_halves<8>(text, pattern);
  }
  return from + pattern.size() + block_size - 1 <= size ? find_by_blocks(text, pattern, from)
                                                        : find_by_vectors(text, pattern, from);
}
