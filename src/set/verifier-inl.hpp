// Takes a group of candidates through the Verifier together. Part of kernels.cpp.
//
// Every candidate that is still alive makes one hop in each round. So no branch depends on one
// candidate's fate, and the processor waits for their cache misses all at once. No store's
// address depends on it either, since processors that guard against speculation hold all later
// loads until it is known.

/// The next max_step bytes of the text, in lower case if the set ignores case.
template <bool Fold>
struct NextBytes {
#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
  static HWY_INLINE NextBytes at(const std::uint8_t* text) {
    return {Verifier::key_at<Fold>(text, Verifier::max_step)};
  }

  [[nodiscard]] HWY_INLINE Verifier::Key key(std::size_t step) const {
    return {own[0] & Verifier::masks[step][0], own[1] & Verifier::masks[step][1]};
  }

  HWY_INLINE void save(Verifier::Key& saved) const { saved = own; }

  /// Not zero if they differ from the part of its label that the edge holds.
  static HWY_INLINE std::uint64_t difference(const Verifier::Key& saved,
                                             const Verifier::Edge& edge) {
    const Verifier::Key& mask =
        Verifier::masks[std::min<std::size_t>(edge.size, Verifier::max_step)];
    return ((saved[0] ^ load_word(edge.label.data())) & mask[0]) |
           ((saved[1] ^ load_word(&edge.label[8])) & mask[1]);
  }

  Verifier::Key own;
#else
  using Narrow = hn::CappedTag<std::uint8_t, Verifier::max_step>;

  static HWY_INLINE NextBytes at(const std::uint8_t* text) {
    return {folded<Fold>(hn::LoadU(Narrow(), text))};
  }

  [[nodiscard]] HWY_INLINE Verifier::Key key(std::size_t step) const {
    const hn::Repartition<std::uint64_t, Narrow> wide;
    const auto words =
        hn::And(hn::BitCast(wide, own), hn::Load(wide, Verifier::masks[step].data()));
    return {hn::GetLane(words), hn::GetLane(hn::UpperHalf(hn::Half<decltype(wide)>(), words))};
  }

  HWY_INLINE void save(Verifier::Key& saved) const {
    hn::Store(own, Narrow(), reinterpret_cast<std::uint8_t*>(saved.data()));
  }

  static HWY_INLINE std::uint64_t difference(const Verifier::Key& saved,
                                             const Verifier::Edge& edge) {
    const auto bytes = hn::Load(Narrow(), reinterpret_cast<const std::uint8_t*>(saved.data()));
    return ~bits_of(Narrow(), hn::Eq(bytes, hn::Load(Narrow(), edge.label.data()))) & edge.used;
  }

  hn::Vec<Narrow> own;
#endif
};

template <bool Fold, bool Words>
class Verification {
 public:
  HWY_INLINE Verification(const Finder& finder, const StretchText& text, Stretch& stretch)
      : finder_(finder), text_(text), stretch_(stretch) {}

  /// Appends the hits of up to 64 candidates. Returns how many it has dealt with: all, or if the
  /// stretch has cost too much, at least one. Requires max_step readable bytes at each.
  HWY_INLINE std::size_t verify(std::span<const std::uint16_t> starts) {
    starts_ = starts.data();
    found_ = 0;
    std::size_t size = starts.size();
    std::uint64_t alive = advance<true>(first_hops(size));
    while (alive != 0) {
      if (HWY_UNLIKELY(stretch_.cost > tuning::max_stretch_cost)) {
        size = first_bit(alive) + 1;
        alive &= low_bits(size);
      }
      alive = advance<false>(later_hops(alive));
    }

    Hit* next = stretch_.hits + stretch_.count;
    const std::uint64_t first = stretch_.start;
    for (std::uint64_t rest = found_ & low_bits(size); rest != 0; rest &= rest - 1) {
      const std::size_t i = first_bit(rest);
      *next++ = {first + starts[i], walks_[i].length, walks_[i].pattern};
    }
    stretch_.count = static_cast<std::uint32_t>(next - stretch_.hits);
    return size;
  }

 private:
  using Edge = Verifier::Edge;

  struct alignas(64) Walk {
    Verifier::Key next;     // Not a vector, which GCC cannot construct here on NEON.
    const Edge* edge;       // The one that it is trying, and then the last that it has followed.
    std::uint32_t node;     // Where that starts, in the trie,
    std::uint32_t at;       // and in the text.
    std::uint32_t ends;     // StretchText::ends_after(at).
    std::uint32_t length;   // Of the longest pattern so far,
    std::uint32_t pattern;  // which is this one.
  };

