// Which instruction set the byte searches run on.
#pragma once

#include <pawl/detail/export.h>

#include <string_view>
#include <vector>

namespace pawl {

/// "avx512", "avx2", "ssse3", "neon" or "scalar": the best that this processor runs, unless the
/// environment variable PAWL_BACKEND names another of backends(). Fixed at first use.
[[nodiscard]] PAWL_EXPORT std::string_view backend() noexcept;

/// The back ends that this processor runs, best first.
[[nodiscard]] PAWL_EXPORT std::vector<std::string_view> backends();

}  // namespace pawl
