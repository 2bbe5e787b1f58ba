// Guesses which option a mistyped one was meant to be.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace pawl::cli {

/// The one of `names` that is fewest slips of the finger from `typed`, if any is near.
std::optional<std::string_view> nearest_name(std::string_view typed,
                                             std::span<const std::string_view> names);

}  // namespace pawl::cli
