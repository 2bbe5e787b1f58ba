// Memory with an unreadable page on each side, so that a read outside it faults.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

/// Starts as zeros, which take no memory until they are written.
class GuardedPages {
 public:
  explicit GuardedPages(std::size_t at_least);
  GuardedPages(const GuardedPages&) = delete;
  GuardedPages& operator=(const GuardedPages&) = delete;
  ~GuardedPages();

  std::string_view put(std::size_t offset, std::string_view bytes) {
    std::copy(bytes.begin(), bytes.end(), data_ + offset);
    return {data_ + offset, bytes.size()};
  }
  std::string_view put_first(std::string_view bytes) { return put(0, bytes); }
  std::string_view put_last(std::string_view bytes) { return put(size_ - bytes.size(), bytes); }

  [[nodiscard]] std::string_view all() const { return {data_, size_}; }

 private:
  std::size_t size_;
  char* data_;
};
