// The prefilter for a few patterns in any case; CaseProbes explains it. Part of kernels.cpp.

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
constexpr std::nullptr_t probe_kernel = nullptr;
#else

HWY_INLINE Vec by_low_nibble(Vec table, Vec bytes) {
  return hn::TableLookupBytes(table, hn::And(bytes, hn::Set(tag, 0x0f)));
}

template <bool Single, std::size_t Count>
class ProbeTest {
 public:
  HWY_INLINE explicit ProbeTest(const CaseProbes& filter) {
    HWY_UNROLL(6)
    for (std::size_t k = 0; k < Count; ++k) {
      const CaseProbes::Probe& probe = filter.probes[k];
      offsets_[k] = probe.offset;
      tables_[k] = Single ? hn::Set(tag, probe.mask) : hn::LoadDup128(tag, probe.buckets.data());
      values_[k] = hn::Set(tag, probe.value);
    }
  }

  /// Not zero in the lanes whose windows pass every probe.
  HWY_INLINE Vec operator()(const std::uint8_t* windows) const {
    Vec passed = hn::Set(tag, 0xff);
    HWY_UNROLL(6)
    for (std::size_t k = 0; k < Count; ++k) {
      const Vec bytes = hn::LoadU(tag, windows + offsets_[k]);
      if constexpr (Single) {
        passed =
            hn::And(passed, hn::VecFromMask(tag, hn::Eq(hn::And(bytes, tables_[k]), values_[k])));
      } else {
        passed = hn::And(passed, by_low_nibble(tables_[k], bytes));
      }
    }
    return passed;
  }

 private:
  Vec tables_[Count];
  Vec values_[Count];
  std::size_t offsets_[Count];
};

template <bool Single, bool KeyBytes, std::size_t Count>
ProbedBlock probe_blocks(const CaseProbes& filter, const std::uint8_t* text, std::size_t block,
                         std::size_t end) {
  constexpr std::size_t vectors = block_size / lanes;
  const ProbeTest<Single, Count> test(filter);
  const Vec key_bytes = hn::LoadDup128(tag, filter.key_bytes.data());
  const std::size_t reach = filter.reach;
  const std::uint8_t* at = text + block;
  for (const std::uint8_t* const stop = text + end; at < stop; at += block_size) {
    count_work();
    Vec passed[vectors];
    Vec keyed[vectors];
    Vec any = hn::Zero(tag);
    HWY_UNROLL(4)
    for (std::size_t v = 0; v < vectors; ++v) {
      passed[v] = test(at + v * lanes);
      keyed[v] = hn::Zero(tag);
      if constexpr (KeyBytes) {
        const Vec bytes = hn::LoadU(tag, at + v * lanes + reach);
        keyed[v] = hn::VecFromMask(tag, hn::Eq(by_low_nibble(key_bytes, bytes), bytes));
      }
      any = hn::Or(any, hn::Or(passed[v], keyed[v]));
    }
    const bool none = Single ? hn::AllFalse(tag, hn::MaskFromVec(any))
                             : hn::AllTrue(tag, hn::Eq(any, hn::Zero(tag)));
    if (HWY_LIKELY(none)) continue;
    ProbedBlock hit = {static_cast<std::size_t>(at - text), 0, 0};
    HWY_UNROLL(4)
    for (std::size_t v = 0; v < vectors; ++v) {
      hit.candidates |= bits_of(tag, hn::Ne(passed[v], hn::Zero(tag))) << (v * lanes);
      hit.key_bytes |= bits_of(tag, hn::MaskFromVec(keyed[v])) << (v * lanes);
    }
    return hit;
  }
  return {static_cast<std::size_t>(at - text) - block_size, 0, 0};
}

template <bool Single, bool KeyBytes>
ProbeKernel probe_kernel_at(std::size_t level) {
  constexpr auto counts = CaseProbes::count_at_level;
  constexpr std::array<ProbeKernel, counts.size()> by_level = {
      probe_blocks<Single, KeyBytes, counts[0]>, probe_blocks<Single, KeyBytes, counts[1]>,
      probe_blocks<Single, KeyBytes, counts[2]>, probe_blocks<Single, KeyBytes, counts[3]>};
  return by_level[level];
}

ProbeKernel probe_kernel(const CaseProbes& filter, std::size_t level) {
  if (filter.long_spellings.empty()) {
    return filter.single ? probe_kernel_at<true, false>(level)
                         : probe_kernel_at<false, false>(level);
  }
  return filter.single ? probe_kernel_at<true, true>(level) : probe_kernel_at<false, true>(level);
}

#endif
