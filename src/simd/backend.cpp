#include "simd/backend.hpp"

#include <array>
#include <cstdlib>
#include <pawl/backend.hpp>

#include "simd/cpu.hpp"
#include "simd/targets.hpp"
// After targets.hpp, which configures it.
#include <hwy/detect_targets.h>

namespace pawl {
namespace {

using detail::Backend;
using detail::X86Level;

constexpr std::array<std::string_view, 5> names = {"avx512", "avx2", "ssse3", "neon", "scalar"};

/// In the order of Backend: whether this build has it, and this processor runs it.
std::array<bool, names.size()> usable_backends() noexcept {
  const X86Level level = detail::x86_level();
  const auto has = [](std::int64_t targets) { return (HWY_TARGETS & targets) != 0; };
  return {has(HWY_AVX3) && level >= X86Level::avx512, has(HWY_AVX2) && level >= X86Level::avx2,
          has(HWY_SSSE3) && level >= X86Level::ssse3, HWY_ARCH_ARM_A64 && has(HWY_NEON | 1LL << 29),
          true};
}

Backend choose_backend() noexcept {
  const auto usable = usable_backends();
  const char* const wanted = std::getenv("PAWL_BACKEND");
  std::size_t chosen = 0;
  while (!usable[chosen]) ++chosen;
  for (std::size_t i = 0; wanted != nullptr && i < names.size(); ++i) {
    if (usable[i] && names[i] == wanted) chosen = i;
  }
  return static_cast<Backend>(chosen);
}

}  // namespace

Backend detail::active_backend() noexcept {
  static const Backend chosen = choose_backend();
  return chosen;
}

std::string_view backend() noexcept {
  return names[static_cast<std::size_t>(detail::active_backend())];
}

std::vector<std::string_view> backends() {
  const auto usable = usable_backends();
  std::vector<std::string_view> listed;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (usable[i]) listed.push_back(names[i]);
  }
  return listed;
}

}  // namespace pawl
