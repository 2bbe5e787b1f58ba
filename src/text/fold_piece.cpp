// The fast paths of FoldedText: text that stays as it is, simple gaps, and letters that fold to
// one.
#include <algorithm>
#include <cstring>

#include "base/words.hpp"
#include "base/work.hpp"
#include "simd/backend.hpp"
#include "text/boundaries.hpp"
#include "text/folded_text.hpp"

namespace pawl::detail {
namespace {

/// A run of text up to this size is copied by moves of a fixed size.
constexpr std::size_t short_run = 32;

}  // namespace

/// Copies the runs of text that stay as they are, and reads the characters between them.
std::size_t FoldedText::fold_piece(std::string_view text, std::size_t size) noexcept {
  if (size == 0) return 0;
  std::array<std::uint64_t, Folding::piece_size / block_size> changes;
  std::uint64_t blocks = folding_.find_changes(text, size, changes.data());
  const bool utf8 = folding_.reads_utf8();
  const std::uint64_t origin = now_.counts.offset;
  std::size_t at = 0;

  // Each of these returns false if the window is full. The rest of the piece has to fit as it is.
  const auto fits = [&] {
    return size_ + (size - at) + reserved_bytes <= bytes_.size() && map_.room() > reserved_anchors;
  };
  const auto read_until_settled = [&] {
    do {
      if (!has_room()) return false;
      const auto [code, length] = read_character(text, at, utf8);
      now_.counts.offset = origin + at;
      read(code, length);
      at += length;
    } while (at < size && (!is_settled() || unicode::is_continuation(text[at])));
    return at >= size || fits();
  };
  const auto copy_up_to = [&](std::size_t end) {
    if (end - at <= short_run && at + short_run <= text.size()) {
      std::memcpy(&bytes_[size_], &text[at], short_run);
    } else {
      std::memcpy(&bytes_[size_], text.data() + at, end - at);
    }
    size_ += end - at;
    at = end;
  };

  bool going = is_settled() || read_until_settled();
  for (; going && blocks != 0; blocks &= blocks - 1) {
    const std::size_t block = first_bit(blocks) * block_size;
    std::uint64_t bits = changes[block / block_size];
    while (going && (bits &= ~low_bits(at - std::min(at, block))) != 0) {
      if (block + first_bit(bits) - at >= short_run) copy_up_to(block + first_bit(bits));
      if (bytes_of(text)[block + first_bit(bits)] >= 0x80 &&
          block + 2 * block_size <= text.size() && map_.room() > block_size + reserved_anchors) {
        now_.counts.offset = origin;
        at = fold_letters(text, at, block, bits);
        going = fits();
        if (bits == 0 || !going) break;
      }
      copy_up_to(block + first_bit(bits));
      const std::size_t run = fold_gap({text.data() + at, size - at}, origin + at);
      at += run;
      going = run != 0 ? map_.room() > reserved_anchors : read_until_settled();
    }
  }
  if (going && at < size) copy_up_to(size);
  now_.counts.offset = origin + at;
  return at;
}

/// Takes a run of ASCII white space, or of skipped ASCII, that a plain ASCII character follows.
/// Most gaps are such. Returns its size, or 0 for any other text. `offset` is that of the text.
std::size_t FoldedText::fold_gap(std::string_view text, std::uint64_t offset) noexcept {
  const Folding::Entry* const ascii = &folding_.entry(0);
  const auto kind_at = [&](std::size_t at) {
    return at < text.size() && bytes_of(text)[at] < 0x80 ? ascii[bytes_of(text)[at]].kind
                                                         : Kind::complex;
  };
  const Kind kind = kind_at(0);
  if (kind != Kind::space && kind != Kind::skipped) return 0;
  std::size_t size = 1;
  if (kind == Kind::space && text.size() > 8) {
    size += first_bit((load_word(bytes_of(text) + 1) ^ ' ' * 0x0101010101010101U) | std::uint64_t{1}
                                                                                        << 63) /
            8;
  }
  while (size < Folding::max_run - 1 && kind_at(size) == kind) ++size;
  if (kind_at(size) != Kind::same) return 0;
  count_work(1 + size / 8);
  if (kind == Kind::skipped) {
    begin_unit(offset + size, static_cast<std::uint32_t>(size));
    return size;
  }
  size_ -= ends_in_space() ? 1U : 0U;
  bytes_[size_++] = ' ';
  end_unit(offset + size);
  sealed_ = size_;
  return size;
}

/// Takes the changes of one block for as long as they are letters of two or three bytes that fold
/// to one character, as most are. Which of those they are costs no branch. Returns the new `at`,
/// and leaves in `changes` what it has not taken. `at` counts from the offset in `now_`.
std::size_t FoldedText::fold_letters(std::string_view text, std::size_t at, std::size_t block,
                                     std::uint64_t& changes) noexcept {
  if (!folding_.reads_utf8()) return at;
  struct Letter {
    std::array<char, 4> bytes;
    std::uint8_t size;
    std::uint8_t length;  // In the text.
    std::uint8_t index;
  };
  // All are looked up before any is written, so that no load waits for the address of a store.
  std::array<Letter, block_size / 2> letters;
  const std::uint8_t* const in = bytes_of(text);
  const Folding::Entries entries = folding_.entries();
  std::size_t count = 0;
  char32_t last_code = 0;
  std::uint64_t bits = changes;
  for (; bits != 0; bits &= bits - 1) {
    const std::size_t index = first_bit(bits);
    const auto word = static_cast<std::uint32_t>(load_word<std::uint32_t>(in + block + index));
    const std::uint32_t is_long = word >> 5 & 1;
    const std::uint32_t code =
        ((word & 0x1f) << 12 | (word >> 2 & 0xfc0) | (word >> 16 & 0x3f)) >> (6 - 6 * is_long);
    const bool valid = ((word & (0xc0e0 + is_long * 0xc00010)) == 0x80c0 + is_long * 0x800020) &
                       (code >= 0x80 + is_long * 0x780) & (code >> 11 != 0xd800 >> 11);
    const Folding::Entry& entry = entries[code];
    if (!valid | (entry.kind > Kind::mapped)) break;
    count_work();
    const auto length = static_cast<std::uint8_t>(2 + is_long);
    const bool mapped = entry.kind == Kind::mapped;
    Letter& letter = letters[count++];
    std::memcpy(letter.bytes.data(),
                mapped ? static_cast<const void*>(entry.bytes.data()) : in + block + index, 4);
    letter.size = static_cast<std::uint8_t>(choose(mapped, entry.size, length));
    letter.length = length;
    letter.index = static_cast<std::uint8_t>(index);
    last_code = code;
  }
  if (count == 0) return at;

  char* const out = bytes_.data();
  const std::uint64_t origin = now_.counts.offset;
  OffsetMap::Anchor* anchor = map_.next();
  std::size_t size = size_;
  for (const Letter& letter : std::span(letters).first(count)) {
    const std::size_t run = block + letter.index - at;
    const std::array<char, 4> folded = letter.bytes;
    const std::size_t end = size + run + letter.size;
    const std::size_t step = letter.size != letter.length ? 1 : 0;
    const std::uint8_t* const from = in + at;
    at += run + letter.length;
    std::memcpy(out + size, from, short_run);
    if (run > short_run) std::memcpy(out + size + short_run, from + short_run, block_size);
    std::memcpy(out + size + run, folded.data(), folded.size());
    *anchor = {static_cast<std::uint32_t>(size = end), 0, false, origin + at};
    anchor += step;
  }
  changes = bits;
  map_.fill_to(anchor);
  changed_code_ = last_code;
  changed_start_ = size - letters[count - 1].size;
  changed_end_ = size_ = size;
  return at;
}

}  // namespace pawl::detail
