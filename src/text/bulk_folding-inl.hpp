// Folds the commonest changes many at a time; see TextKernels::fold_in_bulk. Part of kernels.cpp.

/// For the run of ASCII that starts here. Its old size is 0 if it is not a simple one.
HWY_INLINE Edit edit_for_run(const ChangeFilter& filter, const FoldJob& job, std::size_t start) {
  const std::uint8_t* const run = bytes_of(job.text) + start;
  const std::uint8_t* block = run;
  std::array<std::uint8_t, block_size> copy;
  if (HWY_UNLIKELY(start + block_size > job.text.size())) {
    copy_padded(run, job.text.size() - start, copy);
    block = copy.data();
  }
  const unsigned is_space = filter.spaces.count(*run);
  const std::uint64_t inside =
      members<Half::ascii>(is_space != 0 ? filter.spaces : filter.skipped, block);
  const std::size_t size = first_bit(~inside | std::uint64_t{1} << 63);
  const bool is_simple =
      start + size < job.size && run[size] < 0x80 && filter.ascii.count(run[size]) == 0;
  return {is_simple ? size : 0, is_space, ' '};
}

HWY_INLINE void apply_edits(std::span<const Edit> edits, const std::uint16_t* starts,
                            FoldJob& job) {
  const std::uint8_t* const text = bytes_of(job.text);
  auto* const window = reinterpret_cast<std::uint8_t*>(job.window);
  const std::uint64_t offset = job.offset;
  const std::size_t size = job.text.size();
  std::size_t read = job.read;
  std::size_t written = job.written;
  OffsetMap::Anchor* anchor = job.anchor;
  std::size_t anchored = anchor[-1].position;
  for (const Edit edit : edits) {
    const std::size_t run = *starts++ - read;
    if (HWY_LIKELY(run <= block_size && read + block_size <= size)) {
      HWY_UNROLL(4)
      for (std::size_t lane = 0; lane < block_size; lane += lanes)
        hn::StoreU(hn::LoadU(tag, text + read + lane), tag, window + written + lane);
    } else {
      std::memcpy(window + written, text + read, run);
    }
    store_word(window + written + run, edit.bytes());
    written += run + edit.new_size();
    read += run + edit.old_size();
    // Skipped bytes just after a letter overwrite that letter's anchor, which has their position.
    anchor -= written == anchored ? 1 : 0;
    const auto skipped =
        static_cast<std::uint16_t>(choose(edit.new_size() == 0, edit.old_size(), 0));
    *anchor = {static_cast<std::uint32_t>(written), skipped, false, offset + read};
    const bool shifts = edit.new_size() != edit.old_size();
    anchor += shifts ? 1 : 0;
    anchored = static_cast<std::size_t>(choose(shifts, written, anchored));
  }
  job.read = read;
  job.written = written;
  job.anchor = anchor;
}

std::size_t fold_in_bulk(const ChangeFilter& filter, const LetterTable& letters,
                         std::span<const std::uint16_t> starts, FoldJob& job) {
  const std::uint8_t* const text = bytes_of(job.text);
  const LetterTable::Slot* const slots = letters.slots.data();
  const bool has_letters = !letters.slots.empty();
  // All are looked up before any is applied, so that no load waits for the address of a store.
  std::array<Edit, FoldJob::max_changes> edits;
  std::size_t count = 0;
  for (; count < starts.size(); ++count) {
    count_work();
    const auto word = static_cast<std::uint32_t>(load_word<std::uint32_t>(text + starts[count]));
    if ((word & 0x80) == 0) {
      edits[count] = edit_for_run(filter, job, starts[count]);
      if (edits[count].old_size() == 0) break;
    } else {
      if (!has_letters) break;
      const LetterTable::Slot slot = slots[LetterTable::index_of(word)];
      if ((word ^ slot.spelling) << (16 - (word >> 2 & 8)) != 0) break;
      edits[count] = slot.edit;
    }
  }
  apply_edits({edits.data(), count}, starts.data(), job);
  return count;
}
