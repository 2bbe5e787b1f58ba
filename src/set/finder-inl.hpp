// Runs the Finder over one stretch of text. Part of kernels.cpp.

/// A bit for each block that has a candidate.
HWY_INLINE std::uint64_t occupied_blocks(std::span<const std::uint64_t> candidates) {
  const hn::ScalableTag<std::uint64_t> wide;
  std::uint64_t occupied = 0;
  if (candidates.size() <= 2)
    return (candidates.front() != 0 ? 1U : 0U) | std::uint64_t{candidates.back() != 0}
                                                     << (candidates.size() - 1);
  // The last few have only just been stored, and a wider load would have to wait for them.
  const std::size_t by_vector = (candidates.size() - 1) / hn::MaxLanes(wide) * hn::MaxLanes(wide);
  for (std::size_t i = 0; i < by_vector; i += hn::MaxLanes(wide)) {
    occupied |= bits_of(wide, hn::Ne(hn::LoadU(wide, &candidates[i]), hn::Zero(wide))) << i;
  }
  for (std::size_t i = by_vector; i < candidates.size(); ++i)
    occupied |= std::uint64_t{candidates[i] != 0} << i;
  return occupied;
}

/// Keeps the candidates where a long enough word may start, and notes where words may end after
/// them. Returns the blocks that still have one.
HWY_INLINE std::uint64_t apply_word_boundaries(const Finder& finder, StretchText& text,
                                               std::uint64_t* candidates, std::uint64_t occupied) {
  // No pattern starts with a word shorter than shortest_word. Three shifts spread each end of a
  // word over the starts that are too near it.
  const std::size_t near = finder.shortest_word - 1;
  const std::array<std::size_t, 3> shifts = {near >= 2 ? 1U : 0U,
                                             std::clamp<std::size_t>(near, 2, 4) - 2,
                                             std::max<std::size_t>(near, 4) - 4};
  const std::size_t size = text.window.size() - text.start;
  std::uint64_t left = 0;
  text.mapped = occupied | occupied << 1;
  for (std::uint64_t rest = text.mapped; rest != 0; rest &= rest - 1) {
    const std::size_t block = first_bit(rest);
    const std::size_t at = block * block_size;
    const BlockBoundaries found = at <= size ? text.boundaries_at(finder.boundaries, at)
                                             : BlockBoundaries{0, ~std::uint64_t{0}};
    std::uint64_t too_short = near == 0 ? 0 : found.ends >> 1;
    for (const std::size_t shift : shifts) too_short |= too_short >> shift;
    left |= std::uint64_t{(candidates[block] &= found.starts & ~too_short) != 0} << block;
    store_word(&text.ends[8 * block], found.ends);
    store_word(&text.ends[8 * block + 8], 0);
  }
  return left;
}

