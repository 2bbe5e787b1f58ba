// Compiles the kernels that read text for folding, once per instruction set.
#include "text/kernels.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "base/ascii.hpp"
#include "base/words.hpp"
#include "base/work.hpp"
#include "simd/backend.hpp"
#include "simd/targets.hpp"
#include "text/case_probes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "text/kernels.cpp"
// clang-format off: each of these builds on those before it.
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pawl::detail::HWY_NAMESPACE {
namespace {
#include "simd/lanes-inl.hpp"
#include "simd/byte_class-inl.hpp"
#include "simd/bit_lists-inl.hpp"
#include "text/case_probes-inl.hpp"
#include "text/changes-inl.hpp"
#include "text/bulk_folding-inl.hpp"
// clang-format on

constexpr TextKernels kernels = {find_changes, fold_in_bulk, probe_kernel};

}  // namespace
}  // namespace pawl::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "simd/dispatch.hpp"

namespace pawl::detail {
const TextKernels& text_kernels() noexcept { return PAWL_ACTIVE_KERNELS(TextKernels, kernels); }
}  // namespace pawl::detail
#endif
