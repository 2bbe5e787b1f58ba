// Turns a word of bits for each block into a list of positions. Part of each kernels.cpp that needs
// it.

/// For each byte, the indices of its set bits.
alignas(16) constexpr auto bit_indices = [] {
  std::array<std::array<std::uint16_t, 8>, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    for (std::size_t bits = byte, next = 0; bits != 0; bits &= bits - 1)
      table[byte][next++] = static_cast<std::uint16_t>(first_bit(bits));
  }
  return table;
}();

/// Stores the index of each set bit, and may write eight entries more. Returns how many.
/// It takes four bits to a branch, or if they are `Dense`, a byte of bits at a time with no branch.
template <bool Dense>
HWY_INLINE std::size_t list_bits(const std::uint64_t* blocks, std::uint64_t occupied,
                                 std::uint16_t* starts) {
  constexpr std::uint64_t last = std::uint64_t{1} << 63;  // Spares a test for no bit at all.
  std::size_t count = 0;
  for (; occupied != 0; occupied &= occupied - 1) {
    const std::size_t first = first_bit(occupied) * block_size;
    std::uint64_t bits = blocks[first_bit(occupied)];
    std::uint16_t* next = starts + count;
    count += static_cast<std::size_t>(std::popcount(bits));
    if constexpr (Dense && !is_scalar) {
      const hn::CappedTag<std::uint16_t, 8> eight;
      auto offset = hn::Set(eight, static_cast<std::uint16_t>(first));
      HWY_UNROLL(8)
      for (std::size_t byte = 0; byte < 8; ++byte, bits >>= 8) {
        hn::StoreU(hn::Add(hn::Load(eight, bit_indices[bits & 0xff].data()), offset), eight, next);
        next += std::popcount(bits & 0xff);
        offset = hn::Add(offset, hn::Set(eight, 8));
      }
    } else {
      do {
        HWY_UNROLL(4)
        for (std::size_t k = 0; k < 4; ++k, bits &= bits - 1)
          *next++ = static_cast<std::uint16_t>(first + first_bit(bits | last));
      } while (bits != 0);
    }
  }
  return count;
}

/// Lists the bits of the blocks that `occupied` names, by the method that suits their density.
HWY_INLINE std::size_t list_positions(const std::uint64_t* blocks, std::uint64_t occupied,
                                      std::uint16_t* starts) {
  // Every fourth block tells that well enough.
  const int count = std::popcount(occupied);
  int estimate = 0;
  for (std::uint64_t rest = count >= 16 ? occupied & 0x1111111111111111 : 0; rest != 0;
       rest &= rest - 1) {
    estimate += 4 * std::popcount(blocks[first_bit(rest)]);
  }
  return estimate > 3 * count ? list_bits<true>(blocks, occupied, starts)
                              : list_bits<false>(blocks, occupied, starts);
}
