// The lazy range that find_all returns.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <memory>
#include <pawl/bytes.hpp>
#include <pawl/match.hpp>
#include <ranges>
#include <span>
#include <string_view>
#include <utility>

namespace pawl::detail {

/// A forward view of the occurrences of a Pattern or PatternSet, which it keeps alive.
template <class Owner, class Compiled, class Cursor, class Value>
class MatchRange : public std::ranges::view_base {
 public:
  /// Fetches occurrences in batches, so that dense ones do not each pay to enter the engine.
  class Iterator {
   public:
    using value_type = Value;
    using reference = Value;
    using pointer = const Value*;
    using difference_type = std::ptrdiff_t;
    using iterator_category = std::input_iterator_tag;
    using iterator_concept = std::forward_iterator_tag;

    Iterator() = default;

    Value operator*() const { return batch_[index_]; }
    const Value* operator->() const { return &batch_[index_]; }

    Iterator& operator++() {
      if (++index_ == size_) refill();
      return *this;
    }
    Iterator operator++(int) {
      Iterator before = *this;
      ++*this;
      return before;
    }

    friend bool operator==(const Iterator& a, const Iterator& b) {
      if (a.size_ == 0 || b.size_ == 0) return a.size_ == b.size_;
      return *a == *b;
    }

   private:
    friend MatchRange;
    static constexpr std::uint32_t batch_capacity = 64;

    Iterator(const Compiled* compiled, std::string_view text, Overlap overlap)
        : compiled_(compiled), text_(text), overlap_(overlap) {
      refill();
    }

    // Batches start at one and double, so a caller who stops early has paid for little more.
    void refill() {
      const std::span<Value> room(batch_.data(), std::clamp(2 * size_, 1U, batch_capacity));
      size_ = static_cast<std::uint32_t>(fetch(*compiled_, text_, overlap_, cursor_, room));
      index_ = 0;
    }

    const Compiled* compiled_ = nullptr;
    std::string_view text_;
    Overlap overlap_ = Overlap::yes;
    std::uint32_t index_ = 0;
    std::uint32_t size_ = 0;  // 0 at the end.
    Cursor cursor_;
    std::array<Value, batch_capacity> batch_{};
  };

  MatchRange(std::shared_ptr<const Compiled> compiled, std::string_view text, Overlap overlap)
      : compiled_(std::move(compiled)), text_(text), overlap_(overlap) {}

  template <class Text>
  MatchRange(std::shared_ptr<const Compiled> compiled, const std::shared_ptr<Text>& text,
             Overlap overlap)
      : compiled_(std::move(compiled)),
        owned_text_(text),
        text_(Bytes(*text).view()),
        overlap_(overlap) {}

  [[nodiscard]] Iterator begin() const { return Iterator(compiled_.get(), text_, overlap_); }
  [[nodiscard]] Iterator end() const { return {}; }
  [[nodiscard]] bool empty() const { return begin() == end(); }

 private:
  static std::size_t fetch(const Compiled& compiled, std::string_view text, Overlap overlap,
                           Cursor& cursor, std::span<Value> room) {
    return Owner::fetch(compiled, text, overlap, cursor, room);
  }

  std::shared_ptr<const Compiled> compiled_;
  std::shared_ptr<const void> owned_text_;
  std::string_view text_;
  Overlap overlap_;
};

}  // namespace pawl::detail
