// The fast paths of FoldedText: text that stays as it is, simple gaps, and letters that fold to
// one.
#include <algorithm>
#include <cstring>

#include "base/words.hpp"
#include "base/work.hpp"
#include "text/boundaries.hpp"
#include "text/folded_text.hpp"

namespace pawl::detail {
namespace {

/// A run of text up to this size is copied by moves of a fixed size.
constexpr std::size_t short_run = 32;

}  // namespace

std::size_t FoldedText::fold_piece(std::string_view text, std::size_t size) noexcept {
  if (size == 0) return 0;
  std::array<std::uint16_t, Folding::piece_size + 8> starts;
  const std::size_t count = folding_.find_changes(text, size, starts.data());
  if (count != 0 || !is_settled()) return fold_changes(text, size, {starts.data(), count});
  std::memcpy(&bytes_[size_], text.data(), size);
  size_ += size;
  now_.counts.offset += size;
  return size;
}

/// Copies the runs of text that stay as they are, and reads the characters between them.
std::size_t FoldedText::fold_changes(std::string_view text, std::size_t size,
                                     std::span<const std::uint16_t> starts) noexcept {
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
  while (going && !starts.empty()) {
    const std::size_t start = starts.front();
    if (start >= at && bytes_of(text)[start] >= 0x80) {
      now_.counts.offset = origin;
      const std::size_t letters = fold_letters(text, at, starts);
      starts = starts.subspan(letters);
      going = map_.room() > reserved_anchors;
      if (letters != 0 || !going) continue;
    }
    starts = starts.subspan(1);
    if (start < at) continue;
    copy_up_to(start);
    const std::size_t run = fold_gap({text.data() + at, size - at}, origin + at);
    at += run;
    going = run != 0 ? map_.room() > reserved_anchors : read_until_settled();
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

/// Takes changes for as long as they are letters of the LetterTable, and returns how many. `at`
/// counts from the offset in `now_`.
std::size_t FoldedText::fold_letters(std::string_view text, std::size_t& at,
                                     std::span<const std::uint16_t> starts) noexcept {
  const std::size_t room = map_.room() - std::min(map_.room(), reserved_anchors);
  starts = starts.first(std::min({starts.size(), LetterJob::max_letters, room}));
  while (!starts.empty() && std::size_t{starts.back()} + 4 > text.size())
    starts = starts.first(starts.size() - 1);
  LetterJob job = {text, now_.counts.offset, bytes_.data(), at, size_, map_.next()};
  const std::size_t count = folding_.fold_letters(starts, job);
  if (count == 0) return 0;
  map_.fill_to(job.anchor);
  const auto [code, length] = unicode::character_at(text, starts[count - 1]);
  const Folding::Entry& entry = folding_.entry(code);
  changed_code_ = code;
  changed_start_ = job.written - (entry.kind == Kind::mapped ? entry.size : length);
  changed_end_ = size_ = job.written;
  at = job.read;
  return count;
}

}  // namespace pawl::detail
