// Takes a group of candidates through the Verifier together. Part of kernels.cpp.
//
// Every candidate that is still alive makes one hop in each round. So no branch depends on one
// candidate's fate, and the processor waits for their cache misses all at once. Nor does the
// address of a store: processors that guard against speculation hold all later loads until it is
// known.

/// The text from the start of a stretch on. Positions count from there.
struct StretchText {
  /// Where the next whole word may end, from the bitmap. Requires that it covers both blocks.
  [[nodiscard]] HWY_INLINE std::size_t mapped_step(std::size_t at) const {
    const std::uint64_t ahead = load_word(ends.data() + (at + 1) / 8) >> ((at + 1) % 8);
    return 1 + first_bit(ahead | std::uint64_t{1} << (Verifier::max_step - 1));
  }

  [[nodiscard]] HWY_INLINE bool is_mapped(std::size_t at) const {
    return at < Stretch::max_blocks * block_size && ((mapped >> (at / block_size)) & 3) == 3;
  }

  const std::uint8_t* bytes;
  std::size_t readable;  ///< More than the text has, if it is padded.
  std::size_t decided;   ///< A match may end here, or before.
  std::string_view window;
  std::size_t start;         ///< In the window.
  std::uint64_t mapped = 0;  ///< A bit for each block of `ends` that is filled in.
  std::array<std::uint8_t, (Stretch::max_blocks + 2) * 8> ends;  ///< A bit for each position.
};

template <bool Fold, bool Words>
class Verification {
 public:
  HWY_INLINE Verification(const Finder& finder, const StretchText& text, Stretch& stretch)
      : finder_(finder),
        text_(text),
        bytes_(text.bytes),
        stretch_(stretch),
        hasher_(finder.verifier.hasher),
        buckets_(finder.verifier.buckets.data()),
        home_buckets_(finder.verifier.home_buckets),
        safe_end_(std::min(text.readable, text.decided)) {}

  /// Appends the hits of up to 64 candidates. Returns how many it has dealt with: all, or if the
  /// stretch has cost too much, at least one.
  HWY_INLINE std::size_t verify(std::span<const std::uint16_t> starts) {
    std::array<Walk, 64> walks;
    std::size_t size = starts.size();
    std::uint64_t alive = 0;
    std::uint64_t found = 0;
    for (std::size_t i = 0; i < size; ++i) {
      walks[i] = from_root(starts[i]);
      alive |= hash_edge(walks[i], starts[i]) << i;
    }
    std::size_t cost = stretch_.cost;
    for (std::size_t round = 0; alive != 0 && round < finder_.verifier.max_hops; ++round) {
      if (HWY_UNLIKELY(cost > tuning::max_stretch_cost)) {
        size = first_bit(alive) + 1;
        alive &= low_bits(size);
      }
      cost += static_cast<std::size_t>(std::popcount(alive)) * tuning::hop_cost;
      std::uint64_t going = 0;
      for (std::uint64_t rest = std::exchange(alive, 0); rest != 0; rest &= rest - 1) {
        const std::size_t i = first_bit(rest);
        going |= follow_edge(walks[i]) << i;
        found |= std::uint64_t{walks[i].best != no_pattern} << i;
      }
      for (; going != 0; going &= going - 1) {
        const std::size_t i = first_bit(going);
        alive |= hash_edge(walks[i], starts[i]) << i;
      }
    }
    found &= low_bits(size);
    if (finder_.patterns.total_size() > tuning::first_cache_bytes) {
      for (std::uint64_t rest = found; rest != 0; rest &= rest - 1) {
        prefetch(finder_.patterns[walks[first_bit(rest)].best].data());
      }
    }

    // Most last patterns match. Of the others, most have one before them that does.
    std::array<Hit, 64> hits;
    std::uint64_t matched = 0;
    std::uint64_t has_second = 0;
    for (std::uint64_t rest = found; rest != 0; rest &= rest - 1) {
      const std::size_t i = first_bit(rest);
      if (HWY_UNLIKELY(cost > tuning::max_stretch_cost && i != 0)) {
        size = i;
        break;
      }
      hits[i].pattern = walks[i].best;
      matched |= std::uint64_t{compare(starts[i], hits[i], cost)} << i;
      has_second |= std::uint64_t{walks[i].second != no_pattern} << i;
    }
    for (std::uint64_t rest = has_second & ~matched; rest != 0; rest &= rest - 1) {
      const std::size_t i = first_bit(rest);
      if (HWY_UNLIKELY(cost > tuning::max_stretch_cost && i != 0)) {
        size = i;
        break;
      }
      hits[i].pattern = walks[i].second;
      if (HWY_LIKELY(compare(starts[i], hits[i], cost)) ||
          verify_each_hop(starts[i], hits[i], cost)) {
        matched |= std::uint64_t{1} << i;
      }
    }

    std::size_t count = stretch_.count;
    const std::uint64_t first = stretch_.start;
    for (std::uint64_t rest = matched & low_bits(size); rest != 0; rest &= rest - 1) {
      const std::size_t i = first_bit(rest);
      stretch_.hits[count++] = {first + starts[i], hits[i].length, hits[i].pattern};
    }
    stretch_.count = static_cast<std::uint32_t>(count);
    stretch_.cost = cost;
    return size;
  }

