// Filters one stretch of text for a set: marks windows, lists them, and hops through them.
// Part of set_kernels.cpp.

/// In cycles, with its share of listing the window.
constexpr std::size_t hop_cost = 18;

constexpr std::size_t tail_size = SetFilter::short_size;
static_assert(tail_size == 2 * block_size);
static_assert(filtered_length + 16 <= tail_size - block_size, "else a block may fit neither way");

/// Stores the index of each set bit, and may write three entries more. Returns how many.
HWY_INLINE std::size_t list_windows(std::span<const std::uint64_t> marks, std::uint16_t* windows) {
  const hn::ScalableTag<std::uint64_t> wide;
  std::uint64_t occupied = 0;
  const std::size_t rest = marks.size() % hn::MaxLanes(wide);
  for (std::size_t i = 0; i < rest; ++i) occupied |= std::uint64_t{marks[i] != 0} << i;
  for (std::size_t i = rest; i < marks.size(); i += hn::MaxLanes(wide)) {
    occupied |= bits_of(wide, hn::Ne(hn::LoadU(wide, &marks[i]), hn::Zero(wide))) << i;
  }
  std::size_t count = 0;
  for (; occupied != 0; occupied &= occupied - 1) {
    const std::size_t block = first_bit(occupied);
    std::uint64_t bits = marks[block];
    std::uint16_t* next = windows + count;
    count += static_cast<std::size_t>(std::popcount(bits));
    do {
      HWY_UNROLL(4)
      for (std::size_t k = 0; k < 4; ++k, bits &= bits - 1) {
        *next++ = static_cast<std::uint16_t>(block * block_size + first_bit(bits));
      }
    } while (bits != 0);
  }
  return count;
}

/// Moves the end of the stretch back if it stops early. Returns the cost.
template <bool Fold>
HWY_NOINLINE std::size_t check_marks(const SetFilter& filter, const Stretch& text,
                                     std::span<const std::uint64_t> marks, std::size_t wanted,
                                     Lookahead& ahead) {
  std::array<std::uint16_t, SetFilter::max_blocks * block_size + 3> windows;
  const std::size_t count = list_windows(marks, windows.data());
  wanted = std::min(wanted, SetFilter::max_candidates - 64);
  std::size_t hops = 0;
  for (std::size_t done = 0, group = wanted < 8 ? 2 : 64; done < count;) {
    if (ahead.count >= wanted) {
      ahead.end = ahead.start + windows[done];
      break;
    }
    const std::size_t size = std::min(group, count - done);
    hops += hop_through<Fold>(filter, text, {windows.data() + done, size}, ahead);
    done += size;
    group = std::min<std::size_t>(2 * group, 64);
  }
  return hops * hop_cost;
}

/// Hops pay for many windows at once; for one, a walk down the trie ends sooner. So the trie gets
/// the few windows of a short stretch, and the first ones of a search that wants a single match.
HWY_INLINE bool walking_pays(std::span<const std::uint64_t> marks, std::size_t wanted,
                             const Lookahead& ahead) {
  if (wanted == 1) return ahead.blocks <= 8;
  return marks.size() == 1 && std::popcount(marks[0]) <= 2;
}

/// Queues a few windows as `unsure`, and moves the end of the stretch back to the next.
HWY_INLINE void queue_for_walking(const SetFilter& filter, const Stretch& text,
                                  std::span<const std::uint64_t> marks, Lookahead& ahead) {
  constexpr std::size_t most = 3;
  const std::size_t known = text.more ? text.size : text.readable;
  std::size_t count = 0;
  for (std::size_t block = 0; block < marks.size(); ++block) {
    for (std::uint64_t bits = marks[block]; bits != 0; bits &= bits - 1) {
      count_work();
      const std::size_t window = block * block_size + first_bit(bits);
      if (count == most) {
        ahead.end = ahead.start + window;
        ahead.count = most;
        return;
      }
      ahead.words[2 * count] = static_cast<std::uint32_t>(window);
      ahead.words[2 * count + 1] = unsure;
      const bool near_end = window + StartFilter::reach > known;
      count += near_end ? 1 : filter.starts.may_match(text.bytes + window);
    }
  }
  ahead.count = static_cast<std::uint32_t>(count);
}

