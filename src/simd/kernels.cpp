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
#include "characters/letter_probes.hpp"
#include "simd/cpu.hpp"
#include "simd/set_kernels.hpp"
#include "simd/targets.hpp"
#include "single/compiled_pattern.hpp"
#include "words.hpp"
#include "work.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/kernels.cpp"
// clang-format off: each of these builds on those before it.
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pawl::detail::HWY_NAMESPACE {
extern const SetKernels set_kernels;

namespace {
#include "simd/lanes-inl.hpp"
#include "simd/skip-inl.hpp"
#include "simd/gram_skip-inl.hpp"
#include "simd/sinks-inl.hpp"
#include "simd/search-inl.hpp"
#include "simd/trial-inl.hpp"
#include "simd/compiled-inl.hpp"
#include "simd/short_text-inl.hpp"
#include "simd/one_shot-inl.hpp"
#include "simd/letter_skip-inl.hpp"
// clang-format on

template <bool Fold>
constexpr PatternKernels pattern_kernels = {find<Fold>, rfind<Fold>, count<Fold>, fetch<Fold>,
                                            feed<Fold>};

constexpr Kernels kernels = {
    backend_name, pattern_kernels<false>, pattern_kernels<true>, find_once, rfind_once,
    count_once,   &set_kernels,           letter_kernel};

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

KernelList detect_kernels() {
  KernelList list;
  [[maybe_unused]] const X86Level level = x86_level();
#if HWY_TARGETS & HWY_AVX3
  list.add_if(level >= X86Level::avx512, N_AVX3::kernels);
#endif
#if HWY_TARGETS & HWY_AVX2
  list.add_if(level >= X86Level::avx2, N_AVX2::kernels);
#endif
#if HWY_TARGETS & HWY_SSSE3
  list.add_if(level >= X86Level::ssse3, N_SSSE3::kernels);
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
