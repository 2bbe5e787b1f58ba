// Picks one back end's copy of a table of kernels. Comes after Highway's headers.
#pragma once

#include <array>

#include "simd/backend.hpp"

#if HWY_ARCH_ARM_A64 && (HWY_TARGETS & HWY_NEON_WITHOUT_AES)
#define PAWL_ON_NEON(table) &N_NEON_WITHOUT_AES::table
#elif HWY_ARCH_ARM_A64
#define PAWL_ON_NEON(table) HWY_CHOOSE_NEON(table)
#else
#define PAWL_ON_NEON(table) nullptr
#endif

// In the order of Backend. An entry is null if this build lacks that instruction set.
#define PAWL_EACH_BACKEND(Type, table)                                                            \
  std::array<const Type*, 5> {                                                                    \
    HWY_CHOOSE_AVX3(table), HWY_CHOOSE_AVX2(table), HWY_CHOOSE_SSSE3(table), PAWL_ON_NEON(table), \
        HWY_CHOOSE_FALLBACK(table)                                                                \
  }

#define PAWL_ACTIVE_KERNELS(Type, table) \
  (*PAWL_EACH_BACKEND(Type, table)[static_cast<std::size_t>(active_backend())])
