// Stacks the stages that a file needs, and maps offsets back through the decoder.
#include "input/text_input.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "input/decompressor.hpp"

namespace pawl::cli {
namespace {

constexpr std::size_t head_size = 4096;
constexpr std::size_t read_size = std::size_t{64} << 10;

/// Decodes as much of `raw` as gives `size` bytes of text, and returns how many it did give.
std::uint64_t pass_text(Decoder& decoder, std::string_view& raw, std::uint64_t size, bool last) {
  std::array<char, 8192> scratch;
  std::uint64_t passed = 0;
  while (passed < size) {
    const std::size_t room = std::min<std::uint64_t>(scratch.size(), size - passed);
    const std::size_t count = decoder.decode(raw, {scratch.data(), room}, last);
    if (count == 0) break;  // The end lies within a character.
    passed += count;
  }
  return passed;
}

}  // namespace

bool format_is_open(std::string_view first_bytes, const InputFormat& format) {
  return (format.decompress && compression_is_open(first_bytes)) ||
         (!format.exact_bytes && mark_is_open(first_bytes));
}

bool needs_conversion(std::string_view first_bytes, const InputFormat& format,
                      std::string_view name) {
  return (format.encoding && format.encoding->kind != Encoding::Kind::utf8) ||
         (format.decompress && (compression_of(first_bytes) || packed_archive_of(first_bytes) ||
                                is_named_as_brotli(name))) ||
         (!format.exact_bytes && mark_of(first_bytes));
}

TextInput::TextInput(std::unique_ptr<Source> source, std::string_view already_read,
                     const InputFormat& format, bool map_offsets, std::string_view name)
    : source_(std::make_unique<Lookahead>(std::move(source), already_read)),
      encoding_(format.encoding.value_or(Encoding{})) {
  if (format.decompress) {
    decompresses_ = decompress(source_, name);
    if (const std::optional<std::string_view> archive = packed_archive_of(source_->held())) {
      source_->note("the members of this " + std::string(*archive) +
                    " archive are not unpacked; try --archives");
    }
  }
  // Left to itself, iconv would swallow the mark of a wide encoding and so hide the byte order.
  if (!format.exact_bytes || encoding_.kind == Encoding::Kind::wide) {
    while (mark_is_open(source_->held()) && source_->hold_more()) {
    }
    if (const std::optional<ByteOrderMark> mark = mark_of(source_->held())) {
      mark_ = mark->bytes;
      encoding_ = mark->encoding();
      origin_ = mark_.size();
      source_->drop(mark_.size());
    }
  }
  if (encoding_.order_is_open) {
    while (source_->held().size() < head_size && !encoding_.order_by_line_end(source_->held()) &&
           source_->hold_more()) {
    }
    encoding_ = encoding_.in_order_of(source_->held().substr(0, head_size));
  }
  if (encoding_.kind != Encoding::Kind::utf8) {
    decoder_.emplace(encoding_);
    if (map_offsets) follower_.emplace(encoding_);
  }
}

std::size_t TextInput::read(std::span<char> room) {
  try {
    return read_text(room);
  } catch (const std::runtime_error&) {
    if (!ends_at_fault_) throw;
    fault_ = std::current_exception();
    return 0;
  }
}

std::size_t TextInput::read_text(std::span<char> room) {
  if (!decoder_) return source_->read(room);
  if (unread_.empty() && room.size() >= head_size) return decode_into(room);
  if (unread_.empty() && !decode_more()) return 0;
  const std::size_t count = unread_.copy(room.data(), room.size());
  unread_.remove_prefix(count);
  return count;
}

std::string_view TextInput::head() {
  if (decoder_) {
    if (unread_.empty()) decode_more();
    return unread_.substr(0, head_size);
  }
  if (source_->held().empty()) source_->hold_more(head_size);
  return source_->held().substr(0, head_size);
}

std::string_view TextInput::first_line() {
  const auto is_settled = [](std::string_view text) {
    return text.size() >= head_size ||
           text.find_first_of(std::string_view("\n\0", 2)) != std::string_view::npos;
  };
  while (!is_settled(head())) {
    const bool has_more =
        decoder_ ? decode_further() : source_->hold_more(head_size - head().size());
    if (!has_more) break;
  }
  const std::string_view text = head();
  return text.substr(0, std::min(text.find('\n'), head_size) + 1);
}

void TextInput::start_near(std::uint64_t file_offset) {
  using enum Encoding::Kind;
  if (encoding_.kind != utf8 && encoding_.kind != single_byte && encoding_.kind != wide) return;
  file_offset -= file_offset % encoding_.unit;
  const std::uint64_t position = origin_ + raw_.size();
  if (file_offset <= position || !source_->skip(file_offset - position)) return;
  origin_ = file_offset;
  raw_.clear();
  decoded_ = 0;
  unread_ = {};
}

std::size_t TextInput::decode_into(std::span<char> room) {
  while (true) {
    std::string_view raw = raw_.view().substr(decoded_);
    const std::size_t size = decoder_->decode(raw, room, raw_ended_);
    decoded_ = raw_.size() - raw.size();
    if (size > 0 || raw_ended_) return size;
    read_raw();
  }
}

bool TextInput::decode_more() {
  char* const room = text_.room_for(read_size);
  unread_ = {room, decode_into({room, read_size})};
  return !unread_.empty();
}

/// Adds to unread_, which is shorter than head_size.
bool TextInput::decode_further() {
  const std::string before(unread_);
  char* const room = text_.room_for(head_size + read_size);
  unread_ = {room, before.copy(room, before.size())};
  try {
    unread_ = {room, before.size() + decode_into({room + before.size(), read_size})};
  } catch (const std::runtime_error&) {
    fault_ = std::current_exception();
  }
  return unread_.size() > before.size();
}

void TextInput::read_raw() {
  throw_any_fault();
  // Dropping only when half is spent moves each byte at most once on average.
  std::size_t spent = follower_ ? std::min(followed_, decoded_) : decoded_;
  if (spent >= raw_.size() / 2) {
    spent -= std::min(spent, distance_to_cache_line(raw_.data() + (raw_.size() - spent)));
    raw_.drop_front(spent);
    origin_ += spent;
    decoded_ -= spent;
    if (follower_) followed_ -= spent;
  }
  char* const room = raw_.room_for(read_size);
  const std::size_t count = source_->read({room, read_size});
  raw_.end_at(room + count);
  raw_ended_ = count == 0;
}

std::string_view TextInput::original_up_to(std::uint64_t text_offset) {
  const std::string_view unfollowed = raw_.view().substr(followed_);
  std::string_view raw = unfollowed;
  const std::uint64_t ahead = text_offset - std::min(text_offset, followed_text_);
  followed_text_ += pass_text(*follower_, raw, ahead, raw_ended_);
  follower_->pass_shifts(raw);
  followed_ = raw_.size() - raw.size();
  return unfollowed.substr(0, unfollowed.size() - raw.size());
}

std::size_t TextInput::size_in_file(std::string_view text) {
  if (!decoder_) return text.size();
  if (encoding_.kind == Encoding::Kind::shifting) return encoded_size(text, encoding_);
  if (!measurer_) measurer_.emplace(encoding_);
  measurer_->restart();
  std::string_view raw = raw_.view().substr(followed_);
  pass_text(*measurer_, raw, text.size(), raw_ended_);
  return raw_.size() - followed_ - raw.size();
}

}  // namespace pawl::cli
