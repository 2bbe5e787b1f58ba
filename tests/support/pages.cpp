#include "support/pages.hpp"

#include <new>

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

namespace {

/// A multiple of every system's page size.
constexpr std::size_t page = 65536;

#ifdef _WIN32
void* reserve(std::size_t size) { return VirtualAlloc(nullptr, size, MEM_RESERVE, PAGE_NOACCESS); }

bool make_usable(char* start, std::size_t size) {
  return VirtualAlloc(start, size, MEM_COMMIT, PAGE_READWRITE) != nullptr;
}

void release(char* start, std::size_t /*size*/) { VirtualFree(start, 0, MEM_RELEASE); }
#else
void* reserve(std::size_t size) {
  void* start = mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return start == MAP_FAILED ? nullptr : start;
}

bool make_usable(char* start, std::size_t size) {
  return mprotect(start, size, PROT_READ | PROT_WRITE) == 0;
}

void release(char* start, std::size_t size) { munmap(start, size); }
#endif

}  // namespace

GuardedPages::GuardedPages(std::size_t at_least) : size_((at_least + page - 1) / page * page) {
  char* const start = static_cast<char*>(reserve(size_ + 2 * page));
  if (start == nullptr || !make_usable(start + page, size_)) throw std::bad_alloc();
  data_ = start + page;
}

GuardedPages::~GuardedPages() { release(data_ - page, size_ + 2 * page); }