/// A bit for each of up to 64 candidates that passes the prefix filter.
template <bool Words>
HWY_INLINE std::uint64_t apply_prefix_filter(const PrefixFilter& filter, const StretchText& text,
                                             std::span<const std::uint16_t> starts) {
  std::uint64_t passed = 0;
  for (std::size_t i = starts.size(); i-- != 0;) {
    const std::uint8_t* const start = text.at(starts[i]);
    passed = 2 * passed +
             filter.may_match(start, Words ? filter.length_of_words(text.ends_after(starts[i]))
                                           : filter.length_at(start));
  }
  return passed;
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

/// Returns false if it has stopped early, and moved the end of the stretch back.
template <bool Fold, bool Words>
HWY_NOINLINE bool verify_all(const Finder& finder, const StretchText& text,
                             std::span<std::uint16_t> starts, Stretch& stretch) {
  Verification<Fold, Words> verification(finder, text, stretch);
  const std::size_t wanted = std::min(stretch.wanted, Lookahead::capacity - 64);
  // Those from `done` to `kept` wait for the verifier, and those from `read` on for the filter.
  std::size_t done = 0;
  std::size_t kept = starts.size() <= tuning::most_unfiltered ? starts.size() : 0;
  std::size_t read = kept;
  for (std::size_t group = std::min<std::size_t>(wanted, 64);;
       group = std::min<std::size_t>(2 * group, 64)) {
    while (kept - done < group && read != starts.size()) {
      const std::size_t size = std::min<std::size_t>(starts.size() - read, 64);
      // The whole group is filtered before any is moved, so that no load waits for a store.
      std::uint64_t passed =
          apply_prefix_filter<Words>(finder.prefixes, text, starts.subspan(read, size));
      const bool is_idle = std::popcount(passed) > tuning::most_passing_of_64;
      for (; passed != 0; passed &= passed - 1) starts[kept++] = starts[read + first_bit(passed)];
      stretch.cost += size * tuning::prefix_filter_cost;
      read += size;
      if (!is_idle) continue;
      // Where most pass, the filter costs more than it saves.
      std::copy_backward(&starts[done], starts.data() + kept, starts.data() + read);
      done += read - kept;
      read = kept = starts.size();
    }
    if (done == kept) return true;
    note_path(Path::verifier);
    done += verification.verify(starts.subspan(done, std::min(group, kept - done)));
    if (done == kept && read == starts.size()) return true;
    const std::size_t next = starts[done != kept ? done : read];
    const std::size_t budget = tuning::max_loss + next * tuning::trie_byte_cost;
    if (stretch.count >= wanted || stretch.cost > std::min(budget, tuning::max_stretch_cost)) {
      stretch.end = stretch.start + next;
      return false;
    }
  }
}

/// `candidates` has an empty block after the last that is occupied.
template <bool Fold, bool Words>
HWY_NOINLINE void check_candidates(const Finder& finder, const Window& window,
                                   std::uint64_t* candidates, std::uint64_t occupied,
                                   Stretch& stretch) {
  StretchText text(window, stretch.start, Words);
  std::array<std::uint16_t, Stretch::max_blocks * block_size + 8> starts;
  if constexpr (Words) {
    occupied = apply_word_boundaries(finder, text, candidates, occupied);
  } else if (const std::size_t size = finder.boundaries.element_size(); size != 1) {
    const std::uint64_t aligned = ~std::uint64_t{0} / low_bits(size)
                                  << ((0 - stretch.start) % size);
    for (std::size_t block = 0; block <= last_bit(occupied); ++block) candidates[block] &= aligned;
  }
  const std::size_t count = list_positions(candidates, occupied, starts.data());
  count_work(count / 4);
  if (count == 0) return;
  if (!Words && !finder.by_byte.empty())
    return look_up_bytes(finder, text.at(0), {starts.data(), count}, stretch);

  // The verifier reads whole keys, so the last few candidates of a text are checked in a copy.
  std::size_t inside = count;
  if (HWY_UNLIKELY(starts[count - 1] + Verifier::max_step > text.readable)) {
    const std::size_t first = text.readable - std::min(text.readable, 2 * block_size);
    while (inside != 0 && starts[inside - 1] >= first) --inside;
  }
  if (inside != 0 && !verify_all<Fold, Words>(finder, text, {starts.data(), inside}, stretch))
    return;
  if (inside == count) return;
  if (stretch.count >= std::min(stretch.wanted, Lookahead::capacity - 64)) {
    stretch.end = stretch.start + starts[inside];
    return;
  }
  std::array<std::uint8_t, 3 * block_size> copy;
  text.move_end_to(copy, starts[inside]);
  verify_all<Fold, Words>(finder, text, {&starts[inside], count - inside}, stretch);
}

/// The filters read up to a block past a candidate's own, so the end of a text may need a copy.
template <class Run>
HWY_NOINLINE void run_padded(const std::uint8_t* text, std::size_t readable, std::size_t reach,
                             std::span<std::uint64_t> candidates, const Run& run) {
  static_assert(filtered_length + 16 <= block_size);
  const std::size_t whole =
      std::min(candidates.size(), (readable - std::min(readable, reach - 1)) / block_size);
  alignas(64) std::array<std::uint8_t, 3 * block_size> copy;
  // The copy comes first, so that its stores are done by the time that it is read.
  if (whole != candidates.size())
    copy_padded(text + whole * block_size, readable - whole * block_size, copy);
  if (whole != 0) run(text, candidates.first(whole));
  if (whole != candidates.size()) run(copy.data(), candidates.subspan(whole));
}

template <bool Fold>
HWY_INLINE void run_prefilter(const Prefilter& prefilter, std::size_t shortest,
                              const std::uint8_t* text, std::size_t readable,
                              std::span<std::uint64_t> candidates) {
  using Blocks = std::span<std::uint64_t>;
  if (const auto* const teddy = std::get_if<Teddy>(&prefilter)) {
    note_path(Path::teddy);
    if (can_end_in_place(*teddy, readable, shortest))
      return run_prefilter(*teddy, text, readable, candidates);
    run_padded(text, readable, teddy->reach, candidates,
               [teddy](const std::uint8_t* bytes, Blocks own)
                   HWY_ATTR { run_prefilter(*teddy, bytes, npos, own); });
  } else {
    const auto* const qgrams = &std::get<QGramFilter>(prefilter);
    note_path(qgrams->wide ? Path::wide_qgrams : Path::qgrams);
    run_padded(text, readable, qgrams->reach, candidates,
               [qgrams](const std::uint8_t* bytes, Blocks own)
                   HWY_ATTR { run_prefilter<Fold>(*qgrams, bytes, own); });
  }
}

/// Sets a bit for each candidate of the prefilters.
template <bool Fold>
HWY_INLINE void run_prefilters(const Finder& finder, const std::uint8_t* text, std::size_t readable,
                               std::span<std::uint64_t> candidates) {
  count_work(candidates.size());
  if (finder.takes_all_words) {
    note_path(Path::word_starts);
    return run_padded(text, readable, 1, candidates,
                      [&finder](const std::uint8_t* bytes, std::span<std::uint64_t> own) HWY_ATTR {
                        for (std::size_t block = 0; block < own.size(); ++block) {
                          own[block] =
                              members<Half::both>(finder.first_bytes, bytes + block * block_size);
                        }
                      });
  }
  run_prefilter<Fold>(finder.prefilters.front(), finder.shortest, text, readable, candidates);
  if (finder.prefilters.size() == 1) return;
  std::array<std::uint64_t, Stretch::max_blocks> more;
  run_prefilter<Fold>(finder.prefilters.back(), finder.shortest, text, readable,
                      {more.data(), candidates.size()});
  for (std::size_t i = 0; i < candidates.size(); ++i) candidates[i] |= more[i];
}

template <bool Fold, bool Words>
void find_hits(const Finder& finder, const Window& window, Stretch& stretch) {
  const std::uint8_t* const bytes = bytes_of(window.bytes) + window.index(stretch.start);
  const std::size_t size = window.bytes.size() - window.index(stretch.start);
  stretch.end = window.end();
  if (size < finder.shortest) return;
  std::size_t starts = size + 1 - finder.shortest;
  if (starts > stretch.blocks * block_size) {
    starts = stretch.blocks * block_size;
    stretch.end = stretch.start + starts;
  }
  std::array<std::uint64_t, Stretch::max_blocks + 1> storage;
  const std::span candidates(storage.data(), (starts + block_size - 1) / block_size);
  run_prefilters<Fold>(finder, bytes, size + (window.padded ? Window::padding : 0), candidates);
  candidates.back() &= low_bits(starts - (candidates.size() - 1) * block_size);
  const std::uint64_t occupied = occupied_blocks(candidates);
  if (occupied == 0) return;
  storage[candidates.size()] = 0;
  check_candidates<Fold, Words>(finder, window, storage.data(), occupied, stretch);
}
