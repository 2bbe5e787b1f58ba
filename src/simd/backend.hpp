// The instruction sets that kernels are compiled for, and the one in use.
#pragma once

#include <cstddef>
#include <cstdint>

namespace pawl::detail {

enum class Backend : std::uint8_t { avx512, avx2, ssse3, neon, scalar };

/// Kernels test a block of positions at a time, one bit each, whatever the width of a vector.
inline constexpr std::size_t block_size = 64;

/// The best that this processor runs, or the one that PAWL_BACKEND names.
Backend active_backend() noexcept;

}  // namespace pawl::detail
