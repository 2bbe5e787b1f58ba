#include "support/allocations.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>

namespace {
thread_local Allocations so_far;
}

Allocations allocations_so_far() { return so_far; }

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++so_far.calls;
  so_far.bytes += size;
  return std::malloc(size == 0 ? 1 : size);
}

void* operator new(std::size_t size) {
  if (void* memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc();
}

void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

// The address that malloc gave is kept just before the aligned one.
void* operator new(std::size_t size, std::align_val_t alignment) {
  const std::size_t step = std::max(static_cast<std::size_t>(alignment), sizeof(void*));
  char* const given = static_cast<char*>(operator new(size + step));
  char* const aligned = given + step - reinterpret_cast<std::uintptr_t>(given) % step;
  std::memcpy(aligned - sizeof given, static_cast<const void*>(&given), sizeof given);
  return aligned;
}

void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept {
  void* given = nullptr;
  if (memory != nullptr)
    std::memcpy(static_cast<void*>(&given), static_cast<char*>(memory) - sizeof given,
                sizeof given);
  std::free(given);
}

void operator delete(void* memory, std::size_t /*size*/, std::align_val_t alignment) noexcept {
  operator delete(memory, alignment);
}
