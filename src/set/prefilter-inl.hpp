// Sets a bit for each candidate of a prefilter, in a word for each block.
// Teddy and QGramFilter explain the two kinds. Part of kernels.cpp.

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
HWY_INLINE void run_prefilter(const Teddy& /*never planned without a shuffle*/,
                              const std::uint8_t* /*text*/, std::size_t /*readable*/,
                              std::span<std::uint64_t> /*candidates*/) {}
#else

template <std::size_t Count>
class TeddyTest {
 public:
  HWY_INLINE explicit TeddyTest(const Teddy& filter) {
    HWY_UNROLL(5)
    for (std::size_t k = 0; k < Count; ++k) {
      low_[k] = hn::LoadDup128(tag, filter.probes[k].low.data());
      high_[k] = hn::LoadDup128(tag, filter.probes[k].high.data());
      positions_[k] = filter.probes[k].position;
    }
  }

  /// The buckets that the first `Used` probes allow at a vector of positions. `load(offset)` reads
  /// so far on from each.
  template <std::size_t Used, class Load>
  [[nodiscard]] HWY_INLINE Vec buckets(const Load& load) const {
    Vec allowed = hn::Set(tag, 0xff);
    HWY_UNROLL(5)
    for (std::size_t k = 0; k < Used; ++k) {
      const Vec bytes = load(positions_[k]);
      const Vec by_low = hn::TableLookupBytes(low_[k], hn::And(bytes, hn::Set(tag, 0x0f)));
      const Vec by_high = hn::TableLookupBytes(high_[k], hn::ShiftRight<4>(bytes));
      allowed = hn::And(allowed, hn::And(by_low, by_high));
    }
    return allowed;
  }

  template <std::size_t Used>
  [[nodiscard]] HWY_INLINE Vec buckets_at(const std::uint8_t* text) const {
    return buckets<Used>([text](std::size_t offset)
                             HWY_ATTR { return hn::LoadU(tag, text + offset); });
  }

  [[nodiscard]] HWY_INLINE std::uint64_t at(const std::uint8_t* text) const {
    return zero_bits(buckets_at<Count>(text)) ^ low_bits(lanes);
  }

 private:
  Vec low_[Count];
  Vec high_[Count];
  std::size_t positions_[Count];
};

template <std::size_t Count>
HWY_NOINLINE void run_teddy(const Teddy& filter, const std::uint8_t* text, std::size_t readable,
                            std::span<std::uint64_t> candidates) {
  const TeddyTest<Count> test(filter);
  const std::size_t span = filter.reach - 1;
  const std::size_t whole = std::min(candidates.size(), (readable - span) / block_size);
  const auto test_block = [&](std::size_t block) HWY_ATTR {
    std::uint64_t bits = 0;
    HWY_UNROLL(4)
    for (std::size_t lane = 0; lane < block_size; lane += lanes) {
      bits |= test.at(text + block * block_size + lane) << lane;
    }
    candidates[block] = bits;
  };

  // Two probes go first, for as long as they alone clear most groups of blocks.
  constexpr std::size_t group = 4;
  std::size_t block = 0;
  for (std::size_t failed = filter.has_rare_pair ? 0 : 1;
       block + group <= whole && 4 * group * failed <= block; block += group) {
    Vec any = hn::Zero(tag);
    HWY_UNROLL(8)
    for (std::size_t at = 0; at < group * block_size; at += lanes) {
      any = hn::Or(any, test.template buckets_at<std::min<std::size_t>(Count, 2)>(
                            text + block * block_size + at));
    }
    std::fill_n(&candidates[block], group, 0);
    if (zero_bits(any) == low_bits(lanes)) continue;
    ++failed;
    for (std::size_t i = 0; i < group; ++i) test_block(block + i);
  }
  for (; block < whole; ++block) test_block(block);
  for (; block < candidates.size(); ++block) {
    const std::size_t start = block * block_size;
    std::uint64_t bits = 0;
    if constexpr (has_masked_load) {
      bits = ~zero_bits(test.template buckets<Count>([&](std::size_t offset) HWY_ATTR {
        const std::size_t at = std::min(start + offset, readable);
        return load_partial(text + at, std::min(readable - at, lanes));
      }));
    } else {
      // The last vectors move back, to stay inside the text.
      const std::size_t last = readable - span - lanes;
      HWY_UNROLL(4)
      for (std::size_t lane = 0; lane < block_size; lane += lanes) {
        const std::size_t at = std::min(start + lane, last);
        bits |= test.at(text + at) >> std::min(start + lane - at, lanes) << lane;
      }
    }
    candidates[block] = bits;
  }
}

