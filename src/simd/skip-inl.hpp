// The skip: finds the windows where one pattern may start. Part of kernels.cpp.

/// Bit i stands for the window that starts at `start + i`.
struct Block {
  std::size_t start;
  std::uint64_t bits;
};

/// Blocks that hold candidates, in order.
struct Candidates {
  /// A skip stops once it has this many, or fewer if asked. It overshoots by less than one group.
  static constexpr std::size_t most_wanted = 64;
  static constexpr std::size_t group_blocks = lanes >= 32 ? 4 : 1;

  std::array<Block, most_wanted + 2 * group_blocks> blocks;
  std::size_t size = 0;
  std::size_t total = 0;

  HWY_INLINE void add(std::size_t start, std::uint64_t bits) {
    blocks[size] = {start, bits};
    size += bits != 0 ? 1 : 0;
    total += static_cast<std::size_t>(std::popcount(bits));
  }
};

/// One pattern byte in every lane. difference() is zero in the lanes where the text has it.
template <bool Fold>
struct Probe {
  Vec byte;
  Vec ignored;

  Probe() = default;
  HWY_INLINE explicit Probe(std::uint8_t value)
      : byte(hn::Set(tag, value)),
        ignored(hn::Set(tag, Fold && is_ascii_letter(value) ? case_bit : 0)) {}

  [[nodiscard]] HWY_INLINE Vec difference(Vec text) const {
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

/// What a skip works on. The text has `windows` whole windows, at least a block of them.
template <bool Backward>
struct SkipJob {
  View<Backward> text;
  View<Backward> pattern;
  std::size_t windows;
  std::size_t wanted;
};

/// Filters the windows from `start` to `end`, or until it has the candidates wanted.
/// Returns the first window that it has not filtered.
template <bool Fold, bool Backward, std::size_t Count>
HWY_NOINLINE std::size_t probe_skip(const SkipJob<Backward>& job, const Probes& probes,
                                    std::size_t start, std::size_t end, Candidates& found) {
  constexpr std::size_t blocks = Candidates::group_blocks;
  const ProbeFilter<Fold, Backward, Count> filter(job.text, job.pattern, probes);
  const std::size_t wanted = job.wanted;
  std::size_t length = end - start <= block_size ? block_size : filter.to_alignment(start);
  while (true) {
    // A single block. At the end of the text it overlaps the one before, so as to stay inside.
    const std::size_t inside = std::min(start, job.windows - block_size);
    length = std::min(length, end - start);
    found.add(start,
              (filter.template test<1>(inside).bits(0) >> (start - inside)) & low_bits(length));
    start += length;
    length = block_size;
    if (start == end || found.total >= wanted) return start;

    while (end - start >= blocks * block_size) {
      const auto group = filter.template test<blocks>(start);
      start += blocks * block_size;
      if (HWY_LIKELY(!group.any())) continue;
      HWY_UNROLL(4)
      for (std::size_t b = 0; b < blocks; ++b) {
        found.add(start - (blocks - b) * block_size, group.bits(b));
      }
      if (found.total >= wanted) return start;
    }
    if (start == end) return start;
  }
}

template <bool Fold, bool Backward>
HWY_INLINE std::size_t skip_by_probes(const SkipJob<Backward>& job, const Probes& probes,
                                      std::size_t start, std::size_t end, Candidates& found) {
  // A few probes stay in registers. The scalar back end gains too little from that for the code.
  if constexpr (!is_scalar) {
    switch (probes.count) {
      case 1:
        return probe_skip<Fold, Backward, 1>(job, probes, start, end, found);
      case 2:
        return probe_skip<Fold, Backward, 2>(job, probes, start, end, found);
      case 3:
        return probe_skip<Fold, Backward, 3>(job, probes, start, end, found);
      case 4:
        return probe_skip<Fold, Backward, 4>(job, probes, start, end, found);
      default:
        break;
    }
  }
  return probe_skip<Fold, Backward, 0>(job, probes, start, end, found);
}

/// A hit of the gram filter wastes about as much time as this many of its misses save.
constexpr std::int64_t gram_hit_cost = 8;
constexpr std::int64_t gram_debt_limit = 16 * gram_hit_cost;

/// Whether sampling grams beats testing probes: the more probes, the shorter a stride will do.
HWY_INLINE bool grams_pay(const GramFilter& grams, const Probes& probes) {
  return grams.stride() * probes.count >= 2 * lanes && probes.gram_debt < gram_debt_limit;
}

/// Like probe_skip, but tests the probes only on the strides whose gram the pattern may hold.
template <bool Fold, bool Backward>
HWY_NOINLINE std::size_t skip_by_grams(const SkipJob<Backward>& job, const CompiledPattern& pattern,
                                       Probes& probes, std::size_t start, std::size_t end,
                                       Candidates& found) {
  const GramFilter& grams = pattern.grams;
  const std::size_t stride = grams.stride();
  const std::size_t gram_size = grams.gram_size();
  // The filter holds the grams at the pattern's lowest addresses; this is the last of them as read.
  const View<Backward> samples = job.text.from(Backward ? pattern.size - gram_size : stride - 1);
  while (start < end && found.total < job.wanted && probes.gram_debt < gram_debt_limit) {
    std::int64_t misses = 0;
    while (!grams.may_contain(samples.at(start, gram_size))) {
      count_work();
      ++misses;
      start += stride;
      if (start >= end) return end;
    }
    probes.gram_debt = std::max<std::int64_t>(probes.gram_debt - misses, 0) + gram_hit_cost;
    start = skip_by_probes<Fold>(job, probes, start, std::min(start + stride, end), found);
  }
  return start;
}

/// The skip for windows that the end of the text may cut short, and for texts too short for
/// probe_skip. It tests the pattern's first bytes, and takes those past the end as equal.
/// Returns the candidates from `start` on, and moves `start` past the windows that it covered.
template <bool Fold, bool Backward>
HWY_INLINE Block edge_skip(View<Backward> text, View<Backward> pattern, std::size_t pattern_size,
                           std::size_t& start) {
  constexpr std::size_t tested = 4;
  count_work();
  const std::size_t count = std::min(text.size, block_size);
  const std::size_t inside = std::min(start, text.size - count);
  const std::uint8_t* const bytes = text.at(inside, count);

  std::array<std::uint64_t, tested> different{};
  for (std::size_t done = 0; done < count; done += lanes) {
    const Vec vector = count - done >= lanes ? hn::LoadU(tag, bytes + done)
                                             : load_partial(bytes + done, count - done);
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < tested; ++k) {
      const Vec difference = Probe<Fold>(pattern[k]).difference(vector);
      different[k] |= bits_of(tag, hn::Ne(difference, hn::Zero(tag))) << done;
    }
  }
  std::uint64_t excluded = 0;
  HWY_UNROLL(4)
  for (std::size_t k = 0; k < tested; ++k) {
    if (k < pattern_size) excluded |= text.ordered(different[k] & low_bits(count), count) >> k;
  }
  const std::size_t covered = inside + count == text.size ? count : count - (tested - 1);
  const Block block = {start, (~excluded & low_bits(covered)) >> (start - inside)};
  start = inside + covered;
  return block;
}
