// The skip for small sets; NibbleFilter explains it. Part of kernels.cpp.

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
constexpr std::nullptr_t nibble_kernel = nullptr;
#else

template <std::size_t Count>
HWY_INLINE void test_nibbles(const NibbleFilter& filter, const std::uint8_t* text,
                             std::span<std::uint64_t> candidates) {
  Vec low[Count];
  Vec high[Count];
  for (std::size_t k = 0; k < Count; ++k) {
    low[k] = hn::LoadDup128(tag, filter.probes[k].low.data());
    high[k] = hn::LoadDup128(tag, filter.probes[k].high.data());
  }
  const Vec nibble = hn::Set(tag, 0x0f);
  for (std::uint64_t& block : candidates) {
    std::uint64_t bits = 0;
    HWY_UNROLL(4)
    for (std::size_t lane = 0; lane < block_size; lane += lanes) {
      Vec buckets = hn::Set(tag, 0xff);
      HWY_UNROLL(4)
      for (std::size_t k = 0; k < Count; ++k) {
        const Vec bytes = hn::LoadU(tag, text + lane + k);
        const Vec by_low = hn::TableLookupBytes(low[k], hn::And(bytes, nibble));
        const Vec by_high = hn::TableLookupBytes(high[k], hn::ShiftRight<4>(bytes));
        buckets = hn::And(buckets, hn::And(by_low, by_high));
      }
      bits |= bits_of(tag, hn::Ne(buckets, hn::Zero(tag))) << lane;
    }
    block = bits;
    text += block_size;
  }
}

void nibble_kernel(const NibbleFilter& filter, const std::uint8_t* text,
                   std::span<std::uint64_t> candidates) {
  if (filter.count <= 3) {
    test_nibbles<3>(filter, text, candidates);
  } else {
    test_nibbles<4>(filter, text, candidates);
  }
}

#endif