/// Reads only `readable` bytes, and requires can_end_in_place() if its last block wants more.
HWY_INLINE void run_prefilter(const Teddy& filter, const std::uint8_t* text, std::size_t readable,
                              std::span<std::uint64_t> candidates) {
  static constexpr std::array by_count = {run_teddy<1>, run_teddy<2>, run_teddy<3>, run_teddy<4>,
                                          run_teddy<5>};
  static_assert(by_count.size() == Teddy::max_probes);
  by_count[filter.count - 1](filter, text, readable, candidates);
}

#endif

/// Whether it can filter the last positions of a text of this size without a padded copy.
HWY_INLINE bool can_end_in_place(const Teddy& filter, std::size_t size, std::size_t shortest) {
  return has_masked_load ? size >= filter.reach
                         : filter.reach <= shortest && size >= filter.reach + lanes;
}

template <std::size_t Stride, bool Fold, bool Wide>
HWY_NOINLINE void run_qgrams(const QGramFilter& filter, const std::uint8_t* text,
                             std::span<std::uint64_t> candidates) {
  const std::uint8_t* const table = filter.starts.data();
  const QGramFilter::Hasher hasher = filter.hasher;
  const auto starts = [table, &hasher](const std::uint8_t* gram) HWY_ATTR -> std::uint64_t {
    const std::uint64_t hash = hasher.hash<Fold, Wide>(gram);
    const auto slot = static_cast<std::size_t>(hash >> hasher.shift);
    if constexpr (!Wide)
      return Stride > 8 ? load_word<std::uint16_t>(table + 2 * slot) : table[slot];
    const std::uint64_t word = load_word(table + 8 * slot);
    const auto [a, b, c] = QGramFilter::rotations(hash);
    return std::rotr(word, a) & std::rotr(word, b) & std::rotr(word, c) & low_bits(Stride);
  };
  text += filter.offset;
  // Prefetches keep more cache misses in flight than loads that the processor has to wait for.
  constexpr std::size_t ahead = 4 * block_size;
  const bool is_large = Wide && filter.starts.size() > tuning::cached_table_bytes;
  const std::uint8_t* const last = text + candidates.size() * block_size;
  for (std::uint64_t& block : candidates) {
    for (std::size_t end = Stride;
         is_large && last - text > std::ptrdiff_t{ahead} && end <= block_size; end += Stride) {
      prefetch(table + 8 * (hasher.hash<Fold, Wide>(text + ahead + end - 1) >> hasher.shift));
    }
    std::uint64_t bits = 0;
    HWY_UNROLL(64)
    for (std::size_t end = block_size; end != 0; end -= Stride) {
      bits = (bits << Stride) + starts(text + end - 1);
    }
    block = bits;
    text += block_size;
  }
}

template <bool Fold>
HWY_INLINE void run_prefilter(const QGramFilter& filter, const std::uint8_t* text,
                              std::span<std::uint64_t> candidates) {
  using Kernel = void (*)(const QGramFilter&, const std::uint8_t*, std::span<std::uint64_t>);
  static constexpr Kernel by_stride[][2] = {
      {run_qgrams<1, Fold, false>, nullptr},
      {run_qgrams<2, Fold, false>, run_qgrams<2, Fold, true>},
      {run_qgrams<4, Fold, false>, run_qgrams<4, Fold, true>},
      {run_qgrams<8, Fold, false>, run_qgrams<8, Fold, true>},
      {run_qgrams<16, Fold, false>, run_qgrams<16, Fold, true>}};
  by_stride[first_bit(filter.stride)][filter.wide ? 1 : 0](filter, text, candidates);
}
