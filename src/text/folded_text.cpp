#include "text/folded_text.hpp"

#include <algorithm>
#include <cstring>

#include "base/words.hpp"
#include "base/work.hpp"
#include "text/boundaries.hpp"

namespace pawl::detail {
namespace {

/// Marks do not attach to these, so a stream need not wait to see what follows a line end.
constexpr bool is_control(char32_t code) noexcept { return code < 0x20 || code == 0x7f; }

}  // namespace

FoldedText::FoldedText(const Folding& folding, Storage storage, bool limits_runs) noexcept
    : folding_(folding),
      bytes_(storage.bytes),
      map_(storage.anchors),
      max_run_(limits_runs ? Folding::max_run : npos) {}

// In short pieces, since GCC would clear so many bytes with an instruction that is slow to start.
inline void FoldedText::pad() noexcept {
  char* const end = bytes_.data() + size_;
  for (std::size_t left = Window::padding; left != 0; left -= 32)
    std::memset(end + left - 32, 0, 32);
}

void FoldedText::assign(const FoldedText& other) noexcept {
  std::copy_n(other.bytes_.data(), other.size_, bytes_.data());
  map_.assign(other.map_);
  sealed_ = size_ = other.size_;
  base_ = other.base_;
  last_inside_unit_ = other.last_inside_unit_;
  now_ = other.now_;
  pad();
}

void FoldedText::restart(std::uint64_t offset) noexcept {
  map_.restart(offset);
  size_ = sealed_ = changed_end_ = 0;
  base_ = last_inside_unit_ = 0;
  now_.counts = {.offset = offset};
}

void FoldedText::make_room(std::uint64_t keep_from, std::size_t wanted) noexcept {
  const bool has_bytes = size_ + wanted + reserved_bytes <= bytes_.size();
  if (has_bytes && map_.room() >= std::min<std::size_t>(wanted, 256) + 2 * reserved_anchors) return;
  const std::size_t dead = keep_from > base_ ? static_cast<std::size_t>(keep_from - base_) : 0;
  count_work((size_ - dead) / 8);
  std::memmove(bytes_.data(), bytes_.data() + dead, size_ - dead);
  map_.discard(dead);
  base_ += dead;
  sealed_ = size_ -= dead;
}

std::size_t FoldedText::append(std::string_view text, std::size_t most, bool last) noexcept {
  changed_end_ = 0;
  std::size_t used = complete_cut(text, last);
  const std::size_t cut = last || !folding_.reads_utf8() ? 0 : unicode::cut_size(text.substr(used));
  const std::string_view whole = text.substr(used, text.size() - used - cut);
  const std::size_t room = bytes_.size() - std::min(bytes_.size(), size_ + reserved_bytes);
  // Some room is left for characters that grow.
  std::size_t size = std::min({most, whole.size(), Folding::piece_size, room - room / 16});
  if (size < whole.size() && folding_.reads_utf8()) size = unicode::character_start(whole, size);
  used += fold_piece(whole, size);
  if (cut != 0 && used + cut == text.size()) {
    now_.counts.cut_size = static_cast<std::uint8_t>(text.copy(now_.counts.cut.data(), cut, used));
    used += cut;
  }
  if (last && used == text.size()) {
    close_unit();
  } else if (folding_.normalizes()) {
    reopen_unit();
  }
  // Invalid bytes that were copied as they are must not look like the start of a character.
  const bool ends_in_ascii = used != 0 && bytes_of(text)[used - 1] < 0x80 && !folding_.has_gaps();
  if (folding_.reads_utf8() && !ends_in_ascii) {
    const std::size_t invalid = unicode::cut_size(bytes());
    std::fill_n(bytes_.data() + size_ - invalid, invalid, barrier);
  }
  sealed_ = size_;
  pad();
  return used;
}

/// Reads the character that the last chunk ended in, or its bytes one by one if it is invalid.
std::size_t FoldedText::complete_cut(std::string_view text, bool last) noexcept {
  State::Counts& now = now_.counts;
  if (now.cut_size == 0) return 0;
  std::array<char, unicode::max_character_size> bytes{};
  const std::size_t held = now.cut_size;
  std::copy_n(now.cut.begin(), held, bytes.begin());
  const std::string_view joined(bytes.data(), held + text.copy(&bytes[held], bytes.size() - held));
  if (!last && unicode::cut_size(joined) == joined.size()) {
    now.cut_size = static_cast<std::uint8_t>(joined.copy(now.cut.data(), now.cut.size()));
    return text.size();
  }
  now.cut_size = 0;
  std::size_t at = 0;
  while (at < held) {
    const auto [code, size] = unicode::character_at(joined, at);
    read(code, size);
    at += size;
  }
  return at - held;
}

/// Reads one character of any kind, in any state.
void FoldedText::read(char32_t code, std::size_t size) noexcept {
  count_work();
  State::Counts& now = now_.counts;
  Folding::Entry entry = folding_.entry(code);
  if (entry.kind == Kind::complex) entry = folding_.work_out(code);
  if (entry.kind == Kind::skipped) {
    read_skipped(size);
  } else if (entry.kind == Kind::space) {
    read_space(size);
  } else if (entry.kind == Kind::complex) {
    read_complex(code, size);
  } else {
    close_unit();
    begin_unit(now.offset, now.gap);
    now.gap = now.gap_run = now.run = 0;
    changed_code_ = code;
    changed_start_ = size_;
    if (entry.kind == Kind::mapped) {
      std::memcpy(&bytes_[size_], entry.bytes.data(), entry.bytes.size());
      size_ += entry.size;
    } else {
      write(code);
    }
    changed_end_ = size_;
    if (size_ - changed_start_ != size) end_unit(now.offset + size);
  }
  now.offset += size;
}

inline void FoldedText::read_skipped(std::size_t size) noexcept {
  State::Counts& now = now_.counts;
  if (now.gap_run == max_run_) break_match();
  ++now.gap_run;
  now.gap += static_cast<std::uint32_t>(size);
}

inline void FoldedText::read_space(std::size_t size) noexcept {
  State::Counts& now = now_.counts;
  close_unit();
  if (ends_in_space() && std::size_t{now.run} + now.gap_run + 1 >= max_run_) break_match();
  if (ends_in_space()) {
    now.run += now.gap_run + 1;
    end_unit(now.offset + size);
  } else {
    begin_unit(now.offset, now.gap);
    now.run = 0;
    bytes_[size_++] = ' ';
    if (size != 1) end_unit(now.offset + size);
  }
  now.gap = now.gap_run = 0;
  sealed_ = size_;
}

void FoldedText::read_complex(char32_t code, std::size_t size) noexcept {
  State::Counts& now = now_.counts;
  std::array<char32_t, unicode::max_decomposition> parts{};
  const std::size_t count = unicode::decompose(code, folding_.form(), parts.data());
  bool joins = unicode::may_attach(parts[0]);
  if (joins) reopen_unit();
  joins =
      joins && now.unit_size != 0 && unicode::attaches({now_.unit.data(), now.unit_size}, parts[0]);
  if (joins && (std::size_t{now.run} + now.gap_run + 1 >= Folding::max_run ||
                now.unit_size + count > max_unit)) {
    break_match();
    joins = false;
  }
  // A vowel point with no letter to join is passed over, since alone it folds to nothing.
  if (auto alone = parts; !joins && folding_.form().strip_accents &&
                          unicode::compose({alone.data(), count}, folding_.form()) == 0) {
    return read_skipped(size);
  }
  if (joins) {
    now.run += now.gap_run + 1;
  } else {
    close_unit();
    now.unit_start = now.offset;
    now.unit_gap = now.gap;
    now.run = 0;
  }
  now.gap = now.gap_run = 0;
  std::copy_n(parts.begin(), count, &now_.unit[now.unit_size]);
  now.unit_size += static_cast<std::uint32_t>(count);
}

inline void FoldedText::write(char32_t code) noexcept {
  if (code < 0x80 || (unicode::is_surrogate(code) && !folding_.encodes_invalid())) {
    bytes_[size_++] = static_cast<char>(code & 0xff);
    return;
  }
  const std::uint32_t size = unicode::encoded_size(code);
  for (std::uint32_t i = 0; i < size; ++i) {
    bytes_[size_++] = static_cast<char>(unicode::encoded_byte(code, size, i));
  }
}

/// Takes the last character back out of the window, so that combining marks can join it.
void FoldedText::reopen_unit() noexcept {
  State::Counts& now = now_.counts;
  if (now.unit_size != 0 || size_ <= sealed_ || ends_in_space()) return;
  const bool changed = changed_end_ == size_;
  const std::size_t start = changed ? changed_start_ : unicode::character_start(bytes(), size_ - 1);
  const char32_t code = changed ? changed_code_ : unicode::character_at(bytes(), start).code;
  if (is_control(code)) return;
  now.unit_start = map_.start_at(start);
  const std::uint64_t end_before = map_.end_at(start);
  now.unit_gap = static_cast<std::uint32_t>(now.unit_start - end_before);
  now.unit_size =
      static_cast<std::uint32_t>(unicode::decompose(code, folding_.form(), now_.unit.data()));
  map_.truncate(start, end_before);
  sealed_ = size_ = start;
  changed_end_ = 0;
}

/// Normalises the open unit, if there is one, into the window.
inline void FoldedText::close_unit() noexcept {
  if (now_.counts.unit_size != 0) write_unit();
}

void FoldedText::write_unit() noexcept {
  State::Counts& now = now_.counts;
  count_work(now.unit_size);
  const std::size_t count = unicode::compose({now_.unit.data(), now.unit_size}, folding_.form());
  now.unit_size = 0;
  begin_unit(now.unit_start, now.unit_gap);
  for (std::size_t i = 0; i < count; ++i) {
    if (i == 1) map_.set({static_cast<std::uint32_t>(size_), 0, true, now.unit_start});
    if (i != 0) last_inside_unit_ = base_ + size_;
    write(folding_.representative(now_.unit[i]));
  }
  end_unit(now.offset - now.gap);
  sealed_ = size_;
}

void FoldedText::break_match() noexcept {
  State::Counts& now = now_.counts;
  close_unit();
  begin_unit(now.offset, now.gap);
  bytes_[size_++] = barrier;
  end_unit(now.offset);
  now.gap = now.gap_run = now.run = 0;
  sealed_ = size_;
}

std::uint64_t FoldedText::unit_end(std::uint64_t position) const noexcept {
  auto at = static_cast<std::size_t>(position - base_);
  const bool has_characters = folding_.reads_utf8() || folding_.encodes_invalid();
  const auto is_inside_character = [&] {
    if (!has_characters || !unicode::is_continuation(bytes_[at])) return false;
    return folding_.encodes_invalid() || unicode::character_start(bytes(), at) != at;
  };
  while (at < size_ && (is_inside_character() || map_.is_inside_unit(at))) ++at;
  return base_ + at;
}

void FoldedText::go_back(const Checkpoint& checkpoint) noexcept {
  now_ = checkpoint.state;
  const State::Counts& now = now_.counts;
  sealed_ = size_ = static_cast<std::size_t>(checkpoint.position - base_);
  map_.truncate(size_, now.unit_size != 0 ? now.unit_start - now.unit_gap : now.offset - now.gap);
}

void FoldedText::go_back(std::uint64_t position) noexcept {
  now_.counts = {.offset = end_at(position)};
  sealed_ = size_ = static_cast<std::size_t>(position - base_);
  map_.truncate(size_, now_.counts.offset);
}

// Goes back to the start of the unit before the one that holds `at`, which decides a whole word.
std::size_t FoldedText::context_start(const Folding& folding, std::string_view text,
                                      std::size_t at) noexcept {
  std::size_t units = 2;
  for (std::size_t left = 4 * Folding::max_run; at != 0 && units != 0 && left != 0; --left) {
    count_work();
    at = folding.reads_utf8() ? unicode::character_start(text, at - 1) : at - 1;
    const char32_t code = read_character(text, at, folding.reads_utf8()).code;
    Kind kind = folding.entry(code).kind;
    if (kind == Kind::complex) kind = folding.work_out(code).kind;
    if (kind <= Kind::mapped) --units;
  }
  return at;
}

}  // namespace pawl::detail