HWY_INLINE void mark_bands(const SetFilter& filter, const std::uint8_t* text,
                           std::span<std::uint64_t> marks) {
  count_work(marks.size());
  for (const NibbleFilter& nibbles : filter.nibbles) mark(nibbles, text, marks);
  for (const GramSampler& sampler : filter.samplers) {
    filter.fold ? mark<true>(sampler, text, marks) : mark<false>(sampler, text, marks);
  }
}

HWY_INLINE std::size_t check_marks(const SetFilter& filter, const Stretch& text,
                                   std::span<const std::uint64_t> marks, std::size_t wanted,
                                   Lookahead& ahead) {
  if (walking_pays(marks, wanted, ahead)) {
    queue_for_walking(filter, text, marks, ahead);
    return 0;
  }
  return filter.fold ? check_marks<true>(filter, text, marks, wanted, ahead)
                     : check_marks<false>(filter, text, marks, wanted, ahead);
}

/// Up to four pieces that overlap as they must, since a call would cost as much as the search.
template <std::size_t Width = 32>
HWY_INLINE void copy_short(const std::uint8_t* from, std::size_t size, std::uint8_t* to) {
  if (size < Width) {
    if constexpr (Width > 1) copy_short<Width / 2>(from, size, to);
    return;
  }
  const auto copy = [=](std::size_t at) { std::memcpy(to + at, from + at, Width); };
  copy(0);
  if (size > 2 * Width) {
    copy(Width);
    copy(size - 2 * Width);
  }
  copy(size - Width);
}

/// The end of a text is filtered in a padded copy. Requires that it fits the blocks.
template <std::size_t Blocks>
HWY_INLINE std::size_t filter_tail(const SetFilter& filter, const std::uint8_t* bytes,
                                   std::size_t size, bool more, std::size_t wanted,
                                   Lookahead& ahead) {
  alignas(64) std::array<std::uint8_t, (Blocks + 1) * block_size> copy;
  HWY_UNROLL(12)
  for (std::size_t at = 0; at < copy.size(); at += lanes) hn::Store(hn::Zero(tag), tag, &copy[at]);
  copy_short(bytes, size, copy.data());

  std::array<std::uint64_t, Blocks> marks{};
  mark_bands(filter, copy.data(), marks);
  const std::size_t windows = more ? size : size - std::min(size, filter.shortest - 1);
  // The filters cannot judge a window if they read bytes that are still to come.
  const std::size_t judged = size - std::min(size, filter.reach);
  std::uint64_t any = 0;
  for (std::size_t block = 0; block < Blocks; ++block) {
    const auto before = [block](std::size_t end) {
      return low_bits(end - std::min(end, block * block_size));
    };
    any |= marks[block] = (marks[block] | (more ? ~before(judged) : 0)) & before(windows);
  }
  if (any == 0) return 0;
  return check_marks(filter, {copy.data(), size, copy.size(), more}, marks, wanted, ahead);
}

void filter_short(const SetFilter& filter, std::string_view text, std::size_t wanted,
                  Lookahead& ahead) {
  if (text.size() <= block_size) {
    filter_tail<1>(filter, bytes_of(text), text.size(), false, wanted, ahead);
  } else {
    filter_tail<2>(filter, bytes_of(text), text.size(), false, wanted, ahead);
  }
}

std::size_t filter_stretch(const SetFilter& filter, std::string_view text, std::size_t from,
                           bool more, std::size_t wanted, Lookahead& ahead) {
  const std::uint8_t* const bytes = bytes_of(text) + from;
  const std::size_t size = text.size() - from;
  // Stretches start short and double, so a search that stops early has paid for little more.
  const std::size_t most = std::max(ahead.blocks, 1U);
  const bool crowded = ahead.count > SetFilter::max_candidates / 2;
  ahead.blocks = std::min(static_cast<std::uint32_t>(crowded ? most - most / 4 : 2 * most),
                          SetFilter::max_blocks);
  ahead.next = ahead.count = 0;
  ahead.start = from;
  if (size <= tail_size) {
    ahead.end = text.size();
    return size <= block_size ? filter_tail<1>(filter, bytes, size, more, wanted, ahead)
                              : filter_tail<2>(filter, bytes, size, more, wanted, ahead);
  }
  std::array<std::uint64_t, SetFilter::max_blocks> storage;
  const std::span marks(storage.data(), std::min(most, (size - filter.reach) / block_size));
  std::fill(marks.begin(), marks.end(), 0);
  mark_bands(filter, bytes, marks);
  ahead.end = from + marks.size() * block_size;
  return check_marks(filter, {bytes, size, size, more}, marks, wanted, ahead);
}
