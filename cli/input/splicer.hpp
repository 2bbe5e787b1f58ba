// Turns edits of a file's text into edits of its own bytes. The library's filters write out the
// text that they search, but here that may be a decoded copy.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "input/text_input.hpp"
#include "system/held_text.hpp"
#include "text/edits.hpp"

namespace pawl::cli {

/// Offsets are those of the text, and never decrease. Throws std::runtime_error for what the file's
/// encoding cannot express.
class Splicer {
 public:
  /// `text` must map offsets. With `crlf`, a replacement's newlines are written as CRLF.
  Splicer(TextInput& text, std::span<const Replacement> replacements, bool crlf, EditSink& sink);

  /// The next piece of the text, valid until the next call. Empty at the end.
  std::string_view read();

  [[nodiscard]] std::uint64_t bytes_read() const { return held_.end(); }

  /// What has been read from `offset` on, which is not yet kept or removed.
  [[nodiscard]] std::string_view held_from(std::uint64_t offset) const {
    return held_.from(offset);
  }

  void keep_up_to(std::uint64_t end) {
    if (end <= held_.start()) return;
    const std::string_view kept = held_.take_up_to(end);
    if (encoder_) return sink_.change(original_of(kept), encode(kept));
    sink_.keep(original_of(kept));
  }

  void remove_up_to(std::uint64_t end) {
    if (end > held_.start()) sink_.change(original_of(held_.take_up_to(end)), {});
  }

  void replace_up_to(std::uint64_t end, std::size_t replacement) {
    if (!replacements_[replacement].kept_bits.empty()) return patch_up_to(end, replacement);
    const std::string_view added = adapts_ ? adapted(replacement) : replacements_[replacement].text;
    sink_.change(original_of(held_.take_up_to(end)), added);
  }

  /// Keeps the rest.
  void finish();

 private:
  /// The file's bytes for the text that was taken last.
  std::string_view original_of(std::string_view taken) {
    return text_.is_decoded() ? text_.original_up_to(held_.start()) : taken;
  }

  void patch_up_to(std::uint64_t end, std::size_t index);
  std::string_view adapted(std::size_t index);
  std::string_view encode(std::string_view text);
  std::string_view end_shifts();

  TextInput& text_;
  std::span<const Replacement> replacements_;
  bool crlf_;
  bool adapts_;
  EditSink& sink_;
  HeldText held_;
  std::map<std::size_t, std::string> adapted_;  // The replacements that this file has needed.

  // Bytes cut out of a shifting encoding change the meaning of the rest, so it is encoded anew.
  std::optional<Encoder> encoder_;
  std::string encoded_;
};

}  // namespace pawl::cli
