// The kernels for a compiled pattern. Part of kernels.cpp.

template <bool Fold, bool Backward = false>
HWY_NOINLINE std::size_t fetch(const CompiledPattern& pattern, std::string_view text,
                               Overlap overlap, PatternCursor& cursor,
                               std::span<std::size_t> room) {
  const StoreSink empty = {room.data(), room.data() + room.size(), pattern.size};
  const StoreSink sink =
      Search<Fold, Backward, StoreSink>(pattern, text, overlap, empty).run(cursor);
  return room.size() - sink.room();
}

template <bool Fold, bool Backward>
HWY_NOINLINE std::size_t find_by_engine(const CompiledPattern& pattern, std::string_view text,
                                        std::size_t from) {
  PatternCursor cursor;
  cursor.position = from;
  std::size_t offset = npos;
  fetch<Fold, Backward>(pattern, text, Overlap::yes, cursor, {&offset, 1});
  return offset;
}

template <bool Fold, bool Backward = false>
std::size_t find(const CompiledPattern& pattern, std::string_view text, std::size_t from) {
  if (text.size() < pattern.size) return npos;
  const FirstProbes& probes = (Backward ? pattern.backward : pattern.forward).first_probes;
  NaiveSearch<Fold, Backward> naive({View<Backward>::of(text),
                                     padded_view<Backward>(pattern),
                                     pattern.size,
                                     {probes[0], probes[1], probes[2]}},
                                    tuning::naive_find_budget);
  if (naive.advance(from)) return from;
  return naive.is_whole(from) ? find_by_engine<Fold, Backward>(pattern, text, from) : npos;
}

template <bool Fold>
std::size_t rfind(const CompiledPattern& pattern, std::string_view text) {
  const std::size_t from_end = find<Fold, true>(pattern, text, 0);
  return from_end == npos ? npos : text.size() - from_end - pattern.size;
}

/// Counting lines is common enough for a loop that stores no candidates.
template <bool Fold>
HWY_INLINE std::size_t count_byte(std::uint8_t byte, std::string_view text) {
  const Probe<Fold> probe(byte);
  const std::uint8_t* const bytes = bytes_of(text);
  const std::size_t rest = text.size() % lanes;
  std::size_t total = 0;
  for (std::size_t at = 0; at < text.size() - rest; at += lanes) {
    count_work();
    total +=
        hn::CountTrue(tag, hn::Eq(probe.difference(hn::LoadU(tag, bytes + at)), hn::Zero(tag)));
  }
  if (rest == 0) return total;
  const Vec last = probe.difference(load_partial(bytes + text.size() - rest, rest));
  return total + static_cast<std::size_t>(std::popcount(zero_bits(last) & low_bits(rest)));
}

template <bool Fold>
std::size_t count(const CompiledPattern& pattern, std::string_view text, Overlap overlap) {
  if (pattern.size == 1) return count_byte<Fold>(*pattern.bytes(), text);
  PatternCursor cursor;
  return Search<Fold, false, CountSink>(pattern, text, overlap, {}).run(cursor).total;
}

template <bool Fold>
HWY_NOINLINE std::size_t feed_engine(const CompiledPattern& pattern, std::string_view chunk,
                                     StreamCursor& cursor, std::uint64_t base,
                                     const OnMatch& on_match) {
  cursor.position = 0;
  Search<Fold, false, StreamSink>(pattern, chunk, cursor.overlap, {&on_match, base, pattern.size})
      .run(cursor);
  return cursor.position;
}

/// Updates the state without running KMP, or returns false. That works for most chunks of up to a
/// block: their first byte ends any partial match, and their only candidates are in the last few
/// bytes, which filter_edge has compared in full.
template <bool Fold>
HWY_INLINE bool pass_over(const CompiledPattern& pattern, std::string_view chunk,
                          std::size_t& matched) {
  const View<false> text = View<false>::of(chunk);
  const bool differs = folded<Fold>(text[0]) != pattern.bytes()[matched];
  // Written without && and ||, since whether a match is under way is hard to predict.
  const std::size_t goes_on =
      matched * (std::size_t{!differs} | (pattern.forward.failure[matched] > 0));
  std::size_t start = 0;
  const Block block = filter_edge<Fold>(text, padded_view<false>(pattern), pattern.size, start);
  const std::size_t longest = text.size - std::min(text.size, first_bit(block.bits));
  if ((goes_on | std::size_t{longest > std::min(edge_probes, pattern.size - 1)}) != 0) return false;
  matched = longest;
  return true;
}

template <bool Fold>
std::size_t feed(const CompiledPattern& pattern, std::string_view chunk, StreamCursor& cursor,
                 std::uint64_t base, const OnMatch& on_match) {
  if (!chunk.empty() && chunk.size() <= block_size &&
      pass_over<Fold>(pattern, chunk, cursor.matched)) {
    return chunk.size();
  }
  return feed_engine<Fold>(pattern, chunk, cursor, base, on_match);
}
