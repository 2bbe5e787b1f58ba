// Compiles the kernels for one pattern, once per instruction set.
//
// Highway includes this file again for each target. The *-inl.hpp files are its parts: they have no
// include guards, and rely on the includes and the namespace that are opened here.
#include "kmp/kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "base/ascii.hpp"
#include "base/tuning.hpp"
#include "base/words.hpp"
#include "base/work.hpp"
#include "kmp/compiled_pattern.hpp"
#include "simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kmp/kernels.cpp"
// clang-format off: each of these builds on those before it.
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pawl::detail::HWY_NAMESPACE {
namespace {
#include "simd/lanes-inl.hpp"
#include "kmp/probe_filter-inl.hpp"
#include "kmp/gram_filter-inl.hpp"
#include "kmp/sinks-inl.hpp"
#include "kmp/naive-inl.hpp"
#include "kmp/search-inl.hpp"
#include "kmp/compiled-inl.hpp"
#include "kmp/short_text-inl.hpp"
#include "kmp/one_shot-inl.hpp"
// clang-format on

template <bool Fold>
constexpr PatternKernels pattern_kernels = {find<Fold>, rfind<Fold>, count<Fold>, fetch<Fold>,
                                            feed<Fold>};

constexpr KmpKernels kernels = {pattern_kernels<false>, pattern_kernels<true>, find_once,
                                rfind_once, count_once};

}  // namespace
}  // namespace pawl::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "simd/dispatch.hpp"

namespace pawl::detail {
const KmpKernels& choose_kmp_kernels() noexcept { return PAWL_ACTIVE_KERNELS(KmpKernels, kernels); }
}  // namespace pawl::detail
#endif
