// The probe prefilter: finds the windows where one pattern may start. Part of kernels.cpp.

/// Bit i stands for the window that starts at `start + i`.
struct Block {
  std::size_t start;
  std::uint64_t bits;
};

/// What a prefilter found, in order. Small enough to stay in registers.
///
/// Empty blocks take a slot too. Packing them would make the address of a store depend on the text,
/// and processors that guard against speculation (most in the cloud) hold all loads until it is
/// known.
struct Candidates {
  static constexpr std::size_t capacity = 64;
  static constexpr std::size_t group_blocks = lanes >= 32 ? 4 : 1;
  /// How far a prefilter reads on once it has a candidate, since the search may well stop there.
  static constexpr std::size_t lookahead = 16384;

  Block* blocks;
  std::size_t size = 0;
  std::uint64_t occupied = 0;  ///< One bit per slot.
  std::size_t total = 0;
  std::size_t end = 0;  ///< The first window that has not been filtered.

  /// Also asks for enough blocks, since one shift may rule out most candidates of a crowded block.
  [[nodiscard]] HWY_INLINE bool has(std::size_t wanted) const {
    return (total >= wanted && 4 * size >= wanted) || size + group_blocks > capacity;
  }

  HWY_INLINE void add(std::size_t start, std::uint64_t bits) {
    blocks[size] = {start, bits};
    occupied |= std::uint64_t{bits != 0} << size++;
    total += static_cast<std::size_t>(std::popcount(bits));
  }

  [[nodiscard]] HWY_INLINE Candidates up_to(std::size_t window) const {
    return {blocks, size, occupied, total, window};
  }
};

/// One pattern byte in every lane. difference() is zero in the lanes where the text has it.
template <bool Fold, class AnyTag = Tag>
struct Probe {
  hn::Vec<AnyTag> byte;
  hn::Vec<AnyTag> ignored;

  // GCC compiles a defaulted constructor without the instruction set that vectors need on NEON.
  HWY_INLINE Probe() {}
  HWY_INLINE explicit Probe(std::uint8_t value)
      : byte(hn::Set(AnyTag(), value)),
        ignored(hn::Set(AnyTag(), Fold && is_ascii_letter(value) ? case_bit : 0)) {}

  [[nodiscard]] HWY_INLINE hn::Vec<AnyTag> difference(hn::Vec<AnyTag> text) const {
    return hn::Xor(Fold ? hn::Or(text, ignored) : text, byte);
  }
};

/// Tests `Count` probes, or with a Count of 0 however many there are, against whole windows.
template <bool Fold, bool Backward, std::size_t Count>
class ProbeFilter {
 public:
  HWY_INLINE ProbeFilter(View<Backward> text, View<Backward> pattern, const Probes& probes)
      : count_(probes.count) {
    for (std::size_t k = 0; k < count(); ++k) {
      texts_[k] = text.from(probes.positions[k]);
      probes_[k] = Probe<Fold>(pattern[probes.positions[k]]);
    }
  }

  /// How many windows lie between `start` and the next at which the first probe's loads are
  /// aligned.
  [[nodiscard]] HWY_INLINE std::size_t to_alignment(std::size_t start) const {
    const auto address = reinterpret_cast<std::uintptr_t>(texts_[0].at(start, 0));
    return block_size - (Backward ? -address : address) % block_size;
  }

  /// The differences of `Blocks` blocks of windows. They are ORed, so that one comparison serves
  /// all.
  template <std::size_t Blocks>
  struct Group {
    static constexpr std::size_t size = Blocks * block_size / lanes;
    Vec vectors[size];

    HWY_INLINE Group() {}

    [[nodiscard]] HWY_INLINE bool any() const {
      Vec least = vectors[0];
      HWY_UNROLL(8)
      for (std::size_t v = 1; v < size; ++v) least = hn::Min(least, vectors[v]);
      return !hn::AllFalse(tag, hn::Eq(least, hn::Zero(tag)));
    }

    [[nodiscard]] HWY_INLINE std::uint64_t bits(std::size_t block) const {
      constexpr std::size_t per_block = block_size / lanes;
      std::uint64_t bits = 0;
      HWY_UNROLL(4)
      for (std::size_t v = 0; v < per_block; ++v) {
        bits |= zero_bits(vectors[block * per_block + v])
                << ((Backward ? per_block - 1 - v : v) * lanes);
      }
      return View<Backward>::ordered(bits, block_size);
    }
  };

  template <std::size_t Blocks>
  [[nodiscard]] HWY_INLINE Group<Blocks> test(std::size_t start) const {
    count_work(Blocks);
    Group<Blocks> group;
    HWY_UNROLL(8)
    for (std::size_t v = 0; v < group.size; ++v)
      group.vectors[v] = difference(0, start + v * lanes);
    const std::size_t probes = count();
    HWY_UNROLL(4)
    for (std::size_t k = 1; k < probes; ++k) {
      HWY_UNROLL(8)
      for (std::size_t v = 0; v < group.size; ++v) {
        group.vectors[v] = hn::Or(group.vectors[v], difference(k, start + v * lanes));
      }
    }
    return group;
  }