 private:
  struct Walk {
    std::uint64_t hash;
    const Verifier::Bucket* bucket;
    std::size_t at;
    std::uint32_t step;
    std::uint32_t best;    // The last pattern that it has met, which may not match.
    std::uint32_t second;  // The one before.
  };

  [[nodiscard]] HWY_INLINE Walk from_root(std::size_t start) const {
    const Verifier::Node& top = finder_.verifier.root;
    return {hasher_.second, nullptr, start + top.skip, top.step, no_pattern, no_pattern};
  }

  HWY_INLINE void note_cut(std::size_t start) {
    stretch_.first_cut = std::min(stretch_.first_cut, stretch_.start + start);
  }

  [[nodiscard]] HWY_INLINE std::size_t step_of(const Walk& walk) const {
    if constexpr (!Words) return walk.step;
    if (HWY_LIKELY(text_.is_mapped(walk.at))) return text_.mapped_step(walk.at);
    return Verifier::word_step(finder_.boundaries, text_.window, text_.start + walk.at);
  }

  /// The first half of a hop, which starts to fetch the bucket. Returns 0 if the text ends too
  /// soon.
  HWY_INLINE std::uint64_t hash_edge(Walk& walk, std::size_t start) {
    count_work();
    const std::size_t step = step_of(walk);
    std::array<std::uint8_t, Verifier::max_step> copy;
    const bool is_near_end = walk.at + Verifier::max_step > safe_end_;
    if (HWY_UNLIKELY(is_near_end && walk.at + step > text_.decided)) {
      note_cut(start);
      return 0;
    }
    const std::uint8_t* bytes = bytes_ + walk.at;
    if (HWY_UNLIKELY(is_near_end && walk.at + Verifier::max_step > text_.readable)) {
      copy.fill(0);
      copy_short<8>(bytes, step, copy.data());
      bytes = copy.data();
    }
    walk.hash = hasher_(walk.hash, Verifier::key_at<Fold>(bytes, step), step);
    walk.at += step;
    walk.bucket = buckets_ + Verifier::bucket_of(walk.hash, home_buckets_);
    prefetch(walk.bucket);
    return 1;
  }

  /// Follows the edge that the text spells, if there is one. Returns 1 if the walk goes on.
  HWY_INLINE std::uint64_t follow_edge(Walk& walk) const {
    const Verifier::Node node = node_at(walk.bucket, walk.hash);
    const bool meets = node.pattern != no_pattern;
    walk.at += node.skip;
    walk.step = node.step;
    walk.second = static_cast<std::uint32_t>(choose(meets, walk.best, walk.second));
    walk.best = static_cast<std::uint32_t>(choose(meets, node.pattern, walk.best));
    return node.step != 0 ? 1 : 0;
  }

