// Compiles the kernels for sets once per instruction set, as kernels.cpp does the others.
#include "simd/set_kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <span>
#include <utility>

#include "ascii.hpp"
#include "set/set_filter.hpp"
#include "set/step_table.hpp"
#include "simd/kernels.hpp"
#include "simd/targets.hpp"
#include "words.hpp"
#include "work.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/set_kernels.cpp"
// clang-format off: each of these builds on those before it.
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pawl::detail::HWY_NAMESPACE {
namespace {
#include "simd/lanes-inl.hpp"
#include "simd/set_marks-inl.hpp"
#include "simd/set_hops-inl.hpp"
#include "simd/set_filter-inl.hpp"
#include "simd/set_steps-inl.hpp"
// clang-format on
}  // namespace

extern const SetKernels set_kernels;
const SetKernels set_kernels = {!is_scalar, filter_stretch, filter_short, step_stretch};

}  // namespace pawl::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
