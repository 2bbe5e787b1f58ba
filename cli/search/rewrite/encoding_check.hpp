// Notices, as text goes by, that secrets and text are not in the same encoding.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "output/output.hpp"
#include "text/utf8.hpp"
#include "text/zeros.hpp"

namespace pawl::cli {

/// A code page cannot be told from its bytes, so all that can be done is to say so.
class EncodingCheck {
 public:
  /// Checks nothing.
  EncodingCheck() = default;

  /// For secrets that are not all ASCII.
  explicit EncodingCheck(bool secrets_are_utf8)
      : secrets_are_utf8_(secrets_are_utf8), done_(false) {}

  /// `chunk` is empty at the end of the text. Warns once at most, and never of binary data.
  void look_at(std::string_view chunk, const std::string& name, Output& output) {
    done_ = done_ || holds_nul(chunk);
    if (done_ || (unfinished_.empty() && is_ascii(chunk))) return;
    const std::string joined = unfinished_ + std::string(chunk);
    const std::size_t whole = joined.size() - (chunk.empty() ? 0 : unfinished_tail(joined));
    const std::string_view text = std::string_view(joined).substr(0, whole);
    unfinished_ = joined.substr(whole);
    if (is_ascii(text) || is_utf8(text) == secrets_are_utf8_) return;
    done_ = has_warned_ = true;
    output.warn(name + (secrets_are_utf8_
                            ? ": a secret that is not ASCII may get through, as the text is not "
                              "UTF-8; name its encoding, as in --encoding WINDOWS-1252"
                            : ": a secret may get through, as the text is Unicode and a pattern "
                              "is not UTF-8; convert the pattern"));
  }

  [[nodiscard]] bool has_warned() const { return has_warned_; }

 private:
  bool secrets_are_utf8_ = true;
  bool done_ = true;
  bool has_warned_ = false;
  std::string unfinished_;
};

}  // namespace pawl::cli
