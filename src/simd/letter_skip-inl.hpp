// The skip for a few patterns in any case; LetterProbes explains it. Part of kernels.cpp.

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
constexpr std::nullptr_t letter_kernel = nullptr;
#else

HWY_INLINE Vec by_low_nibble(Vec table, Vec bytes) {
  return hn::TableLookupBytes(table, hn::And(bytes, hn::Set(tag, 0x0f)));
}

template <bool Single, std::size_t Count>
class LetterTest {
 public:
  HWY_INLINE explicit LetterTest(const LetterProbes& filter) {
    HWY_UNROLL(6)
    for (std::size_t k = 0; k < Count; ++k) {
      const LetterProbes::Probe& probe = filter.probes[k];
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

template <bool Single, bool Telltales, std::size_t Count>
LetterHit find_letters(const LetterProbes& filter, const std::uint8_t* text, std::size_t block,
                       std::size_t end) {
  constexpr std::size_t vectors = block_size / lanes;
  const LetterTest<Single, Count> test(filter);
  const Vec telltales = hn::LoadDup128(tag, filter.telltales.data());
  const std::size_t reach = filter.reach;
  const std::uint8_t* at = text + block;
  for (const std::uint8_t* const stop = text + end; at < stop; at += block_size) {
    count_work();
    Vec passed[vectors];
    Vec told[vectors];
    Vec any = hn::Zero(tag);
    HWY_UNROLL(4)
    for (std::size_t v = 0; v < vectors; ++v) {
      passed[v] = test(at + v * lanes);
      told[v] = hn::Zero(tag);
      if constexpr (Telltales) {
        const Vec bytes = hn::LoadU(tag, at + v * lanes + reach);
        told[v] = hn::VecFromMask(tag, hn::Eq(by_low_nibble(telltales, bytes), bytes));
      }
      any = hn::Or(any, hn::Or(passed[v], told[v]));
    }
    const bool none = Single ? hn::AllFalse(tag, hn::MaskFromVec(any))
                             : hn::AllTrue(tag, hn::Eq(any, hn::Zero(tag)));
    if (HWY_LIKELY(none)) continue;
    LetterHit hit = {static_cast<std::size_t>(at - text), 0, 0};
    HWY_UNROLL(4)
    for (std::size_t v = 0; v < vectors; ++v) {
      hit.windows |= bits_of(tag, hn::Ne(passed[v], hn::Zero(tag))) << (v * lanes);
      hit.telltales |= bits_of(tag, hn::MaskFromVec(told[v])) << (v * lanes);
    }
    return hit;
  }
  return {static_cast<std::size_t>(at - text) - block_size, 0, 0};
}

template <bool Single, bool Telltales>
LetterKernel letter_kernel_at(std::size_t level) {
  constexpr auto counts = LetterProbes::count_at_level;
  constexpr std::array<LetterKernel, counts.size()> by_level = {
      find_letters<Single, Telltales, counts[0]>, find_letters<Single, Telltales, counts[1]>,
      find_letters<Single, Telltales, counts[2]>, find_letters<Single, Telltales, counts[3]>};
  return by_level[level];
}

LetterKernel letter_kernel(const LetterProbes& filter, std::size_t level) {
  if (filter.long_spellings.empty()) {
    return filter.single ? letter_kernel_at<true, false>(level)
                         : letter_kernel_at<false, false>(level);
  }
  return filter.single ? letter_kernel_at<true, true>(level) : letter_kernel_at<false, true>(level);
}

#endif
