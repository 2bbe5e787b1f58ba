// The part of a stream that has been read, and whose fate is still open.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "system/buffer.hpp"

namespace pawl::cli {

class HeldText {
 public:
  /// To append to. Views that take_up_to gave are no longer valid.
  Buffer& tail() {
    // Dropping only when half is spent keeps small reads with a long pattern linear.
    if (spent_ >= bytes_.size() / 2) {
      bytes_.drop_front(spent_);
      base_ += spent_;
      spent_ = 0;
    }
    return bytes_;
  }

  /// The text from start() to a stream offset that is not before it.
  std::string_view take_up_to(std::uint64_t offset) {
    const std::string_view text(bytes_.data() + spent_, static_cast<std::size_t>(offset - start()));
    spent_ += text.size();
    return text;
  }

  [[nodiscard]] std::string_view from(std::uint64_t offset) const {
    return bytes_.view().substr(static_cast<std::size_t>(offset - base_));
  }

  [[nodiscard]] std::uint64_t start() const { return base_ + spent_; }
  [[nodiscard]] std::uint64_t end() const { return base_ + bytes_.size(); }

 private:
  Buffer bytes_;
  std::uint64_t base_ = 0;  // The stream offset of bytes_.
  std::size_t spent_ = 0;
};

}  // namespace pawl::cli
