// Reads blocks, and turns to conversion if the first one calls for it.
#include "input/window.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace pawl::cli {
namespace {

// Lines around the one asked for are likely to be next, so a little is read on each side.
constexpr std::size_t cache_margin = std::size_t{4} << 10;
constexpr std::size_t spare_room = 1024;  // For the unfinished line of a usual block.

// One pipe is read at a time, but every thread may be converting a file.
std::size_t spill_memory(const Input& input) {
  return (input.seekable() || input.is_unpacked() ? 2 : 32) * block_size();
}

}  // namespace

Window::Window(const Input& input, const InputFormat& format, bool map_offsets, Buffer& storage)
    : input_(&input),
      format_(&format),
      map_offsets_(map_offsets),
      storage_(&storage),
      spill_(spill_memory(input), "long lines") {}

std::size_t Window::fill(std::uint64_t limit) {
  std::size_t wanted = block_size();
  if (rereads()) wanted -= static_cast<std::size_t>(end() % block_size());
  wanted = static_cast<std::size_t>(std::min<std::uint64_t>(wanted, limit - end()));
  const std::size_t got = started_ ? read(make_room(wanted)) : read_first(make_room(wanted));
  size_ += got;
  return got;
}

void Window::append(char byte) {
  make_room(1)[0] = byte;
  ++size_;
  appended_ = true;
}

std::span<char> Window::make_room(std::size_t size) {
  Buffer& storage = *storage_;
  if (storage.size() < size_ + size + cache_line_size) {
    const std::size_t more = size_ + size + spare_room - storage.size();
    storage.end_at(storage.room_for(more) + more);
  }
  // Text that trickles in is not moved for each few bytes.
  if (first_ >= cache_line_size || first_ + size_ + size > storage.size() || size_ == 0) {
    const std::size_t first = distance_to_cache_line(storage.data() + size_);
    std::memmove(storage.data() + first, storage.data() + first_, size_);
    first_ = first;
  }
  return {storage.data() + first_ + size_, size};
}

std::size_t Window::read(std::span<char> room) {
  if (rereads()) {
    const std::size_t got = input_->read_at(end(), room);
    ended_ = got < room.size();
    return got;
  }
  std::size_t got = 0;
  try {
    got = converted_ ? converted_->read(room) : input_->read(room);
  } catch (const std::runtime_error&) {
    fault_ = std::current_exception();
  }
  ended_ = got == 0;
  return got;
}

std::size_t Window::read_first(std::span<char> room) {
  started_ = true;
  const std::size_t got = read(room);
  std::string_view head(room.data(), got);
  // What may yet become a mark or an archive's signature is left to the converter to decide.
  const bool undecided = !ended_ && format_is_open(head, *format_);
  const bool converts = undecided || needs_conversion(head, *format_, input_->name_for_format());
  if (got == 0 || !converts) return got;
  if (input_->seekable()) head = {};
  converted_ = std::make_unique<TextInput>(*input_, head, *format_, map_offsets_);
  if (map_offsets_) oldest_in_file_ = converted_->file_offset(0);
  return read(room);
}

void Window::advance(std::uint64_t offset) {
  const auto passed = static_cast<std::size_t>(std::min(offset, end()) - begin_);
  if (!rereads() && oldest_ < offset) {
    const std::uint64_t from = std::max(oldest_, begin_);
    spill_.append(from,
                  {bytes().data() + (from - begin_), static_cast<std::size_t>(offset - from)});
  }
  first_ += passed;
  size_ -= passed;
  begin_ = offset;
}

void Window::release(std::uint64_t offset) {
  if (rereads() || offset <= oldest_) return;
  if (map_offsets_) oldest_in_file_ = file_offset(offset);
  oldest_ = offset;
  spill_.drop_before(offset);
}

std::string_view Window::text(std::uint64_t offset, std::size_t size) {
  if (offset >= begin_ && offset + size <= end()) return {bytes().data() + (offset - begin_), size};
  if (offset < cache_begin_ || offset + size > cache_begin_ + cache_.size()) {
    cache_begin_ = offset - std::min<std::uint64_t>(cache_margin, offset - oldest());
    std::uint64_t cache_end = offset + size + cache_margin;
    if (!rereads()) cache_end = std::min(cache_end, end());
    cache_.resize(static_cast<std::size_t>(cache_end - cache_begin_));
    if (rereads()) {
      cache_.resize(input_->read_at(cache_begin_, cache_));
    } else {
      const std::uint64_t split = std::clamp(begin_, cache_begin_, cache_end);
      const auto spilled = static_cast<std::size_t>(split - cache_begin_);
      spill_.read(cache_begin_, {cache_.data(), spilled});
      if (split < cache_end) {
        std::memcpy(&cache_[spilled], bytes().data() + (split - begin_), cache_.size() - spilled);
      }
    }
  }
  const auto start = std::min(static_cast<std::size_t>(offset - cache_begin_), cache_.size());
  return std::string_view(cache_).substr(start, size);
}

std::uint64_t Window::file_offset(std::uint64_t offset) {
  if (!converted_) return offset;
  if (offset == oldest_) return oldest_in_file_;
  mapped_ = std::max(mapped_, std::min(offset, end() - (appended_ ? 1 : 0)));
  return converted_->file_offset(mapped_);
}

void Window::skip_offsets(std::uint64_t offset) {
  if (map_offsets_) file_offset(offset);
}

}  // namespace pawl::cli