  /// Names the one edge that the text could spell, and starts to fetch it.
  HWY_INLINE void look_up(Walk& walk, const std::uint8_t* bytes, std::uint32_t node,
                          std::size_t step, std::uint64_t ends, const PerfectHash::Slots& slots,
                          const Edge* edges) const {
    count_work();
    if constexpr (Words) {
      step = 1 + first_bit(ends | std::uint64_t{1} << (Verifier::max_step - 1));
      walk.ends = static_cast<std::uint32_t>(ends);
    }
    const auto next = NextBytes<Fold>::at(bytes);
    const Edge* const edge = edges + slots.of(finder_.verifier.hasher(node, next.key(step), step));
    prefetch(edge);
    next.save(walk.next);
    walk.edge = edge;
  }

  static HWY_INLINE std::uint64_t spells_edge(const Walk& walk, std::uint32_t node) {
    return (NextBytes<Fold>::difference(walk.next, *walk.edge) | (walk.edge->parent ^ node)) == 0
               ? 1
               : 0;
  }

  static HWY_INLINE std::uint64_t is_long(const Walk& walk) {
    return walk.edge->size > Verifier::max_step ? 1 : 0;
  }

  /// This and later_hops return a bit for each walk whose text spells its edge.
  HWY_INLINE std::uint64_t first_hops(std::size_t size) {
    const PerfectHash::Slots slots = finder_.verifier.places.slots();
    const Edge* const edges = finder_.verifier.edges.data();
    const std::size_t step = finder_.verifier.first_step;
    const std::uint16_t* const starts = starts_;
    stretch_.cost += size * tuning::first_hop_cost;
    for (std::size_t i = size; i-- != 0;) {
      const std::size_t start = starts[i];
      look_up(walks_[i], text_.at(start), Verifier::root, step, Words ? text_.ends_after(start) : 0,
              slots, edges);
    }
    std::uint64_t spelt = 0;
    std::uint64_t longer = 0;
    for (std::size_t i = size; i-- != 0;) {
      spelt = 2 * spelt + spells_edge(walks_[i], Verifier::root);
      longer = 2 * longer + is_long(walks_[i]);
    }
    return spelt & ~wrong_tails<true>(spelt & longer);
  }

  HWY_INLINE std::uint64_t later_hops(std::uint64_t alive) {
    const PerfectHash::Slots slots = finder_.verifier.places.slots();
    const Edge* const edges = finder_.verifier.edges.data();
    stretch_.cost += static_cast<std::size_t>(std::popcount(alive)) * tuning::later_hop_cost;
    for (std::uint64_t rest = alive; rest != 0; rest &= rest - 1) {
      Walk& walk = walks_[first_bit(rest)];
      const std::size_t at = walk.at;
      const std::uint8_t* bytes = text_.at(at);
      std::array<std::uint8_t, Verifier::max_step> copy;
      if (HWY_UNLIKELY(at + Verifier::max_step > text_.decided)) {
        note_cut(starts_[first_bit(rest)]);
        if (at + Verifier::max_step > text_.readable) {
          copy.fill(0);
          copy_short<8>(bytes, text_.readable - at, copy.data());
          bytes = copy.data();
        }
      }
      std::uint64_t ends = 0;
      if constexpr (Words)
        ends = HWY_LIKELY(text_.is_mapped(at)) ? text_.ends_after(at)
                                               : unmapped_ends(finder_, text_, at);
      walk.node = walk.edge->source;
      look_up(walk, bytes, walk.node, walk.edge->step, ends, slots, edges);
    }
    std::uint64_t spelt = 0;
    std::uint64_t longer = 0;
    for (; alive != 0; alive &= alive - 1) {
      const std::size_t i = first_bit(alive);
      spelt |= spells_edge(walks_[i], walks_[i].node) << i;
      longer |= is_long(walks_[i]) << i;
    }
    return spelt & ~wrong_tails<false>(spelt & longer);
  }

