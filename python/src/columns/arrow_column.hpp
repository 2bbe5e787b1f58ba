// Arrow strings or bytes that another library has lent. Nothing here needs the GIL.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "arrow_abi.hpp"

namespace pawl::python {

enum class Layout : std::uint8_t { offsets32, offsets64, views, nulls };

class ArrowChunk {
 public:
  ArrowChunk(Owned<ArrowArray> array, Layout layout)
      : array_(std::move(array)),
        layout_(layout),
        skipped_(static_cast<std::size_t>(array_->offset)),
        validity_(layout != Layout::nulls && array_->null_count != 0 ? buffer<std::uint8_t>(0)
                                                                     : nullptr) {}

  [[nodiscard]] Layout layout() const { return layout_; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(array_->length); }

  [[nodiscard]] bool all_valid() const { return validity_ == nullptr && layout_ != Layout::nulls; }
  [[nodiscard]] bool is_valid(std::size_t row) const {
    if (validity_ == nullptr) return layout_ != Layout::nulls;
    const std::size_t bit = skipped_ + row;
    return ((validity_[bit / 8] >> (bit % 8)) & 1) != 0;
  }

  /// The offsets or the views, from the first row on.
  template <class Entry>
  [[nodiscard]] const Entry* entries() const {
    return buffer<Entry>(1) + skipped_;
  }

  /// What they point into. Only views have more than one.
  [[nodiscard]] const char* text(std::size_t index = 0) const { return buffer<char>(2 + index); }

  /// Empty for a missing row.
  [[nodiscard]] std::string_view text_of(std::size_t row) const {
    if (!is_valid(row)) return {};
    if (layout_ == Layout::offsets32) return between(entries<std::int32_t>() + row);
    if (layout_ == Layout::offsets64) return between(entries<std::int64_t>() + row);
    const View& view = entries<View>()[row];
    return {view.is_inline() ? view.inline_text() : text(view.buffer) + view.offset, view.size};
  }

  /// Swaps the lent array for a copy of its rows, if that takes less memory. Each slice of an array
  /// of views lists all the array's buffers, so keeping many slices would take quadratic memory.
  void shrink();

 private:
  template <class Value>
  [[nodiscard]] const Value* buffer(std::size_t index) const {
    return static_cast<const Value*>(array_->buffers[index]);
  }

  template <class Offset>
  [[nodiscard]] std::string_view between(const Offset* ends) const {
    return {text() + ends[0], text() + ends[1]};
  }

  Owned<ArrowArray> array_;
  Layout layout_;
  std::size_t skipped_;  // Rows of the buffers that come before this slice of them.
  const std::uint8_t* validity_;
};

struct ArrowColumn {
  Layout layout;
  std::vector<ArrowChunk> chunks;  ///< None is empty. Only a task that rewrites keeps them.
};

}  // namespace pawl::python
