// Runs the Finder over one stretch of text. Part of kernels.cpp.

/// The end of a text is searched in a padded copy, if it is no longer than this.
constexpr std::size_t tail_size = 2 * block_size;
static_assert(filtered_length + 16 <= block_size, "else a block may fit neither way");

/// Stores the index of each set bit, and may write three entries more. Returns how many.
HWY_INLINE std::size_t list_candidates(std::span<const std::uint64_t> candidates,
                                       std::uint16_t* starts) {
  const hn::ScalableTag<std::uint64_t> wide;
  std::uint64_t occupied = 0;
  const std::size_t rest = candidates.size() % hn::MaxLanes(wide);
  for (std::size_t i = 0; i < rest; ++i) occupied |= std::uint64_t{candidates[i] != 0} << i;
  for (std::size_t i = rest; i < candidates.size(); i += hn::MaxLanes(wide)) {
    occupied |= bits_of(wide, hn::Ne(hn::LoadU(wide, &candidates[i]), hn::Zero(wide))) << i;
  }
  constexpr std::uint64_t last = std::uint64_t{1} << 63;  // Spares a test for no bit at all.
  std::size_t count = 0;
  for (; occupied != 0; occupied &= occupied - 1) {
    const std::size_t block = first_bit(occupied);
    std::uint64_t bits = candidates[block];
    std::uint16_t* next = starts + count;
    count += static_cast<std::size_t>(std::popcount(bits));
    do {
      HWY_UNROLL(4)
      for (std::size_t k = 0; k < 4; ++k, bits &= bits - 1) {
        *next++ = static_cast<std::uint16_t>(block * block_size + first_bit(bits | last));
      }
    } while (bits != 0);
  }
  return count;
}

/// Keeps the candidates where a word may start, and notes where the words after them end.
HWY_INLINE void apply_word_boundaries(const Boundaries& rules, StretchText& text,
                                      std::span<std::uint64_t> candidates) {
  const std::size_t size = text.window.size() - text.start;
  bool wanted = false;
  for (std::size_t block = 0; block <= candidates.size(); ++block) {
    const bool has_candidates = block < candidates.size() && candidates[block] != 0;
    if (!std::exchange(wanted, has_candidates) && !has_candidates) continue;
    const std::size_t at = block * block_size;
    const BlockBoundaries found =
        at <= size ? boundaries_of(rules, text.window, text.start + at, text.bytes + at)
                   : BlockBoundaries{0, ~std::uint64_t{0}};
    if (has_candidates) candidates[block] &= found.starts;
    store_word(&text.ends[8 * block], found.ends);
    store_word(&text.ends[8 * block + 8], 0);
    text.mapped |= std::uint64_t{1} << block;
  }
}

/// Keeps those that pass the prefix filter, and returns how many.
template <bool Words>
HWY_INLINE std::size_t apply_prefix_filter(const PrefixFilter& filter, const StretchText& text,
                                           std::span<std::uint16_t> starts) {
  std::size_t kept = 0;
  // A bit for each first, since loads may have to wait for a store whose address is not yet known.
  for (std::size_t first = 0; first < starts.size(); first += 64) {
    std::uint64_t passed = 0;
    for (std::size_t i = std::min(first + 64, starts.size()); i-- != first;) {
      const std::uint8_t* const start = text.bytes + starts[i];
      passed = 2 * passed + filter.may_match(start, Words ? text.mapped_step(starts[i])
                                                          : filter.length_at(start));
    }
    for (; passed != 0; passed &= passed - 1) starts[kept++] = starts[first + first_bit(passed)];
  }
  return kept;
}

/// Where every pattern is one byte, a table is all the verifier that it takes.
HWY_INLINE void look_up_bytes(const Finder& finder, const std::uint8_t* bytes,
                              std::span<const std::uint16_t> starts, Stretch& stretch) {
  const std::size_t size = std::min<std::size_t>(starts.size(), Lookahead::capacity);
  const std::uint32_t* const patterns = finder.by_byte.data();
  const std::uint64_t first = stretch.start;
  Hit* next = stretch.hits;
  for (const std::uint16_t start : starts.first(size)) {
    const std::uint32_t pattern = patterns[bytes[start]];
    if (HWY_LIKELY(pattern != no_pattern)) *next++ = {first + start, 1, pattern};
  }
  stretch.count = static_cast<std::uint32_t>(next - stretch.hits);
  stretch.cost += size * tuning::prefix_filter_cost / 2;
  if (size != starts.size()) stretch.end = first + starts[size];
}

