// Stacks the stages that a file needs, and maps offsets back through the decoder.
#include "input/text_input.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "input/decompressor.hpp"

namespace pawl::cli {
namespace {

constexpr std::size_t head_size = 4096;
constexpr std::size_t block_size = std::size_t{32} << 10;

}  // namespace

bool format_is_open(std::string_view first_bytes, const InputFormat& format) {
  return (format.decompress && compression_is_open(first_bytes)) ||
         (!format.exact_bytes && mark_is_open(first_bytes));
}

bool needs_conversion(std::string_view first_bytes, const InputFormat& format) {
  return (format.encoding && format.encoding->kind != Encoding::Kind::utf8) ||
         (format.decompress && compression_of(first_bytes)) ||
         (!format.exact_bytes && mark_of(first_bytes));
}

TextInput::TextInput(std::unique_ptr<Source> source, std::string_view already_read,
                     const InputFormat& format, bool map_offsets)
    : source_(std::make_unique<Lookahead>(std::move(source), already_read)),
      encoding_(format.encoding.value_or(Encoding{})) {
  if (format.decompress) {
    while (compression_is_open(source_->held()) && source_->hold_more()) {
    }
    decompresses_ = compression_of(source_->held()).has_value();
    if (decompresses_) source_ = std::make_unique<Lookahead>(decompress(std::move(source_)));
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
  if (encoding_.kind != Encoding::Kind::utf8) {
    decoder_.emplace(encoding_);
    if (map_offsets) follower_.emplace(encoding_);
  }
}

std::size_t TextInput::read(std::span<char> room) {
  if (!decoder_) return source_->read(room);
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

void TextInput::start_near(std::uint64_t file_offset) {
  if (encoding_.kind == Encoding::Kind::multibyte || encoding_.kind == Encoding::Kind::shifting) {
    return;
  }
  file_offset -= file_offset % encoding_.unit;
  const std::uint64_t position = origin_ + raw_.size();
  if (file_offset <= position || !source_->skip(file_offset - position)) return;
  origin_ = file_offset;
  raw_.clear();
  decoded_ = 0;
  unread_ = {};
}

bool TextInput::decode_more() {
  text_.resize(2 * block_size);
  while (true) {
    std::string_view raw = std::string_view(raw_).substr(decoded_);
    unread_ = {text_.data(), decoder_->decode(raw, text_, raw_ended_)};
    decoded_ = raw_.size() - raw.size();
    if (!unread_.empty() || raw_ended_) return !unread_.empty();
    read_raw();
  }
}

void TextInput::read_raw() {
  // Dropping only when half is spent moves each byte at most once on average.
  const std::size_t spent = follower_ ? std::min(followed_, decoded_) : decoded_;
  if (spent >= raw_.size() / 2) {
    raw_.erase(0, spent);
    origin_ += spent;
    decoded_ -= spent;
    if (follower_) followed_ -= spent;
  }
  const std::size_t before = raw_.size();
  raw_.resize(before + block_size);
  raw_.resize(before + source_->read({raw_.data() + before, block_size}));
  raw_ended_ = raw_.size() == before;
}

std::string_view TextInput::original_up_to(std::uint64_t text_offset) {
  const std::string_view unfollowed = std::string_view(raw_).substr(followed_);
  std::string_view raw = unfollowed;
  std::array<char, 8192> scratch;
  while (followed_text_ < text_offset) {
    const std::size_t room = std::min<std::uint64_t>(scratch.size(), text_offset - followed_text_);
    const std::size_t size = follower_->decode(raw, {scratch.data(), room}, raw_ended_);
    if (size == 0) break;  // The offset lies within a character.
    followed_text_ += size;
  }
  follower_->pass_shifts(raw);
  followed_ = raw_.size() - raw.size();
  return unfollowed.substr(0, unfollowed.size() - raw.size());
}

}  // namespace pawl::cli
