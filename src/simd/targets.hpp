// Tells Highway which instruction sets to compile for. Comes before its other headers.
#pragma once

// cpu.cpp must check each feature that a target lets the compiler use. The kernels need no AES, and
// some processors with AVX2 lack it.
#define HWY_DISABLE_PCLMUL_AES

// Bit 29 is NEON without AES, which later versions of Highway tell apart and 1.0 leaves unused.
// The one NEON target of 1.0 is safe without AES too, as compilers do not emit it unasked.
#define HWY_DISABLED_TARGETS \
  (~(HWY_AVX3 | HWY_AVX2 | HWY_SSSE3 | HWY_NEON | (1LL << 29) | HWY_EMU128 | HWY_SCALAR))
#define HWY_COMPILE_ALL_ATTAINABLE

// Highway 1.3 asks Clang 18 and later for evex512. Clang 22 no longer knows that feature, and so
// ignores the whole AVX-512 target. Passing it off as Clang 17 leaves the feature out.
#include <hwy/base.h>
#if HWY_COMPILER_CLANG >= 2200 && HWY_MAJOR == 1 && HWY_MINOR == 3
#undef HWY_COMPILER_CLANG
#define HWY_COMPILER_CLANG 1700
#endif

// A sanitizer adds checks to every inlined or unrolled copy, which then take minutes to compile.
#ifdef PAWL_SMALL_KERNELS
#undef HWY_INLINE
#define HWY_INLINE inline
#undef HWY_UNROLL
#define HWY_UNROLL(factor)
#endif
