// A file's text as UTF-8, however it was saved, and the way back to positions in the file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "input/encoding.hpp"
#include "input/input.hpp"
#include "input/source.hpp"
#include "input/transcoder.hpp"

namespace pawl::cli {

struct InputFormat {
  bool decompress = false;
  bool exact_bytes = false;          ///< A byte-order mark is data like any other.
  std::optional<Encoding> encoding;  ///< For files that have no mark.
};

inline const InputFormat as_it_is{.decompress = false, .exact_bytes = true, .encoding = {}};

/// True if more bytes could change needs_conversion's answer.
bool format_is_open(std::string_view first_bytes, const InputFormat& format);

/// False if TextInput would give the file's bytes as they are.
bool needs_conversion(std::string_view first_bytes, const InputFormat& format,
                      std::string_view name = {});

/// Decompresses, drops the byte-order mark and decodes, as far as each is called for.
class TextInput final : public Source {
 public:
  /// Reads enough to know the format. `already_read` comes before what `source` gives.
  /// `name` is the file's, for a compression that has no signature.
  TextInput(std::unique_ptr<Source> source, std::string_view already_read,
            const InputFormat& format, bool map_offsets, std::string_view name = {});

  TextInput(const Input& input, std::string_view already_read, const InputFormat& format,
            bool map_offsets)
      : TextInput(input.source(), already_read, format, map_offsets, input.name_for_format()) {}

  TextInput(int fd, std::string_view already_read, const InputFormat& format, bool map_offsets)
      : TextInput(std::make_unique<FileSource>(fd), already_read, format, map_offsets) {}

  std::size_t read(std::span<char> room) override;

  /// The start of the text: what has arrived of its first 4 KiB. Call it before any read.
  std::string_view head();

  /// The first line with its end, or its first 4 KiB. It waits for a pipe until the line has ended
  /// or has a NUL. Call it before any read.
  std::string_view first_line();

  /// Makes read() take damage for the end, so that a search can finish with the text before it.
  /// throw_any_fault() then reports the damage.
  void end_at_fault() { ends_at_fault_ = true; }
  void throw_any_fault() const {
    if (fault_) std::rethrow_exception(fault_);
  }

  /// Makes the text start at `file_offset`, or as shortly before it as the file and its encoding
  /// allow. Call it before any read.
  void start_near(std::uint64_t file_offset);

  /// The position, in the decompressed file, of the character that holds a byte already read.
  /// Needs `map_offsets`. Offsets must not decrease. The file's bytes are kept from the last one
  /// asked for, so ask also for text that is of no interest.
  std::uint64_t file_offset(std::uint64_t text_offset) {
    if (!follower_) return origin_ + text_offset;
    original_up_to(text_offset);
    return origin_ + followed_;
  }

  /// The file's bytes from the last offset asked for to this one; valid until the next read.
  /// Needs `map_offsets` and is_decoded().
  std::string_view original_up_to(std::uint64_t text_offset);

  /// How many of the file's bytes give `text`, which starts at the last offset asked for and has
  /// been read. In a shifting encoding, how many it takes alone. Needs `map_offsets`.
  std::size_t size_in_file(std::string_view text);

  /// Whether the text is the file's bytes, all of them and as they are.
  [[nodiscard]] bool is_verbatim() const { return !decompresses_ && mark_.empty() && !decoder_; }

  [[nodiscard]] bool is_decoded() const { return decoder_.has_value(); }
  [[nodiscard]] bool met_invalid_input() const { return decoder_ && decoder_->met_invalid_input(); }
  [[nodiscard]] const Encoding& encoding() const { return encoding_; }
  [[nodiscard]] std::string_view mark() const { return mark_; }

 private:
  std::size_t read_text(std::span<char> room);
  std::size_t decode_into(std::span<char> room);
  bool decode_more();
  bool decode_further();
  void read_raw();

  std::unique_ptr<Lookahead> source_;
  bool decompresses_ = false;
  bool ends_at_fault_ = false;
  std::exception_ptr fault_;  // Waits until the text before it has been read.
  std::string_view mark_;
  Encoding encoding_;
  std::uint64_t origin_ = 0;  // The file offset of raw_, or of the text if that is not decoded.

  std::optional<Decoder> decoder_;
  Buffer raw_;
  std::size_t decoded_ = 0;  // How much of raw_ the decoder has used.
  bool raw_ended_ = false;
  Buffer text_;
  std::string_view unread_;  // Within text_.

  // A second decoder trails the first. Given room for exactly the text up to some offset, it stops
  // at the matching place in raw_, in any encoding and with no table of positions.
  std::optional<Decoder> follower_;
  std::size_t followed_ = 0;  // How much of raw_ it has used.
  std::uint64_t followed_text_ = 0;
  std::optional<Decoder> measurer_;  // Goes ahead of the follower in the same way.
};

}  // namespace pawl::cli
