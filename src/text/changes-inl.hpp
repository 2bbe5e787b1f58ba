// Finds the characters that folding may change. Part of kernels.cpp.

HWY_INLINE std::uint64_t spaces_in(const std::uint8_t* block) {
  std::uint64_t bits = 0;
  HWY_UNROLL(4)
  for (std::size_t lane = 0; lane < block_size; lane += lanes) {
    bits |= bits_of(tag, hn::Eq(hn::LoadU(tag, block + lane), hn::Set(tag, ' '))) << lane;
  }
  return bits;
}

/// The bytes of the next block that may go on with a character or a run from this one.
struct Overhang {
  std::uint64_t second = 0;
  std::uint64_t third = 0;
  std::uint64_t skipped = 0;
  std::uint64_t space = 0;
};

/// Reads a block and one byte.
HWY_INLINE std::uint64_t changes_in(const ChangeFilter& filter, const std::uint8_t* block,
                                    Overhang& overhang) {
  count_work();
  std::uint64_t bits = high_bytes(block);
  if (filter.all_high) {
    // Whoever reads a lead byte also reads the continuation bytes after it.
    const std::uint64_t continuations = high_bytes<0xc0>(block);
    const std::uint64_t leads = bits & ~continuations;
    const std::uint64_t long_leads = bits & ~high_bytes<0xe0>(block);
    const std::uint64_t second = (leads << 1 | overhang.second) & continuations;
    const std::uint64_t third =
        (long_leads << 2 | overhang.third) & (second << 1 | 1) & continuations;
    overhang.second = leads >> 63;
    overhang.third = long_leads >> 62 & (second >> 63 | 2);
    bits &= ~(second | third);
  } else if (bits != 0) {
    bits = 0;
    for (const auto& [first, second] : filter.pairs) {
      const std::uint64_t leads = members<Half::high>(first, block);
      if (leads != 0) bits |= leads & members<Half::high>(second, block + 1);
    }
  }
  if (!filter.any_ascii) return bits;

  const std::uint64_t skipped = members<Half::ascii>(filter.skipped, block);
  const std::uint64_t spaces = members<Half::ascii>(filter.spaces, block);
  const std::uint64_t last_space = std::uint64_t{filter.spaces.count(block[block_size])} << 63;
  const std::uint64_t lone_spaces = spaces & spaces_in(block) & ~(spaces >> 1 | last_space);
  const std::uint64_t inside_runs =
      (skipped & (skipped << 1 | overhang.skipped)) | (spaces & (spaces << 1 | overhang.space));
  overhang.skipped = skipped >> 63;
  overhang.space = spaces >> 63;
  return bits | (members<Half::ascii>(filter.ascii, block) & ~inside_runs & ~lone_spaces);
}

/// Requires at least a vector.
HWY_INLINE bool is_all_ascii(const std::uint8_t* text, std::size_t size) {
  constexpr std::size_t group = 4 * block_size;
  const auto is_ascii = [](Vec bytes) HWY_ATTR {
    return zero_bits(hn::And(bytes, hn::Set(tag, 0x80))) == low_bits(lanes);
  };
  std::size_t at = 0;
  for (; at + group <= size; at += group) {
    count_work();
    Vec any = hn::Zero(tag);
    HWY_UNROLL(8)
    for (std::size_t lane = 0; lane < group; lane += lanes)
      any = hn::Or(any, hn::LoadU(tag, text + at + lane));
    if (!is_ascii(any)) return false;
  }
  Vec any = hn::LoadU(tag, text + size - lanes);
  for (; at + lanes < size; at += lanes) any = hn::Or(any, hn::LoadU(tag, text + at));
  return is_ascii(any);
}

HWY_NOINLINE std::size_t list_changes(const ChangeFilter& filter, const std::uint8_t* text,
                                      std::size_t size, std::size_t readable,
                                      std::uint16_t* starts) {
  std::array<std::uint64_t, 64> changes;
  std::uint64_t blocks = 0;
  Overhang overhang;
  std::size_t index = 0;
  for (; (index + 1) * block_size <= std::min(size, readable - 1); ++index) {
    changes[index] = changes_in(filter, text + index * block_size, overhang);
    blocks |= std::uint64_t{changes[index] != 0} << index;
  }
  const std::size_t at = index * block_size;
  if (at != size) {
    alignas(64) std::array<std::uint8_t, 2 * block_size> copy;
    copy_padded(text + at, std::min(readable - at, block_size + 1), copy);
    changes[index] = changes_in(filter, copy.data(), overhang) & low_bits(size - at);
    blocks |= std::uint64_t{changes[index] != 0} << index;
  }
  if (starts == nullptr) return blocks != 0 ? 1 : 0;
  return list_positions(changes.data(), blocks, starts);
}

std::size_t find_changes(const ChangeFilter& filter, const std::uint8_t* text, std::size_t size,
                         std::size_t readable, std::uint16_t* starts) {
  if (!filter.any_ascii && size >= lanes && is_all_ascii(text, size)) return 0;
  return list_changes(filter, text, size, readable, starts);
}
