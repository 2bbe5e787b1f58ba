// One of several passes over a regular file that is being rewritten.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "input/holes.hpp"
#include "input/text_input.hpp"
#include "text/edits.hpp"

namespace pawl::cli {

class Rereading {
 public:
  /// With a `margin`, the text has only so many NULs from each end of a hole, and the rest goes
  /// straight to `sink`. It overtakes what the reader holds back, so that must be only NULs.
  Rereading(const Input& input, const InputFormat& format, std::optional<std::uint64_t> margin,
            EditSink& sink)
      : bytes_(new WithoutGaps(input)), text_(std::unique_ptr<Source>(bytes_), {}, format, true) {
    if (!margin || text_.is_decoded()) return;
    text_.head();  // From here on, nothing is read ahead.
    bytes_->skip_gaps(*margin, [&sink](std::uint64_t size) { sink.keep_hole(size); });
  }

  TextInput& text() { return text_; }

 private:
  WithoutGaps* bytes_;  // Owned by `text_`.
  TextInput text_;
};

}  // namespace pawl::cli
