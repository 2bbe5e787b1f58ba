// An allocator for big tables that are read at random, where finding the page costs the most.
#pragma once

#include <cstddef>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace pawl::detail {

/// Asks Linux for large pages. It is only advice, and elsewhere this is an ordinary allocator.
template <class T>
struct LargePages {
  using value_type = T;
  static constexpr std::size_t page = std::size_t{2} << 20;

  LargePages() = default;
  template <class Other>
  LargePages(const LargePages<Other>& /*other*/) noexcept {}

  T* allocate(std::size_t count) {
    const std::size_t size = count * sizeof(T);
    if (size < page / 2) return static_cast<T*>(::operator new(size));
    const std::size_t whole = (size + page - 1) / page * page;
    void* const memory = ::operator new(whole, std::align_val_t{page});
#ifdef __linux__
    madvise(memory, whole, MADV_HUGEPAGE);
#endif
    return static_cast<T*>(memory);
  }

  void deallocate(T* memory, std::size_t count) noexcept {
    if (count * sizeof(T) < page / 2) return ::operator delete(memory);
    ::operator delete(memory, std::align_val_t{page});
  }

  friend bool operator==(const LargePages&, const LargePages&) = default;
};

}  // namespace pawl::detail