  /// One with no pattern and no edges, if there is no such edge.
  static HWY_INLINE const Verifier::Node& node_at(const Verifier::Bucket* bucket,
                                                  std::uint64_t hash) {
    static constexpr Verifier::Node none;
    const hn::CappedTag<std::uint32_t, 8> wide;
    const auto wanted = hn::Set(wide, Verifier::tag_of(hash));
    for (;; ++bucket) {
      // The last vector reads on into the nodes.
      const auto* const tags = reinterpret_cast<const std::uint32_t*>(bucket);
      std::uint64_t equal = 0;
      for (std::size_t at = 0; at < Verifier::bucket_size; at += hn::MaxLanes(wide)) {
        equal |= bits_of(wide, hn::Eq(hn::LoadU(wide, tags + at), wanted)) << at;
      }
      equal &= low_bits(Verifier::bucket_size);
      if (HWY_UNLIKELY((bucket->tags.back() & (equal == 0 ? 1 : 0)) != 0)) continue;
      const std::array choices = {
          &none, bucket->nodes.data() + first_bit(equal | 1U << Verifier::bucket_size)};
      return *choices[equal != 0 ? 1 : 0];
    }
  }

  /// The text has `readable` bytes, at least as many as the pattern, which is padded.
  static HWY_NOINLINE std::size_t common_prefix(const std::uint8_t* text, std::size_t readable,
                                                std::string_view pattern) {
    const auto word = [](const std::uint8_t* at) {
      return Fold ? ascii_lower_word(load_word(at)) : load_word(at);
    };
    std::size_t same = 0;
    while (is_scalar && same + 8 <= pattern.size() &&
           word(text + same) == word(bytes_of(pattern) + same)) {
      count_work();
      same += 8;
    }
    return same + common_length<Fold, false>(
                      {text + same, readable - same},
                      {bytes_of(pattern) + same, pattern.size() - same + ByteList::padding},
                      pattern.size() - same);
  }

  /// Sets the hit's length, and tells whether its pattern is there.
  HWY_INLINE bool compare(std::size_t start, Hit& hit, std::size_t& cost) {
    const std::string_view pattern = finder_.patterns[hit.pattern];
    const std::size_t end = start + pattern.size();
    hit.length = static_cast<std::uint32_t>(pattern.size());
    if (HWY_UNLIKELY(end > text_.decided)) {
      note_cut(start);
      return false;
    }
    bool equal = false;
    if (!is_scalar && HWY_LIKELY(pattern.size() <= lanes && start + lanes <= text_.readable)) {
      count_work();
      const Vec own = folded<Fold>(hn::LoadU(tag, bytes_of(pattern)));
      const Vec seen = folded<Fold>(hn::LoadU(tag, bytes_ + start));
      equal = bits_of(tag, hn::Ne(own, seen)) << (64 - pattern.size()) == 0;
    } else {
      const std::size_t same = common_prefix(bytes_ + start, text_.readable - start, pattern);
      cost += same * tuning::vector_compare_cost / std::max<std::size_t>(lanes, 8);
      equal = same == pattern.size();
    }
    cost += tuning::compare_cost;
    if constexpr (!Words) return equal;
    const bool ends =
        HWY_LIKELY(text_.is_mapped(end))
            ? ((text_.ends[end / 8] >> (end % 8)) & 1) != 0
            : (finder_.boundaries.allows(text_.window, text_.start + end) & Boundaries::end) != 0;
    return equal & ends;
  }

  /// For the rare walk whose last two patterns both fail: compares each that it meets.
  HWY_NOINLINE bool verify_each_hop(std::size_t start, Hit& longest, std::size_t& cost) {
    bool found = false;
    Walk walk = from_root(start);
    for (std::size_t hops = finder_.verifier.max_hops; hops != 0; --hops) {
      walk.best = no_pattern;
      const bool goes_on = hash_edge(walk, start) != 0 && follow_edge(walk) != 0;
      cost += tuning::hop_cost;
      Hit hit = {0, 0, walk.best};
      if (walk.best != no_pattern && compare(start, hit, cost)) {
        longest = hit;
        found = true;
      }
      if (!goes_on) break;
    }
    return found;
  }

  const Finder& finder_;
  const StretchText& text_;
  const std::uint8_t* const bytes_;
  Stretch& stretch_;
  const Verifier::Hasher hasher_;
  const Verifier::Bucket* const buckets_;
  const std::size_t home_buckets_;
  const std::size_t safe_end_;  // A key that ends by here is neither cut short nor unreadable.
};
