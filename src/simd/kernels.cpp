// Compiles the kernels once per instruction set, and lists those that this processor runs.
//
// Highway includes this file again for each target. The *-inl.hpp files are its parts: they have no
// include guards, and rely on the includes and the namespace that are opened here.
#include "simd/kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "ascii.hpp"
#include "set/nibble_filter.hpp"
#include "single/compiled_pattern.hpp"
#include "words.hpp"
#include "work.hpp"

// Bit 29 is NEON without AES, which later versions of Highway tell apart and 1.0 leaves unused.
#define HWY_DISABLED_TARGETS \
  (~(HWY_AVX3 | HWY_AVX2 | HWY_SSSE3 | HWY_NEON | (1LL << 29) | HWY_EMU128 | HWY_SCALAR))
#define HWY_COMPILE_ALL_ATTAINABLE
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/kernels.cpp"
// clang-format off: each of these builds on those before it.
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pawl::detail::HWY_NAMESPACE {
namespace {
#include "simd/lanes-inl.hpp"
#include "simd/skip-inl.hpp"
#include "simd/gram_skip-inl.hpp"
#include "simd/sinks-inl.hpp"
#include "simd/search-inl.hpp"
#include "simd/trial-inl.hpp"
#include "simd/compiled-inl.hpp"
#include "simd/one_shot-inl.hpp"
#include "simd/nibble_skip-inl.hpp"
// clang-format on

template <bool Fold>
constexpr PatternKernels pattern_kernels = {find<Fold>, rfind<Fold>, count<Fold>, fetch<Fold>,
                                            feed<Fold>};

constexpr Kernels kernels = {
    backend_name, pattern_kernels<false>, pattern_kernels<true>, find_once, rfind_once,
    count_once,   nibble_kernel};

}  // namespace
}  // namespace pawl::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pawl::detail {
namespace {

struct KernelList {
  std::array<const Kernels*, 4> kernels{};
  std::size_t size = 0;

  void add_if(bool usable, const Kernels& candidate) {
    if (usable) kernels[size++] = &candidate;
  }
};

// __builtin_cpu_supports also checks that the operating system saves the wide registers.
KernelList detect_kernels() {
  KernelList list;
#if HWY_ARCH_X86
  __builtin_cpu_init();
  [[maybe_unused]] const bool avx2 =
      __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
#endif
#if HWY_TARGETS & HWY_AVX3
  list.add_if(avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                  __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw"),
              N_AVX3::kernels);
#endif
#if HWY_TARGETS & HWY_AVX2
  list.add_if(avx2, N_AVX2::kernels);
#endif
#if HWY_TARGETS & HWY_SSSE3
  list.add_if(__builtin_cpu_supports("ssse3"), N_SSSE3::kernels);
#endif
#if HWY_ARCH_ARM_A64 && (HWY_TARGETS & HWY_NEON_WITHOUT_AES)
  list.add_if(true, N_NEON_WITHOUT_AES::kernels);
#elif HWY_ARCH_ARM_A64 && (HWY_TARGETS & HWY_NEON)
  list.add_if(true, N_NEON::kernels);
#endif
#if HWY_TARGETS & HWY_EMU128
  list.add_if(true, N_EMU128::kernels);
#elif HWY_TARGETS & HWY_SCALAR
  list.add_if(true, N_SCALAR::kernels);
#endif
  return list;
}

}  // namespace

std::span<const Kernels* const> usable_kernels() noexcept {
  static const KernelList list = detect_kernels();
  return {list.kernels.data(), list.size};
}

}  // namespace pawl::detail
#endif
