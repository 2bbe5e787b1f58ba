// A list of byte strings, copied out of any range.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <pawl/bytes.hpp>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace pawl::detail {

/// A string is not one, though each of its bytes converts.
template <class Range>
concept RangeOfBytes =
    std::ranges::input_range<Range> && !Byte<std::ranges::range_value_t<Range>> &&
    std::convertible_to<std::ranges::range_reference_t<Range>, Bytes>;

inline constexpr std::size_t max_pattern_size = std::size_t{256} << 20;
inline constexpr std::size_t max_list_size = std::size_t{1} << 30;

inline void check_pattern_size(std::size_t size) {
  if (size > max_pattern_size) throw std::length_error("pawl: a pattern may hold at most 256 MiB");
}

/// The strings lie end to end, so a million short ones cost four bytes each beyond their text.
class ByteList {
 public:
  template <RangeOfBytes Range>
  static ByteList copy_of(Range&& strings) {
    // Stored strings and views can be measured first, which refuses an oversized list before
    // copying it.
    ByteList list;
    if constexpr (std::ranges::forward_range<Range> &&
                  (std::is_reference_v<std::ranges::range_reference_t<Range>> ||
                   std::same_as<std::ranges::range_reference_t<Range>, std::string_view>)) {
      std::size_t total = 0;
      std::size_t count = 0;
      for (auto&& string : strings) {
        total = checked_sum(total, Bytes(string));
        ++count;
      }
      list.reserve(count, total);
    }
    for (auto&& string : strings) list.push_back(string);
    return list;
  }

  /// Bytes that pad() adds.
  static constexpr std::size_t padding = 64;

  void reserve(std::size_t count, std::size_t total) {
    ends_.reserve(count);
    bytes_.reserve(total + padding);
  }

  /// Lets a whole vector be loaded at any byte of any string. Nothing may be added after this.
  void pad() {
    bytes_.resize(total_size() + padding);
    if (bytes_.capacity() > bytes_.size() + padding) bytes_.shrink_to_fit();
    ends_.shrink_to_fit();
  }

  /// If it throws, the list is as it was.
  void push_back(Bytes string) {
    ends_.push_back(static_cast<std::uint32_t>(checked_sum(bytes_.size(), string)));
    try {
      bytes_.append(string.view());
    } catch (...) {
      ends_.pop_back();
      throw;
    }
  }

  [[nodiscard]] std::size_t size() const noexcept { return ends_.size(); }
  [[nodiscard]] std::size_t total_size() const noexcept { return ends_.empty() ? 0 : ends_.back(); }
  [[nodiscard]] std::string_view bytes() const noexcept { return {bytes_.data(), total_size()}; }
  /// Where a string's end is stored, for prefetching.
  [[nodiscard]] const void* end_of(std::size_t index) const noexcept { return &ends_[index]; }
  [[nodiscard]] std::size_t memory_usage() const noexcept {
    return bytes_.capacity() + ends_.capacity() * sizeof(std::uint32_t);
  }

  [[nodiscard]] std::string_view operator[](std::size_t index) const noexcept {
    const std::size_t start = index == 0 ? 0 : ends_[index - 1];
    return {bytes_.data() + start, ends_[index] - start};
  }

 private:
  static std::size_t checked_sum(std::size_t total, Bytes string) {
    check_pattern_size(string.view().size());
    if (string.view().size() > max_list_size - total) {
      throw std::length_error("pawl: a list of strings may hold at most 1 GiB in all");
    }
    return total + string.view().size();
  }

  std::string bytes_;
  std::vector<std::uint32_t> ends_;
};

}  // namespace pawl::detail
