// Tests a block of text against a ByteClass. Part of each kernels.cpp that needs it.

/// Which bytes of the class are tested. The others count as outside it.
enum class Half : std::uint8_t { ascii, high, both };

/// A bit for each byte of the block that is in the class.
template <Half Which>
HWY_INLINE std::uint64_t members(const ByteClass& set, const std::uint8_t* block) {
  std::uint64_t bits = 0;
#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
  for (std::size_t at = 0; at < block_size; ++at) {
    const bool tested = Which == Half::both || (block[at] >= 0x80) == (Which == Half::high);
    bits |= std::uint64_t{tested && set.count(block[at]) != 0} << at;
  }
#else
  alignas(16) static constexpr std::array<std::uint8_t, 16> columns = {1, 2, 4, 8, 16, 32, 64, 128,
                                                                       1, 2, 4, 8, 16, 32, 64, 128};
  const auto row = [&set](std::size_t half, Vec index) HWY_ATTR {
    return hn::TableLookupBytesOr0(hn::LoadDup128(tag, set.rows[half].data()), index);
  };
  HWY_UNROLL(4)
  for (std::size_t lane = 0; lane < block_size; lane += lanes) {
    const Vec bytes = hn::LoadU(tag, block + lane);
    const Vec index = hn::And(bytes, hn::Set(tag, 0x8f));
    Vec found = hn::Zero(tag);
    if constexpr (Which != Half::high) found = row(0, index);
    if constexpr (Which != Half::ascii) {
      found = hn::Or(found, row(1, hn::Xor(index, hn::Set(tag, 0x80))));
    }
    const Vec column =
        hn::TableLookupBytes(hn::LoadDup128(tag, columns.data()), hn::ShiftRight<4>(bytes));
    bits |= bits_of(tag, hn::TestBit(found, column)) << lane;
  }
#endif
  return bits;
}

/// A bit for each byte of the block that is at least 0x80 and less than `Limit`, or with the
/// default any byte outside ASCII.
template <int Limit = 0x100>
HWY_INLINE std::uint64_t high_bytes(const std::uint8_t* block) {
  const hn::RebindToSigned<Tag> signed_tag;
  std::uint64_t bits = 0;
  HWY_UNROLL(4)
  for (std::size_t lane = 0; lane < block_size; lane += lanes) {
    const auto bytes = hn::BitCast(signed_tag, hn::LoadU(tag, block + lane));
    bits |= bits_of(signed_tag, hn::Lt(bytes, hn::Set(signed_tag, Limit - 0x100))) << lane;
  }
  return bits;
}
