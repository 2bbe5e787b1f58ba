// Adds up what containers hold on the heap, for memory_usage().
#pragma once

#include <cstddef>

namespace pawl::detail {

template <class... Vectors>
std::size_t heap_size(const Vectors&... vectors) noexcept {
  return (0 + ... + (vectors.capacity() * sizeof(typename Vectors::value_type)));
}

}  // namespace pawl::detail
