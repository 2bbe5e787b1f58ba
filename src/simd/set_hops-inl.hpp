// Takes a group of windows through the HopTable together. Part of set_kernels.cpp.
//
// Every window that is still alive makes one hop in each round. So no branch depends on one
// window's fate, and no store's address does.

/// The text from the start of a stretch on.
struct Stretch {
  const std::uint8_t* bytes;
  std::size_t size;
  std::size_t readable;  ///< More than `size` in a padded copy.
  bool more;             ///< Whether further text may follow.
};

/// A bit for each window that passes the start filter, or lies too near the end to tell.
HWY_INLINE std::uint64_t pass_starts(const StartFilter& starts, const Stretch& text,
                                     std::span<const std::uint16_t> windows) {
  const std::size_t known = text.more ? text.size : text.readable;
  std::uint64_t passed = 0;
  std::size_t index = windows.size();
  for (; index != 0 && windows[index - 1] + StartFilter::reach > known; --index)
    passed = 2 * passed + 1;
  while (index-- != 0) passed = 2 * passed + starts.may_match(text.bytes + windows[index]);
  return passed;
}

/// Appends to the candidates in `ahead` those of up to 64 windows where a pattern starts, or may.
/// Returns the number of hops, with a look at the start filter as a third of one.
template <bool Fold>
HWY_INLINE std::size_t hop_through(const SetFilter& filter, const Stretch& text,
                                   std::span<const std::uint16_t> windows, Lookahead& ahead) {
  const std::uint64_t passed = pass_starts(filter.starts, text, windows);
  std::size_t total = windows.size() / 3;
  if (passed == 0) return total;

  using Hop = HopTable::Hop;
  const HopTable& table = filter.hops;
  const Hop* const hops = table.hops.data();
  const std::uint64_t* const multipliers = table.multipliers.data();
  const unsigned bucket_shift = table.bucket_shift;
  const unsigned slot_shift = table.slot_shift;
  const auto start_slot = static_cast<std::uint32_t>(table.start_slot());
  // A hop that starts before this can neither read too far nor be cut short.
  const std::size_t safe_end = text.size - std::min(text.size, HopTable::max_step - 1);

  std::array<std::uint32_t, 64> slots;
  // Moves a window along the edge that the text spells, if any, and says whether it goes on.
  const auto hop = [&](std::size_t index) HWY_ATTR {
    count_work();
    const std::uint32_t slot = slots[index];
    const Hop& from = hops[slot];
    const std::size_t at = std::size_t{windows[index]} + from.depth;
    if (HWY_UNLIKELY(at >= safe_end)) {
      const bool cut = at + from.step > text.size;
      if (cut || at + HopTable::max_step > text.readable) {
        slots[index] = cut && !text.more ? slot : start_slot + 1;
        return std::uint64_t{0};
      }
    }
    const HopTable::Key key = HopTable::key_at<Fold>(text.bytes + at, from.step);
    const std::uint64_t hash = HopTable::hash_of(from, key);
    const auto next =
        static_cast<std::uint32_t>(hash * multipliers[hash >> bucket_shift] >> slot_shift);
    const Hop& to = hops[next];
    const std::uint32_t equal =
        ((to.hash ^ hash) | (to.key[0] ^ key[0]) | (to.key[1] ^ key[1])) == 0;
    slots[index] = slot ^ ((slot ^ next) & (0 - equal));
    return std::uint64_t{equal & (to.step != 0 ? 1U : 0U)};
  };

  std::uint64_t alive = hops[start_slot].step != 0 ? passed : 0;
  slots.fill(start_slot);
  while (alive != 0) {
    total += static_cast<std::size_t>(std::popcount(alive));
    for (std::uint64_t rest = std::exchange(alive, 0); rest != 0; rest &= rest - 1) {
      const std::size_t index = first_bit(rest);
      alive |= hop(index) << index;
    }
  }

  std::size_t count = ahead.count;
  for (std::uint64_t rest = passed; rest != 0; rest &= rest - 1) {
    const std::size_t index = first_bit(rest);
    const Hop& last = hops[slots[index]];
    const std::uint32_t pattern = last.pattern;
    ahead.words[2 * count] = windows[index] | std::uint32_t{last.length} << 16;
    ahead.words[2 * count + 1] = pattern;
    count += pattern != no_pattern ? 1 : 0;
  }
  ahead.count = static_cast<std::uint32_t>(count);
  return total;
}
