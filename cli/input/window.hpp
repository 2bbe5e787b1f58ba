// A buffer that moves forward over an input's text, with a way back to earlier text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "input/input.hpp"
#include "input/text_input.hpp"
#include "system/buffer.hpp"
#include "system/spill.hpp"

namespace pawl::cli {

/// Offsets count bytes of text: after decompression and decoding, if the input needs those.
class Window {
 public:
  /// `storage` is borrowed so that it serves file after file. `map_offsets` enables file_offset().
  Window(const Input& input, const InputFormat& format, bool map_offsets, Buffer& storage);

  /// Appends up to one block, and nothing at or past `limit`. Returns how much.
  /// From a file, it reads up to the next multiple of the block size.
  std::size_t fill(std::uint64_t limit);

  /// Appends a byte that the input lacks, once it has ended.
  void append(char byte);

  [[nodiscard]] std::span<char> bytes() { return {storage_->data() + first_, size_}; }
  [[nodiscard]] std::string_view view() const { return {storage_->data() + first_, size_}; }
  [[nodiscard]] std::uint64_t begin() const { return begin_; }
  [[nodiscard]] std::uint64_t end() const { return begin_ + size_; }
  [[nodiscard]] bool ended() const { return ended_; }

  /// A stream that fails, as a damaged archive does, first ends, so that its last line is searched.
  /// This then throws the error.
  void throw_any_fault() const {
    if (fault_) std::rethrow_exception(fault_);
  }

  /// Whether the text is a file's own bytes, all of which can be read at any time.
  [[nodiscard]] bool rereads() const { return input_->seekable() && !converted_; }

  /// Moves begin() forward. Only if the input rereads() may `offset` lie past end().
  void advance(std::uint64_t offset);

  /// Promises that no text before `offset` will be asked for.
  void release(std::uint64_t offset);

  /// The first offset that text() can give.
  [[nodiscard]] std::uint64_t oldest() const { return rereads() ? 0 : oldest_; }

  /// Valid until the next call. Shorter than `size` only at the end of the input.
  std::string_view text(std::uint64_t offset, std::size_t size);

  /// The position in the file. Offsets must not decrease, nor lie before oldest().
  std::uint64_t file_offset(std::uint64_t offset);

  /// Promises that of the offsets before `offset`, file_offset() will be asked only for oldest().
  void skip_offsets(std::uint64_t offset);

 private:
  std::span<char> make_room(std::size_t size);
  std::size_t read(std::span<char> room);
  std::size_t read_first(std::span<char> room);

  const Input* input_;
  const InputFormat* format_;
  bool map_offsets_;
  std::unique_ptr<TextInput> converted_;
  bool started_ = false;
  bool ended_ = false;
  bool appended_ = false;
  std::exception_ptr fault_;

  Buffer* storage_;
  std::size_t first_ = 0;  // Where begin_ is in the storage.
  std::size_t size_ = 0;
  std::uint64_t begin_ = 0;

  Spill spill_;  // Holds from oldest_ to begin_, unless the input rereads.
  std::uint64_t oldest_ = 0;
  std::uint64_t oldest_in_file_ = 0;
  std::uint64_t mapped_ = 0;

  std::string cache_;
  std::uint64_t cache_begin_ = 0;
};

}  // namespace pawl::cli