 private:
  static constexpr std::size_t capacity = Count == 0 ? Probes::capacity : Count;

  [[nodiscard]] HWY_INLINE std::size_t count() const { return Count == 0 ? count_ : Count; }

  [[nodiscard]] HWY_INLINE Vec difference(std::size_t k, std::size_t start) const {
    return probes_[k].difference(hn::LoadU(tag, texts_[k].at(start, lanes)));
  }

  Probe<Fold> probes_[capacity];
  View<Backward> texts_[capacity];
  std::size_t count_;
};

/// Filter the windows from `start` to `end`, or until there are `wanted` candidates.
/// The text has `windows` whole windows, at least a block of them.
template <bool Backward>
struct FilterJob {
  View<Backward> text;
  View<Backward> pattern;
  const Probes& probes;
  Block* storage;
  std::size_t windows;
  std::size_t wanted;
  std::size_t start = 0;
  std::size_t end = 0;
};

/// Filters up to a block of windows. At the end of the text its loads move back, to stay inside.
template <class Filter>
HWY_INLINE void filter_block(const Filter& filter, std::size_t windows, std::size_t start,
                             std::size_t count, Candidates& found) {
  const std::size_t inside = std::min(start, windows - block_size);
  found.add(start, (filter.template test<1>(inside).bits(0) >> (start - inside)) & low_bits(count));
}

template <bool Fold, bool Backward, std::size_t Count>
HWY_NOINLINE Candidates probe_skip(const FilterJob<Backward>& job) {
  constexpr std::size_t blocks = Candidates::group_blocks;
  const ProbeFilter<Fold, Backward, Count> filter(job.text, job.pattern, job.probes);
  const std::size_t wanted = job.wanted;
  std::size_t end = job.end;
  std::size_t start = job.start;
  Candidates found = {job.storage};
  for (std::size_t count = filter.to_alignment(start); start != end; count = block_size) {
    count = std::min(count, end - start);
    filter_block(filter, job.windows, start, count, found);
    start += count;
    if (found.has(wanted)) break;
    if (found.total != 0) end = std::min(end, start + Candidates::lookahead);

    while (end - start >= blocks * block_size) {
      const auto group = filter.template test<blocks>(start);
      start += blocks * block_size;
      if (HWY_LIKELY(!group.any())) continue;
      HWY_UNROLL(4)
      for (std::size_t b = 0; b < blocks; ++b) {
        found.add(start - (blocks - b) * block_size, group.bits(b));
      }
      if (found.has(wanted)) return found.up_to(start);
      end = std::min(end, start + Candidates::lookahead);
    }
    // One group that overlaps the last usually clears the rest, however many blocks that is.
    if (blocks > 1 && end - start > block_size && start - job.start > blocks * block_size &&
        !filter.template test<blocks>(end - blocks * block_size).any()) {
      return found.up_to(end);
    }
  }
  return found.up_to(start);
}

template <bool Fold, bool Backward>
HWY_INLINE Candidates filter_by_probes(const FilterJob<Backward>& job) {
  // A few probes stay in registers. The scalar back end gains too little from that for the code.
  if constexpr (!is_scalar) {
    if (job.probes.count == 1) return probe_skip<Fold, Backward, 1>(job);
    if (job.probes.count == 2) return probe_skip<Fold, Backward, 2>(job);
    if (job.probes.count == 3) return probe_skip<Fold, Backward, 3>(job);
  }
  return probe_skip<Fold, Backward, 0>(job);
}

/// How many of the pattern's first bytes filter_edge tests.
constexpr std::size_t edge_probes = 4;

/// The prefilter for windows that the end of the text may cut short, and for the shortest chunks.
/// It tests the pattern's first bytes, and takes those past the end as equal.
/// Returns the candidates from `start` on, and moves `start` past the windows that it covered.
template <bool Fold>
HWY_INLINE Block filter_edge(View<false> text, View<false> pattern, std::size_t pattern_size,
                             std::size_t& start) {
  count_work();
  const std::size_t count = std::min(text.size, block_size);
  const std::size_t inside = std::min(start, text.size - count);
  const std::uint8_t* const bytes = text.at(inside, count);

  std::array<std::uint64_t, edge_probes> different{};
  for (std::size_t done = 0; done < count; done += lanes) {
    const Vec vector =
        folded<Fold>(count - done >= lanes ? hn::LoadU(tag, bytes + done)
                                           : load_partial(bytes + done, count - done));
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < edge_probes; ++k) {
      different[k] |= bits_of(tag, hn::Ne(vector, hn::Set(tag, pattern[k]))) << done;
    }
  }
  std::uint64_t excluded = 0;
  HWY_UNROLL(4)
  for (std::size_t k = 0; k < edge_probes; ++k) {
    const std::uint64_t tested = low_bits(count) & (0 - std::uint64_t{k < pattern_size});
    excluded |= (different[k] & tested) >> k;
  }
  const std::size_t covered = inside + count == text.size ? count : count - (edge_probes - 1);
  const Block block = {start, (~excluded & low_bits(covered)) >> (start - inside)};
  start = inside + covered;
  return block;
}
