// Takes a piece of text through FoldedText by the quickest way that each part of it allows.
#include <algorithm>
#include <cstring>
#include <utility>

#include "base/words.hpp"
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
    now_.counts.offset = origin + at;
    const std::size_t start = starts.front();
    const std::size_t taken = start >= at ? fold_in_bulk(text, size, at, starts) : 0;
    starts = starts.subspan(std::max<std::size_t>(taken, 1));
    if (taken != 0) {
      going = map_.room() > reserved_anchors;
    } else if (start >= at) {
      copy_up_to(start);
      going = read_until_settled();
    }
  }
  if (going && at < size) copy_up_to(size);
  now_.counts.offset = origin + at;
  return at;
}

/// Takes changes for as long as they are simple ones, and returns how many.
std::size_t FoldedText::fold_in_bulk(std::string_view text, std::size_t size, std::size_t& at,
                                     std::span<const std::uint16_t> starts) noexcept {
  const std::size_t room = map_.room() - std::min(map_.room(), reserved_anchors);
  starts = starts.first(std::min({starts.size(), FoldJob::max_changes, room}));
  while (!starts.empty() && std::size_t{starts.back()} + 4 > text.size())
    starts = starts.first(starts.size() - 1);
  FoldJob job = {text, size, now_.counts.offset - at, bytes_.data(), at, size_, map_.next()};
  const std::size_t count = folding_.fold_in_bulk(starts, job);
  if (count == 0) return 0;
  map_.fill_to(job.anchor);
  size_ = job.written;
  now_.counts.offset += job.read - std::exchange(at, job.read);
  const auto [code, length] = unicode::character_at(text, starts[count - 1]);
  if (code < 0x80) {
    sealed_ = size_;
    return count;
  }
  const Folding::Entry& entry = folding_.entry(code);
  changed_code_ = code;
  changed_start_ = size_ - (entry.kind == Kind::mapped ? entry.size : length);
  changed_end_ = size_;
  return count;
}

}  // namespace pawl::detail
