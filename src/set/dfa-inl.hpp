// Takes one stretch of text through a Dfa. Part of kernels.cpp.

using State = Dfa::State;

/// How far a cursor runs on into the next part, at least. Most guesses are right by then.
constexpr std::size_t part_overlap = 8;

/// Sets after[i] to the state after text[i]. One cursor would wait for each load before the next,
/// so several take a part each. All but the first start from a guess, the root. The cursor before
/// goes on until it agrees with what the guess gave, which at worst doubles the steps.
template <std::size_t Parts>
HWY_INLINE void step_parts(const Dfa& table, State first, const std::uint8_t* text,
                           std::size_t size, std::uint32_t* after) {
  const State* const cells = table.cells.data();
  const std::uint16_t* const symbols = table.symbols.data();
  const std::size_t spacing = Parts == 1 ? 0 : (size - part_overlap) / Parts;
  const std::size_t turns = size - (Parts - 1) * spacing;
  std::array<State, Parts> states;
  states.fill(table.states[root]);
  states[0] = first;
  count_work(turns);
  for (std::size_t turn = 0; turn < turns; ++turn) {
    HWY_UNROLL(16)
    for (std::size_t part = 0; part < Parts; ++part) {
      const std::size_t at = part * spacing + turn;
      states[part] = Dfa::step(cells, states[part], symbols[text[at]]);
      after[at] = static_cast<std::uint32_t>(states[part]);
    }
  }
  State state = states[0];
  HWY_UNROLL(16)
  for (std::size_t part = 1; part < Parts; ++part) {
    const std::size_t end = part * spacing + turns;
    for (std::size_t at = end - spacing; at < end; ++at) {
      count_work();
      state = Dfa::step(cells, state, symbols[text[at]]);
      if (after[at] == static_cast<std::uint32_t>(state)) {
        state = states[part];
        break;
      }
      after[at] = static_cast<std::uint32_t>(state);
    }
  }
}

/// A bit for each word of a block that has none of the flags.
HWY_INLINE std::uint64_t lacking(const std::uint32_t* words, std::uint32_t flags) {
  const hn::ScalableTag<std::uint32_t> wide;
  std::uint64_t bits = 0;
  HWY_UNROLL(8)
  for (std::size_t at = 0; at < block_size; at += hn::MaxLanes(wide)) {
    const auto flagged = hn::And(hn::LoadU(wide, words + at), hn::Set(wide, flags));
    bits |= bits_of(wide, hn::Eq(flagged, hn::Zero(wide))) << at;
  }
  return bits;
}

void step_stretch(const Dfa& table, Node from, std::string_view stretch,
                  Lookahead::States& states) {
  const std::uint8_t* const text = bytes_of(stretch);
  const std::size_t size = stretch.size();
  const State first = table.states[from];
  std::uint32_t* const before = states.before.data();
  std::uint32_t* const after = before + 1;
  before[0] = static_cast<std::uint32_t>(first);
  if (size == Lookahead::dfa_stretch) {
    step_parts<8>(table, first, text, Lookahead::dfa_stretch, after);  // Unrolls to fixed offsets.
  } else if (size >= 3 * part_overlap) {
    step_parts<4>(table, first, text, size, after);
  } else {
    step_parts<1>(table, first, text, size, after);
  }
  std::fill_n(after + size, std::min(block_size, Lookahead::dfa_stretch - size), 0);
  for (std::size_t start = 0; start < size; start += block_size) {
    const std::uint32_t* const listed = (table.leftmost ? before : after) + start;
    std::uint64_t reporting = ~lacking(listed, Dfa::size_bits) & low_bits(size - start);
    // A step to a child settles nothing.
    if (table.leftmost) reporting &= lacking(after + start, Dfa::is_child);
    states.reporting[start / block_size] = reporting;
  }
}
