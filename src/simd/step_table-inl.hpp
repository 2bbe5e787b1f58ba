// Steps a StepTable through eight parts of a stretch at once. Part of set_kernels.cpp.
//
// One cursor would wait for each load before the next. Each part but the first starts from a guess,
// the root, and is then corrected until it agrees with what the guess gave. That is usually within
// a word, and at worst doubles the steps.

using State = StepTable::State;

struct Stepper {
  const State* entries;
  const std::uint16_t* symbols;

  HWY_INLINE State operator()(State state, std::uint8_t byte) const {
    return entries[std::size_t{state & StepTable::row_mask} + symbols[byte]];
  }
};

constexpr std::size_t parts = 8;

/// states[i + 1] becomes the state after text[i].
template <std::size_t PartSize>
HWY_NOINLINE void run_parts(Stepper step, State guess, const std::uint8_t* text, State* states) {
  std::array<State, parts> cursors;
  cursors.fill(guess);
  cursors[0] = states[0];
  for (std::size_t i = 0; i < PartSize; ++i) {
    HWY_UNROLL(8)
    for (std::size_t part = 0; part < parts; ++part) {
      cursors[part] = step(cursors[part], text[part * PartSize + i]);
      states[part * PartSize + i + 1] = cursors[part];
    }
  }
  for (std::size_t start = PartSize; start < parts * PartSize; start += PartSize) {
    State state = states[start];
    for (std::size_t i = start; i < start + PartSize; ++i) {
      state = step(state, text[i]);
      if (std::exchange(states[i + 1], state) == state) break;
    }
  }
}

/// The hit flags of a block of states, which are their signs.
HWY_INLINE std::uint64_t hits_in(const State* states) {
  const hn::ScalableTag<std::int32_t> wide;
  const hn::RebindToUnsigned<decltype(wide)> wide_unsigned;
  std::uint64_t hits = 0;
  HWY_UNROLL(16)
  for (std::size_t i = 0; i < block_size; i += hn::MaxLanes(wide)) {
    const auto flags = hn::BitCast(wide, hn::LoadU(wide_unsigned, states + i));
    hits |= bits_of(wide, hn::Lt(flags, hn::Zero(wide))) << i;
  }
  return hits;
}

void run_table(const StepTable& table, std::string_view stretch, Lookahead& ahead) {
  constexpr std::size_t long_part = Lookahead::capacity / parts;
  constexpr std::size_t short_part = 16;
  count_work(stretch.size());
  const Stepper step = {table.entries.data(), table.symbols.data()};
  const std::uint8_t* const text = bytes_of(stretch);
  State* const states = ahead.words.data();
  std::size_t done = 0;
  if (stretch.size() == parts * long_part) {
    run_parts<long_part>(step, table.rows[root], text, states);
    done = stretch.size();
  }
  for (; stretch.size() - done >= parts * short_part; done += parts * short_part) {
    run_parts<short_part>(step, table.rows[root], text + done, states + done);
  }
  for (State state = states[done]; done < stretch.size(); ++done) {
    states[done + 1] = state = step(state, text[done]);
  }
  std::fill_n(states + done + 1, (block_size - done % block_size) % block_size, 0);
  for (std::size_t block = 0; block * block_size < done; ++block) {
    ahead.hits[block] = hits_in(states + block * block_size + 1);
    // Here the misses overlap. Between the branches of reporting they would come one by one.
    const State* const listing = states + block * block_size + table.listing_state;
    for (std::uint64_t bits = ahead.hits[block]; bits != 0; bits &= bits - 1) {
      hwy::Prefetch(table.listed(listing[first_bit(bits)]).data());
    }
  }
}
