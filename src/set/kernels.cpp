// Compiles the kernels for sets, once per instruction set.
#include "set/kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <span>
#include <utility>

#include "base/ascii.hpp"
#include "base/paths.hpp"
#include "base/tuning.hpp"
#include "base/words.hpp"
#include "base/work.hpp"
#include "set/dfa.hpp"
#include "set/finder.hpp"
#include "simd/backend.hpp"
#include "simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "set/kernels.cpp"
// clang-format off: each of these builds on those before it.
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pawl::detail::HWY_NAMESPACE {
namespace {
#include "simd/lanes-inl.hpp"
#include "simd/byte_class-inl.hpp"
#include "simd/bit_lists-inl.hpp"
#include "text/boundaries-inl.hpp"
#include "set/prefilter-inl.hpp"
#include "set/stretch_text-inl.hpp"
#include "set/verifier-inl.hpp"
#include "set/finder-inl.hpp"
#include "set/dfa-inl.hpp"
// clang-format on

constexpr SetKernels kernels = {!is_scalar,
                                {{{find_hits<false, false>, find_hits<false, true>},
                                  {find_hits<true, false>, find_hits<true, true>}}},
                                step_stretch};

}  // namespace
}  // namespace pawl::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "simd/dispatch.hpp"

namespace pawl::detail {
const SetKernels& set_kernels() noexcept { return PAWL_ACTIVE_KERNELS(SetKernels, kernels); }
}  // namespace pawl::detail
#endif
