// One of several passes over a regular file that is being rewritten.
#pragma once

#include <algorithm>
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
      : input_(input), sink_(sink), text_(std::make_unique<Bytes>(*this), {}, format, true) {
    if (!margin || text_.is_decoded()) return;
    text_.head();  // From here on, nothing is read ahead.
    margin_ = *margin;
    gap_ = next_gap(input_, position_, margin_);
  }

  TextInput& text() { return text_; }

 private:
  class Bytes final : public Source {
   public:
    explicit Bytes(Rereading& owner) : owner_(owner) {}
    std::size_t read(std::span<char> room) override { return owner_.read(room); }

   private:
    Rereading& owner_;
  };

  std::size_t read(std::span<char> room) {
    if (gap_ && position_ == gap_->begin) {
      sink_.keep_hole(gap_->end - gap_->begin);
      position_ = gap_->end;
      gap_ = next_gap(input_, position_, margin_);
    }
    if (gap_) room = room.first(std::min<std::uint64_t>(room.size(), gap_->begin - position_));
    const std::size_t count = input_.read_at(position_, room);
    position_ += count;
    return count;
  }

  const Input& input_;
  EditSink& sink_;
  std::uint64_t margin_ = 0;
  std::uint64_t position_ = 0;
  std::optional<Hole> gap_;
  TextInput text_;
};

}  // namespace pawl::cli