  /// Moves these walks along their edges, and returns those that may go further.
  template <bool First>
  HWY_INLINE std::uint64_t advance(std::uint64_t spelt) {
    const std::size_t decided = text_.decided;
    std::uint64_t alive = 0;
    std::uint64_t found = found_;
    for (; spelt != 0; spelt &= spelt - 1) {
      const std::size_t i = first_bit(spelt);
      Walk& walk = walks_[i];
      const Edge& edge = *walk.edge;
      const std::uint32_t start = starts_[i];
      const std::uint32_t end = (First ? start : walk.at) + edge.size;
      if (HWY_UNLIKELY(end > decided)) continue;
      const std::uint32_t may_end = Words ? walk.ends >> ((edge.size - 1U) % 32) : 1;
      const std::uint32_t matches = may_end & (edge.pattern != no_pattern ? 1U : 0U);
      const std::uint32_t keep = First ? 0 : matches - 1;
      walk.length = First ? edge.size : (walk.length & keep) | ((end - start) & ~keep);
      walk.pattern = First ? edge.pattern : (walk.pattern & keep) | (edge.pattern & ~keep);
      walk.at = end;
      found |= std::uint64_t{matches} << i;
      alive |= std::uint64_t{edge.step != 0} << i;
    }
    found_ = found;
    return alive;
  }

  /// Compares the labels that are longer than an edge holds, and returns those that differ.
  template <bool First>
  HWY_INLINE std::uint64_t wrong_tails(std::uint64_t longer) {
    std::uint64_t wrong = 0;
    for (; longer != 0; longer &= longer - 1) {
      const std::size_t i = first_bit(longer);
      Walk& walk = walks_[i];
      const std::size_t at = First ? starts_[i] : walk.at;
      if (HWY_UNLIKELY(at + walk.edge->size > text_.decided)) {
        note_cut(starts_[i]);
        continue;
      }
      wrong |= std::uint64_t{!spells_rest(at + Verifier::max_step, *walk.edge)} << i;
      if constexpr (Words) {
        const std::size_t end = text_.start + at + walk.edge->size;
        walk.ends = (finder_.boundaries.allows(text_.window, end) & Boundaries::end) != 0 ? ~0U : 0;
      }
    }
    return wrong;
  }

  /// A start within max_step of the end needs no note, since that is within the finder's reach.
  HWY_INLINE void note_cut(std::size_t start) {
    if (start + finder_.longest <= text_.decided) return;
    stretch_.first_cut = std::min(stretch_.first_cut, stretch_.start + start);
  }

  static HWY_NOINLINE std::uint64_t unmapped_ends(const Finder& finder, const StretchText& text,
                                                  std::size_t at) {
    return text.boundaries_at(finder.boundaries, at).ends >> 1;
  }

  /// Compares the rest of a label, whose first max_step bytes are those before `at`.
  HWY_INLINE bool spells_rest(std::size_t at, const Edge& edge) {
    const std::uint8_t* const rest =
        bytes_of(finder_.patterns.bytes()) + edge.source + Verifier::max_step;
    const std::size_t size = edge.size - Verifier::max_step;
    stretch_.cost += tuning::compare_cost;
    if (!is_scalar && HWY_LIKELY(size <= lanes && at + lanes <= text_.readable)) {
      const Vec own = folded<Fold>(hn::LoadU(tag, rest));
      const Vec seen = folded<Fold>(hn::LoadU(tag, text_.at(at)));
      return bits_of(tag, hn::Ne(own, seen)) << (64 - size) == 0;
    }
    const std::size_t same = common_prefix(text_.at(at), text_.readable - at, rest, size);
    stretch_.cost += same * tuning::vector_compare_cost / std::max<std::size_t>(lanes, 8);
    return same == size;
  }

  /// The text has `readable` bytes, at least the `size` of the label, which is padded.
  static HWY_NOINLINE std::size_t common_prefix(const std::uint8_t* text, std::size_t readable,
                                                const std::uint8_t* label, std::size_t size) {
    const auto word = [](const std::uint8_t* at) {
      return Fold ? ascii_lower_word(load_word(at)) : load_word(at);
    };
    std::size_t same = 0;
    while (is_scalar && same + 8 <= size && word(text + same) == word(label + same)) {
      count_work();
      same += 8;
    }
    return same + common_length<Fold, false>({text + same, readable - same},
                                             {label + same, size - same + ByteList::padding},
                                             size - same);
  }

  const Finder& finder_;
  const StretchText& text_;
  Stretch& stretch_;
  const std::uint16_t* starts_ = nullptr;
  std::uint64_t found_ = 0;  // A bit for each walk that has met a pattern.
  std::array<Walk, 64> walks_;
};
