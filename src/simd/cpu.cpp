// A level needs every feature in Highway's target string (hwy/ops/set_macros-inl.h), and those that
// compilers take them to imply, since the compiler may use any of them anywhere in a kernel.
// Virtual machines can hide features singly.
#include "simd/cpu.hpp"

#if defined(__x86_64__) || defined(__i386__) || defined(_M_X64) || defined(_M_IX86)

#ifdef _MSC_VER
#include <intrin.h>
#else
#include <cpuid.h>
#endif

namespace pawl::detail {
namespace {

// CPUID leaf 1, ECX.
constexpr std::uint32_t sse3 = 1U << 0;
constexpr std::uint32_t ssse3 = 1U << 9;
constexpr std::uint32_t fma = 1U << 12;
constexpr std::uint32_t sse4_1 = 1U << 19;
constexpr std::uint32_t sse4_2 = 1U << 20;
constexpr std::uint32_t popcnt = 1U << 23;
constexpr std::uint32_t osxsave = 1U << 27;
constexpr std::uint32_t avx = 1U << 28;
constexpr std::uint32_t f16c = 1U << 29;

// CPUID leaf 7, EBX.
constexpr std::uint32_t bmi1 = 1U << 3;
constexpr std::uint32_t avx2 = 1U << 5;
constexpr std::uint32_t bmi2 = 1U << 8;
constexpr std::uint32_t avx512f = 1U << 16;
constexpr std::uint32_t avx512dq = 1U << 17;
constexpr std::uint32_t avx512cd = 1U << 28;
constexpr std::uint32_t avx512bw = 1U << 30;
constexpr std::uint32_t avx512vl = 1U << 31;

// XCR0: the registers that the operating system saves.
constexpr std::uint32_t xmm_and_ymm = 0x06;
constexpr std::uint32_t masks_and_zmm = 0xe0;

struct Leaf {
  std::uint32_t eax, ebx, ecx, edx;
};

Leaf cpuid(int number) noexcept {
#ifdef _MSC_VER
  int words[4] = {};
  __cpuidex(words, number, 0);
  const auto word = [&](int index) { return static_cast<std::uint32_t>(words[index]); };
  return {word(0), word(1), word(2), word(3)};
#else
  Leaf leaf{};
  __cpuid_count(number, 0, leaf.eax, leaf.ebx, leaf.ecx, leaf.edx);
  return leaf;
#endif
}

/// Requires osxsave.
std::uint32_t saved_registers() noexcept {
#if defined(_MSC_VER) && !defined(__clang__)
  return static_cast<std::uint32_t>(_xgetbv(0));
#else
  std::uint32_t low = 0;
  __asm__ volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
  return low;
#endif
}

bool has_all(std::uint32_t present, std::uint32_t wanted) noexcept {
  return (present & wanted) == wanted;
}

}  // namespace

X86Level x86_level() noexcept {
  const std::uint32_t basic = cpuid(1).ecx;
  if (!has_all(basic, sse3 | ssse3)) return X86Level::none;
  if (!has_all(basic, sse4_1 | sse4_2 | popcnt | osxsave | avx | fma | f16c) || cpuid(0).eax < 7) {
    return X86Level::ssse3;
  }
  const std::uint32_t extended = cpuid(7).ebx;
  const std::uint32_t saved = saved_registers();
  if (!has_all(extended, avx2 | bmi1 | bmi2) || !has_all(saved, xmm_and_ymm)) {
    return X86Level::ssse3;
  }
  const bool wide = has_all(extended, avx512f | avx512dq | avx512cd | avx512bw | avx512vl) &&
                    has_all(saved, masks_and_zmm);
  return wide ? X86Level::avx512 : X86Level::avx2;
}

}  // namespace pawl::detail

#else

pawl::detail::X86Level pawl::detail::x86_level() noexcept { return X86Level::none; }

#endif