/// Moves the end of the stretch back if it stops early.
template <bool Fold, bool Words>
HWY_NOINLINE void check_candidates(const Finder& finder, const Window& window,
                                   const std::uint8_t* bytes, std::size_t readable,
                                   std::span<std::uint64_t> candidates, Stretch& stretch) {
  StretchText text;
  text.bytes = bytes;
  text.readable = readable;
  text.window = window.bytes;
  text.start = window.index(stretch.start);
  text.decided = window.bytes.size() - text.start - (Words && window.more ? 1 : 0);
  if constexpr (Words) {
    apply_word_boundaries(finder.boundaries, text, candidates);
  } else if (const std::size_t size = finder.boundaries.element_size(); size != 1) {
    const std::uint64_t aligned = ~std::uint64_t{0} / low_bits(size)
                                  << ((0 - stretch.start) % size);
    for (std::uint64_t& bits : candidates) bits &= aligned;
  }

  std::array<std::uint16_t, Stretch::max_blocks * block_size + 3> starts;
  std::size_t count = list_candidates(candidates, starts.data());
  count_work(count / 4);
  if (!Words && !finder.by_byte.empty())
    return look_up_bytes(finder, bytes, {starts.data(), count}, stretch);
  stretch.cost += count * tuning::prefix_filter_cost;
  count = apply_prefix_filter<Words>(finder.prefixes, text, {starts.data(), count});

  Verification<Fold, Words> verification(finder, text, stretch);
  const std::size_t wanted = std::min(stretch.wanted, Lookahead::capacity - 64);
  for (std::size_t done = 0, group = std::min<std::size_t>(wanted, 64); done < count;) {
    note_path(Path::verifier);
    if (done != 0 && (stretch.count >= wanted || stretch.cost > tuning::max_stretch_cost)) {
      stretch.end = stretch.start + starts[done];
      break;
    }
    done += verification.verify({starts.data() + done, std::min(group, count - done)});
    group = std::min<std::size_t>(2 * group, 64);
  }
}

/// Sets a bit for each candidate of the prefilters.
HWY_INLINE void run_prefilters(const Finder& finder, const std::uint8_t* text,
                               std::span<std::uint64_t> candidates) {
  count_work(candidates.size());
  if (finder.takes_all_words) {
    note_path(Path::word_starts);
    for (std::size_t block = 0; block < candidates.size(); ++block) {
      candidates[block] = members<Half::both>(finder.first_bytes, text + block * block_size);
    }
  }
  for (const Prefilter& prefilter : finder.prefilters) {
    if (const auto* const teddy = std::get_if<Teddy>(&prefilter)) {
      note_path(Path::teddy);
      run_prefilter(*teddy, text, candidates);
    } else if (const auto* const qgrams = std::get_if<QGramFilter>(&prefilter)) {
      note_path(qgrams->wide ? Path::wide_qgrams : Path::qgrams);
      finder.fold ? run_prefilter<true>(*qgrams, text, candidates)
                  : run_prefilter<false>(*qgrams, text, candidates);
    }
  }
}

/// For the last `Blocks` of a window, after which another block can be read.
template <bool Fold, bool Words, std::size_t Blocks>
HWY_INLINE void find_in_tail(const Finder& finder, const Window& window, const std::uint8_t* bytes,
                             std::size_t size, Stretch& stretch) {
  std::array<std::uint64_t, Blocks> candidates{};
  run_prefilters(finder, bytes, candidates);
  const std::size_t starts = size + 1 - finder.shortest;
  std::uint64_t any = 0;
  for (std::size_t block = 0; block < Blocks; ++block) {
    any |= candidates[block] &= low_bits(starts - std::min(starts, block * block_size));
  }
  if (any == 0) return;
  check_candidates<Fold, Words>(finder, window, bytes, (Blocks + 1) * block_size, candidates,
                                stretch);
}

template <bool Fold, bool Words>
void find_hits(const Finder& finder, const Window& window, Stretch& stretch) {
  const std::uint8_t* bytes = bytes_of(window.bytes) + window.index(stretch.start);
  const std::size_t size = window.bytes.size() - window.index(stretch.start);
  if (size <= tail_size) {
    stretch.end = window.end();
    if (size < finder.shortest) return;
    alignas(64) std::array<std::uint8_t, tail_size + block_size> copy;
    if (!window.padded) {
      HWY_UNROLL(12)
      for (std::size_t at = 0; at < copy.size(); at += lanes)
        hn::Store(hn::Zero(tag), tag, &copy[at]);
      copy_short(bytes, size, copy.data());
      bytes = copy.data();
    }
    return size <= block_size ? find_in_tail<Fold, Words, 1>(finder, window, bytes, size, stretch)
                              : find_in_tail<Fold, Words, 2>(finder, window, bytes, size, stretch);
  }

  // The filters read up to a block past a candidate's own.
  const std::size_t readable = size + (window.padded ? Window::padding - 1 : 0);
  std::array<std::uint64_t, Stretch::max_blocks> storage;
  const std::span candidates(storage.data(),
                             std::min<std::size_t>(stretch.blocks, readable / block_size - 1));
  std::fill(candidates.begin(), candidates.end(), 0);
  run_prefilters(finder, bytes, candidates);
  const std::size_t covered = std::min(size, candidates.size() * block_size);
  candidates.back() &= low_bits(covered - (candidates.size() - 1) * block_size);
  stretch.end = stretch.start + covered;
  check_candidates<Fold, Words>(finder, window, bytes, readable, candidates, stretch);
}
