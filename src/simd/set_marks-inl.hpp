// Marks the windows that a band's filter lets through, a word for each block.
// NibbleFilter and GramSampler explain the two kinds. Part of set_kernels.cpp.

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
HWY_INLINE void mark(const NibbleFilter& /*never planned without a shuffle*/,
                     const std::uint8_t* /*text*/, std::span<std::uint64_t> /*marks*/) {}
#else

template <std::size_t Count>
HWY_INLINE void mark_by_nibbles(const NibbleFilter& filter, const std::uint8_t* text,
                                std::span<std::uint64_t> marks) {
  Vec low[Count];
  Vec high[Count];
  std::array<std::size_t, Count> positions;
  for (std::size_t k = 0; k < Count; ++k) {
    low[k] = hn::LoadDup128(tag, filter.probes[k].low.data());
    high[k] = hn::LoadDup128(tag, filter.probes[k].high.data());
    positions[k] = filter.probes[k].position;
  }
  const Vec nibble = hn::Set(tag, 0x0f);
  for (std::uint64_t& block : marks) {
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

HWY_INLINE void mark(const NibbleFilter& filter, const std::uint8_t* text,
                     std::span<std::uint64_t> marks) {
  static_assert(NibbleFilter::max_probes == 5);
  switch (filter.count) {
    case 1:
      return mark_by_nibbles<1>(filter, text, marks);
    case 2:
      return mark_by_nibbles<2>(filter, text, marks);
    case 3:
      return mark_by_nibbles<3>(filter, text, marks);
    case 4:
      return mark_by_nibbles<4>(filter, text, marks);
    default:
      return mark_by_nibbles<5>(filter, text, marks);
  }
}

#endif

template <std::size_t Stride, bool Fold, bool Wide>
HWY_NOINLINE void mark_by_grams(const GramSampler& sampler, const std::uint8_t* text,
                                std::span<std::uint64_t> marks) {
  const std::uint8_t* const table = sampler.windows.data();
  const GramSampler::Hasher hasher = sampler.hasher;
  const auto windows = [table](std::size_t slot) -> std::uint64_t {
    return Stride > 8 ? load_word<std::uint16_t>(table + 2 * slot) : table[slot];
  };
  text += sampler.offset;
  for (std::uint64_t& block : marks) {
    std::uint64_t bits = 0;
    HWY_UNROLL(64)
    for (std::size_t end = block_size; end != 0; end -= Stride) {
      const auto slots = hasher.slots<Fold, Wide>(text + end - 1);
      bits = (bits << Stride) + (windows(slots[0]) & windows(slots[1]));
    }
    block |= bits;
    text += block_size;
  }
}

template <bool Fold>
HWY_INLINE void mark(const GramSampler& sampler, const std::uint8_t* text,
                     std::span<std::uint64_t> marks) {
  using Kernel = void (*)(const GramSampler&, const std::uint8_t*, std::span<std::uint64_t>);
  static constexpr Kernel by_stride[][2] = {
      {mark_by_grams<1, Fold, false>, nullptr},
      {mark_by_grams<2, Fold, false>, nullptr},
      {mark_by_grams<4, Fold, false>, mark_by_grams<4, Fold, true>},
      {mark_by_grams<8, Fold, false>, mark_by_grams<8, Fold, true>},
      {mark_by_grams<16, Fold, false>, mark_by_grams<16, Fold, true>}};
  by_stride[first_bit(sampler.stride)][sampler.wide ? 1 : 0](sampler, text, marks);
}
