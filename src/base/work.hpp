// Counts the engine's steps, so that tests can check the linear bound without a clock.
// Only the tests' own copy of the library defines PAWL_INSTRUMENTED.
#pragma once

#include <cstdint>

namespace pawl::detail {

#ifdef PAWL_INSTRUMENTED
inline thread_local std::uint64_t work_done = 0;
inline void count_work(std::uint64_t steps = 1) noexcept { work_done += steps; }
#else
inline void count_work(std::uint64_t /*steps*/ = 1) noexcept {}
#endif

}  // namespace pawl::detail
