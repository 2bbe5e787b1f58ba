// Memory with an unreadable page on each side, so that a read outside it faults.
#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <string_view>
#include <system_error>

/// Starts as zeros, which take no memory until they are written.
class GuardedPages {
 public:
  explicit GuardedPages(std::size_t at_least) : size_((at_least + page_ - 1) / page_ * page_) {
    void* const mapping = mmap(nullptr, size_ + 2 * page_, PROT_NONE,
                               MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (mapping == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "mmap");
    data_ = static_cast<char*>(mapping) + page_;
    if (mprotect(data_, size_, PROT_READ | PROT_WRITE) != 0) {
      throw std::system_error(errno, std::generic_category(), "mprotect");
    }
  }
  GuardedPages(const GuardedPages&) = delete;
  GuardedPages& operator=(const GuardedPages&) = delete;
  ~GuardedPages() { munmap(data_ - page_, size_ + 2 * page_); }

  std::string_view put(std::size_t offset, std::string_view bytes) {
    std::copy(bytes.begin(), bytes.end(), data_ + offset);
    return {data_ + offset, bytes.size()};
  }
  std::string_view put_first(std::string_view bytes) { return put(0, bytes); }
  std::string_view put_last(std::string_view bytes) { return put(size_ - bytes.size(), bytes); }

  [[nodiscard]] std::string_view all() const { return {data_, size_}; }

 private:
  std::size_t page_ = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  std::size_t size_;
  char* data_;
};
