// Sets a bit for each candidate of a prefilter, in a word for each block.
// Teddy and QGramFilter explain the two kinds. Part of kernels.cpp.

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
HWY_INLINE void run_prefilter(const Teddy& /*never planned without a shuffle*/,
                              const std::uint8_t* /*text*/,
                              std::span<std::uint64_t> /*candidates*/) {}
#else

template <std::size_t Count>
HWY_INLINE void run_teddy(const Teddy& filter, const std::uint8_t* text,
                          std::span<std::uint64_t> candidates) {
  Vec low[Count];
  Vec high[Count];
  std::array<std::size_t, Count> positions;
  for (std::size_t k = 0; k < Count; ++k) {
    low[k] = hn::LoadDup128(tag, filter.probes[k].low.data());
    high[k] = hn::LoadDup128(tag, filter.probes[k].high.data());
    positions[k] = filter.probes[k].position;
  }
  const Vec nibble = hn::Set(tag, 0x0f);
  for (std::uint64_t& block : candidates) {
    std::uint64_t misses = 0;
    HWY_UNROLL(4)
    for (std::size_t lane = 0; lane < block_size; lane += lanes) {
      Vec buckets = hn::Set(tag, 0xff);
      HWY_UNROLL(5)
      for (std::size_t k = 0; k < Count; ++k) {
        const Vec bytes = hn::LoadU(tag, text + lane + positions[k]);
        const Vec by_low = hn::TableLookupBytes(low[k], hn::And(bytes, nibble));
        const Vec by_high = hn::TableLookupBytes(high[k], hn::ShiftRight<4>(bytes));
        buckets = hn::And(buckets, hn::And(by_low, by_high));
      }
      misses |= zero_bits(buckets) << lane;
    }
    block |= ~misses;
    text += block_size;
  }
}

HWY_INLINE void run_prefilter(const Teddy& filter, const std::uint8_t* text,
                              std::span<std::uint64_t> candidates) {
  static_assert(Teddy::max_probes == 5);
  switch (filter.count) {
    case 1:
      return run_teddy<1>(filter, text, candidates);
    case 2:
      return run_teddy<2>(filter, text, candidates);
    case 3:
      return run_teddy<3>(filter, text, candidates);
    case 4:
      return run_teddy<4>(filter, text, candidates);
    default:
      return run_teddy<5>(filter, text, candidates);
  }
}

#endif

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
    block |= bits;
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
