// Tells Highway which instruction sets to compile for. Comes before any header of Highway's.
#pragma once

// cpu.cpp must check each feature that a target lets the compiler use. The kernels need no AES, and
// some processors with AVX2 lack it.
#define HWY_DISABLE_PCLMUL_AES

// Bit 29 is NEON without AES, which later versions of Highway tell apart and 1.0 leaves unused.
// The one NEON target of 1.0 is safe without AES too, as compilers do not emit it unasked.
#define HWY_DISABLED_TARGETS \
  (~(HWY_AVX3 | HWY_AVX2 | HWY_SSSE3 | HWY_NEON | (1LL << 29) | HWY_EMU128 | HWY_SCALAR))
#define HWY_COMPILE_ALL_ATTAINABLE
