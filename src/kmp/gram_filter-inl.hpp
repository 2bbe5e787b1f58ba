// The prefilter for long patterns: GramFilter first, and the probes only where it hits.
// Part of kernels.cpp.

HWY_INLINE std::uint64_t probe_cost(const Probes& probes, std::size_t windows) {
  return windows * probes.count / lanes * tuning::probe_vector_cost;
}

HWY_INLINE std::uint64_t sample_cost(const GramFilter& grams) {
  return tuning::gram_word_cost * grams.words;
}

/// Whether sampling beats testing the probes everywhere. With more probes, a shorter stride pays.
HWY_INLINE bool grams_pay(const GramFilter& grams, const Probes& probes) {
  return probe_cost(probes, grams.stride) >= sample_cost(grams) &&
         !probes.gram_controller.has_lost();
}

/// Strides are sampled a round at a time, without a branch.
using Round = std::array<std::uint8_t, 64>;

/// For each stride that starts before `end`, where the pattern may hold its gram.
template <bool Fold, std::size_t Words, bool Backward>
HWY_INLINE void sample_grams(View<Backward> text, const CompiledPattern& pattern, std::size_t start,
                             std::size_t end, Round& places) {
  const std::uint8_t* const table = pattern.grams.places.data();
  const unsigned shift = pattern.grams.shift;
  const std::size_t stride = pattern.grams.stride;
  // The filter holds the grams at the pattern's lowest addresses; this is the last of them as read.
  const View<Backward> grams = text.from(Backward ? pattern.size - 8 * Words : stride - 1);
  const auto sample = [&](std::size_t index) {
    count_work();
    const std::uint8_t* const gram = grams.at(start + index * stride, 8 * Words);
    places[index] = table[GramFilter::hash<Fold, Words>(gram) >> shift];
  };
  if (end - start == places.size() * stride) {
    HWY_UNROLL(4)
    for (std::size_t index = 0; index < places.size(); ++index) sample(index);
  } else {
    places.fill(0);
    for (std::size_t index = 0; start + index * stride < end; ++index) sample(index);
  }
}

HWY_INLINE std::uint64_t hits_of(const Round& places) {
  std::uint64_t misses = 0;
  for (std::size_t index = 0; index < places.size(); index += lanes) {
    misses |= zero_bits(hn::LoadU(tag, places.data() + index)) << index;
  }
  return ~misses;
}

/// Removes from `places` the one whose windows come first, and returns their bounds in the stride.
template <bool Backward>
HWY_INLINE std::pair<std::size_t, std::size_t> next_place(std::uint64_t& places,
                                                          const GramFilter& grams) {
  const std::size_t stride = grams.stride;
  // Forward, the later a gram lies in the pattern, the earlier the window starts.
  const std::size_t place = Backward ? first_bit(places) : last_bit(places);
  places ^= std::uint64_t{1} << place;
  const std::size_t low = place * grams.place_size;
  const std::size_t high = std::min(low + grams.place_size, stride);
  return Backward ? std::pair(low, high) : std::pair(stride - high, stride - low);
}

/// Charges the controller its cost, and credits what the probes alone would have cost.
template <bool Fold, bool Backward>
HWY_NOINLINE Candidates filter_by_grams(const FilterJob<Backward>& job,
                                        const CompiledPattern& pattern,
                                        CostController& controller) {
  const ProbeFilter<Fold, Backward, 0> filter(job.text, job.pattern, job.probes);
  const std::size_t stride = pattern.grams.stride;
  const std::uint64_t hit_cost = probe_cost(job.probes, block_size) + tuning::gram_hit_cost;
  Candidates found = {job.storage};
  std::size_t start = job.start;
  while (start < job.end && !controller.has_lost() &&
         (found.total == 0 || start < job.start + Candidates::lookahead)) {
    Round places;
    const std::size_t end = std::min(job.end, start + places.size() * stride);
    if (pattern.grams.words == 2) {
      sample_grams<Fold, 2>(job.text, pattern, start, end, places);
    } else {
      sample_grams<Fold, 1>(job.text, pattern, start, end, places);
    }
    std::uint64_t cost = sample_cost(pattern.grams) * places.size();
    for (std::uint64_t hits = hits_of(places); hits != 0; hits &= hits - 1) {
      const std::size_t hit = first_bit(hits);
      for (Block rest = {start + hit * stride, places[hit]}; rest.bits != 0;) {
        const auto [low, high] = next_place<Backward>(rest.bits, pattern.grams);
        const std::size_t place_end = std::min(rest.start + high, end);
        for (std::size_t window = rest.start + low; window < place_end;) {
          const std::size_t count = std::min(block_size, place_end - window);
          filter_block(filter, job.windows, window, count, found);
          window += count;
          cost += hit_cost;
          if (found.has(job.wanted)) {
            controller.account(cost, probe_cost(job.probes, window - start));
            return found.up_to(window);
          }
        }
      }
    }
    controller.account(cost, probe_cost(job.probes, end - start));
    start = end;
  }
  return found.up_to(start);
}
