// The lazy range that find_all returns.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <pawl/bytes.hpp>
#include <pawl/detail/cursor.hpp>
#include <pawl/match.hpp>
#include <ranges>
#include <span>
#include <string_view>
#include <utility>

namespace pawl::detail {

/// Making or copying one touches only the values that are still to be read.
template <class Value>
struct Batch {
  static constexpr std::uint32_t capacity = 128;

  Batch() noexcept {}  // NOLINT(modernize-use-equals-default): that would zero the values.
  Batch(const Batch& other) noexcept { *this = other; }
  Batch& operator=(const Batch& other) noexcept {
    if (this == &other) return *this;
    next = other.next;
    size = other.size;
    std::copy(other.values.data() + next, other.values.data() + size, values.data() + next);
    return *this;
  }
  ~Batch() = default;

  std::uint32_t next = 0;
  std::uint32_t size = 0;  ///< 0 at the end.
  std::array<Value, capacity> values;
};

/// A forward view of the occurrences of a Pattern or PatternSet, which it keeps alive.
template <class Owner, class Compiled, class Value>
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

    Iterator() noexcept {}  // NOLINT(modernize-use-equals-default): that would zero the batch.

    Value operator*() const { return batch_.values[batch_.next]; }
    const Value* operator->() const { return &batch_.values[batch_.next]; }

    Iterator& operator++() {
      if (++batch_.next == batch_.size) refill();
      return *this;
    }
    Iterator operator++(int) {
      Iterator before = *this;
      ++*this;
      return before;
    }

    friend bool operator==(const Iterator& a, const Iterator& b) {
      if (a.batch_.size == 0 || b.batch_.size == 0) return a.batch_.size == b.batch_.size;
      return *a == *b;
    }

   private:
    friend MatchRange;

    Iterator(const Compiled* compiled, std::string_view text, Overlap overlap)
        : compiled_(compiled), text_(text), overlap_(overlap) {
      refill();
    }

    // Batches start at one and double, so a caller who stops early has paid for little more.
    // A short text costs less to search whole than to come back to.
    void refill() {
      const std::uint32_t least = text_.size() <= 4000 ? 32 : 1;
      const std::span<Value> room(batch_.values.data(),
                                  std::clamp(2 * batch_.size, least, Batch<Value>::capacity));
      batch_.size = static_cast<std::uint32_t>(fetch(*compiled_, text_, overlap_, cursor_, room));
      batch_.next = 0;
    }

    const Compiled* compiled_ = nullptr;
    std::string_view text_;
    Overlap overlap_ = Overlap::yes;
    Cursor cursor_;
    Batch<Value> batch_;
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
  /// Requires that there is an occurrence.
  [[nodiscard]] Value front() const { return *begin(); }

 private:
  static std::size_t fetch(const Compiled& compiled, std::string_view text, Overlap overlap,
                           Cursor& cursor, std::span<Value> room) {
    return cursor.is_finished() ? 0 : Owner::fetch(compiled, text, overlap, cursor, room);
  }

  std::shared_ptr<const Compiled> compiled_;
  std::shared_ptr<const void> owned_text_;
  std::string_view text_;
  Overlap overlap_;
};

}  // namespace pawl::detail
