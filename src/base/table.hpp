// A vector for large tables that are read at random.
#pragma once

#include <cstddef>
#include <new>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace pawl::detail {

/// Asks for huge pages where the system has them. With small pages, nearly every read of a table of
/// many megabytes would also miss the TLB, and filling it would take a page fault for each 4 KiB.
template <class T>
struct TableAllocator {
  using value_type = T;

  TableAllocator() = default;
  template <class Other>
  explicit TableAllocator(const TableAllocator<Other>& /*other*/) noexcept {}

  [[nodiscard]] T* allocate(std::size_t count) {
    const std::size_t size = count * sizeof(T);
    void* const memory = ::operator new(size, alignment(count));
#ifdef MADV_HUGEPAGE
    if (size >= huge_page) madvise(memory, size / huge_page * huge_page, MADV_HUGEPAGE);
#endif
    return static_cast<T*>(memory);
  }

  void deallocate(T* memory, std::size_t count) noexcept {
    ::operator delete(memory, alignment(count));
  }

  bool operator==(const TableAllocator&) const = default;

 private:
  static constexpr std::size_t huge_page = std::size_t{2} << 20;

  static std::align_val_t alignment(std::size_t count) noexcept {
    return std::align_val_t{count * sizeof(T) >= huge_page ? huge_page : alignof(T)};
  }
};

template <class T>
using Table = std::vector<T, TableAllocator<T>>;

}  // namespace pawl::detail
