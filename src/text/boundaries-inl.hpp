// Finds the word boundaries of a whole block of text. Part of the kernels.cpp that includes it.

struct BlockBoundaries {
  std::uint64_t starts;
  std::uint64_t ends;
};

/// Takes the two-byte letters of one alphabet by SIMD, and decodes the other characters.
HWY_NOINLINE BlockBoundaries boundaries_beyond_ascii(const Boundaries& rules, std::string_view text,
                                                     std::size_t at, const std::uint8_t* block,
                                                     std::uint64_t words, std::uint64_t high) {
  const bool utf8 = rules.reads_utf8();
  const std::uint64_t leads =
      members<Half::high>(rules.word_bytes(), block) & ((high & high_bytes<0xc0>(block)) >> 1);
  std::uint64_t inside = leads << 1;
  std::uint64_t unspaced = 0;
  words |= leads | inside;
  for (std::uint64_t rest = high & ~words; rest != 0;) {
    const std::size_t index = first_bit(rest);
    const std::size_t first = utf8 && index == 0 ? unicode::character_start(text, at) : at + index;
    const auto [code, size] = read_character(text, first, utf8);
    const std::uint64_t own = low_bits(first + size - at) & ~low_bits(index);
    const std::uint8_t kind = rules.kind_of(code);
    inside |= first < at ? own : own & (own - 1);
    words |= kind == Boundaries::word ? own : 0;
    unspaced |= kind == Boundaries::unspaced ? own : 0;
    rest &= ~own;
  }
  const std::uint8_t before = rules.kind_before(text, at);
  unspaced |= unspaced << 1 | (before == Boundaries::unspaced ? 1 : 0);
  return {~inside & (unspaced | ~(words << 1 | (before == Boundaries::word ? 1 : 0))),
          ~inside & (unspaced | ~words)};
}

/// As Boundaries::allows, for the positions from `at` on. `block` can be read whole, and starts
/// with the same bytes as the text does there. Requires at <= text.size().
HWY_INLINE BlockBoundaries boundaries_of(const Boundaries& rules, std::string_view text,
                                         std::size_t at, const std::uint8_t* block) {
  const std::uint64_t present = low_bits(text.size() - at);
  const std::uint64_t words = members<Half::ascii>(rules.word_bytes(), block) & present;
  const std::uint64_t high = high_bytes(block) & present;
  const std::uint8_t before = at == 0 ? 0 : bytes_of(text)[at - 1];
  if (high != 0 || before >= 0x80) {
    return boundaries_beyond_ascii(rules, text, at, block, words, high);
  }
  return {~(words << 1 | (rules.word_bytes().count(before) & (at != 0 ? 1 : 0))), ~words};
}
