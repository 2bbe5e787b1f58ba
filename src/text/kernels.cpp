// Compiles the kernels that read text for folding, once per instruction set.
#include "text/kernels.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "base/ascii.hpp"
#include "base/words.hpp"
#include "base/work.hpp"
#include "simd/backend.hpp"
#include "simd/targets.hpp"
#include "text/case_probes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "text/kernels.cpp"
// clang-format off: each of these builds on those before it.
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pawl::detail::HWY_NAMESPACE {
namespace {
#include "simd/lanes-inl.hpp"
#include "simd/byte_class-inl.hpp"
#include "simd/bit_lists-inl.hpp"
#include "text/case_probes-inl.hpp"
// clang-format on

HWY_INLINE std::uint64_t spaces_in(const std::uint8_t* block) {
  std::uint64_t bits = 0;
  HWY_UNROLL(4)
  for (std::size_t lane = 0; lane < block_size; lane += lanes) {
    bits |= bits_of(tag, hn::Eq(hn::LoadU(tag, block + lane), hn::Set(tag, ' '))) << lane;
  }
  return bits;
}

/// The bytes of the next block that complete a character which starts in this one.
struct Overhang {
  std::uint64_t second = 0;
  std::uint64_t third = 0;
};

/// Reads a block and one byte.
HWY_INLINE std::uint64_t changes_in(const ChangeFilter& filter, const std::uint8_t* block,
                                    Overhang& overhang) {
  count_work();
  std::uint64_t bits = high_bytes(block);
  if (filter.all_high) {
    // Whoever reads a lead byte also reads the continuation bytes after it.
    const std::uint64_t continuations = high_bytes<0xc0>(block);
    const std::uint64_t leads = bits & ~continuations;
    const std::uint64_t long_leads = bits & ~high_bytes<0xe0>(block);
    const std::uint64_t second = (leads << 1 | overhang.second) & continuations;
    const std::uint64_t third =
        (long_leads << 2 | overhang.third) & (second << 1 | 1) & continuations;
    overhang = {leads >> 63, long_leads >> 62 & (second >> 63 | 2)};
    bits &= ~(second | third);
  } else if (bits != 0) {
    bits = 0;
    for (const auto& [first, second] : filter.pairs) {
      const std::uint64_t leads = members<Half::high>(first, block);
      if (leads != 0) bits |= leads & members<Half::high>(second, block + 1);
    }
  }
  if (filter.any_ascii) bits |= members<Half::ascii>(filter.ascii, block);
  if (filter.double_spaces) bits |= spaces_in(block) & spaces_in(block + 1);
  return bits;
}

/// Requires at least a vector.
HWY_INLINE bool is_all_ascii(const std::uint8_t* text, std::size_t size) {
  constexpr std::size_t group = 4 * block_size;
  const auto is_ascii = [](Vec bytes) HWY_ATTR {
    return zero_bits(hn::And(bytes, hn::Set(tag, 0x80))) == low_bits(lanes);
  };
  std::size_t at = 0;
  for (; at + group <= size; at += group) {
    count_work();
    Vec any = hn::Zero(tag);
    HWY_UNROLL(8)
    for (std::size_t lane = 0; lane < group; lane += lanes)
      any = hn::Or(any, hn::LoadU(tag, text + at + lane));
    if (!is_ascii(any)) return false;
  }
  Vec any = hn::LoadU(tag, text + size - lanes);
  for (; at + lanes < size; at += lanes) any = hn::Or(any, hn::LoadU(tag, text + at));
  return is_ascii(any);
}

HWY_NOINLINE std::size_t list_changes(const ChangeFilter& filter, const std::uint8_t* text,
                                      std::size_t size, std::size_t readable,
                                      std::uint16_t* starts) {
  std::array<std::uint64_t, 64> changes;
  std::uint64_t blocks = 0;
  Overhang overhang;
  std::size_t index = 0;
  for (; (index + 1) * block_size <= std::min(size, readable - 1); ++index) {
    changes[index] = changes_in(filter, text + index * block_size, overhang);
    blocks |= std::uint64_t{changes[index] != 0} << index;
  }
  const std::size_t at = index * block_size;
  if (at != size) {
    alignas(64) std::array<std::uint8_t, 2 * block_size> copy;
    copy_padded(text + at, std::min(readable - at, block_size + 1), copy);
    changes[index] = changes_in(filter, copy.data(), overhang) & low_bits(size - at);
    blocks |= std::uint64_t{changes[index] != 0} << index;
  }
  if (starts == nullptr) return blocks != 0 ? 1 : 0;
  return list_positions(changes.data(), blocks, starts);
}

std::size_t find_changes(const ChangeFilter& filter, const std::uint8_t* text, std::size_t size,
                         std::size_t readable, std::uint16_t* starts) {
  if (!filter.any_ascii && !filter.double_spaces && size >= lanes && is_all_ascii(text, size))
    return 0;
  return list_changes(filter, text, size, readable, starts);
}

std::size_t fold_letters(const LetterTable& table, std::span<const std::uint16_t> starts,
                         LetterJob& job) {
  const std::uint8_t* const text = bytes_of(job.text);
  const LetterTable::Slot* const slots = table.slots.data();
  // All are looked up before any is written, so that no load waits for the address of a store.
  std::array<std::uint32_t, LetterJob::max_letters> letters;
  std::size_t count = 0;
  for (; count < starts.size(); ++count) {
    count_work();
    const auto word = static_cast<std::uint32_t>(load_word<std::uint32_t>(text + starts[count]));
    const LetterTable::Slot slot = slots[LetterTable::index_of(word)];
    if ((word ^ slot.spelling) << (16 - (word >> 2 & 8)) != 0) break;
    letters[count] = slot.folded;
  }

  auto* const window = reinterpret_cast<std::uint8_t*>(job.window);
  const std::uint64_t offset = job.offset;
  const std::size_t size = job.text.size();
  std::size_t read = job.read;
  std::size_t written = job.written;
  OffsetMap::Anchor* anchor = job.anchor;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t start = starts[i];
    const std::uint32_t folded = letters[i];
    const std::size_t length = LetterTable::spelt_size(folded);
    const std::size_t run = start - read;
    if (HWY_LIKELY(run <= block_size && read + block_size <= size)) {
      HWY_UNROLL(4)
      for (std::size_t lane = 0; lane < block_size; lane += lanes)
        hn::StoreU(hn::LoadU(tag, text + read + lane), tag, window + written + lane);
    } else {
      std::memcpy(window + written, text + read, run);
    }
    store_word(window + written + run, folded);
    written += run + LetterTable::folded_size(folded);
    read = start + length;
    *anchor = {static_cast<std::uint32_t>(written), 0, false, offset + read};
    anchor += LetterTable::folded_size(folded) != length ? 1 : 0;
  }
  job.read = read;
  job.written = written;
  job.anchor = anchor;
  return count;
}

constexpr TextKernels kernels = {find_changes, fold_letters, probe_kernel};

}  // namespace
}  // namespace pawl::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "simd/dispatch.hpp"

namespace pawl::detail {
const TextKernels& text_kernels() noexcept { return PAWL_ACTIVE_KERNELS(TextKernels, kernels); }
}  // namespace pawl::detail
#endif
