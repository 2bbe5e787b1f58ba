// Asks the processor which of the x86 back ends it runs.
#pragma once

#include <cstdint>

namespace pawl::detail {

/// Each level includes those before it.
enum class X86Level : std::uint8_t { none, ssse3, avx2, avx512 };

/// The highest level that both the processor and the operating system support in full.
/// `none` on any other architecture.
X86Level x86_level() noexcept;

}  // namespace pawl::detail
