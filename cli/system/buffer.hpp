// A growing run of bytes that can be written in place.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <string_view>
#include <utility>

namespace pawl::cli {

/// Small enough to stay in a core's cache, and the stretch of a file in which GNU grep looks for a
/// NUL before it prints.
inline constexpr std::size_t usual_block_size = std::size_t{96} << 10;

/// Unlike std::string, it does not fill new room with zeros.
class Buffer {
 public:
  /// Makes room for `count` bytes at the end. Write there, then call end_at.
  char* room_for(std::size_t count) {
    if (count > capacity_ - size_) grow(count);
    return bytes_.get() + size_;
  }

  void end_at(const char* end) { size_ = static_cast<std::size_t>(end - bytes_.get()); }

  void append(std::string_view bytes) {
    end_at(std::ranges::copy(bytes, room_for(bytes.size())).out);
  }

  void drop_front(std::size_t count) {
    size_ -= count;
    if (size_ > 0) std::memmove(bytes_.get(), bytes_.get() + count, size_);
  }

  void clear() { size_ = 0; }

  [[nodiscard]] char* data() { return bytes_.get(); }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::string_view view() const { return {bytes_.get(), size_}; }

 private:
  void grow(std::size_t count) {
    const std::size_t capacity = std::max(size_ + count, capacity_ + capacity_ / 2);
    auto bigger = std::make_unique_for_overwrite<char[]>(capacity);
    std::ranges::copy(view(), bigger.get());
    bytes_ = std::move(bigger);
    capacity_ = capacity;
  }

  std::unique_ptr<char[]> bytes_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace pawl::cli
