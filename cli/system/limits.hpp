// How much of the machine this process may use.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace pawl::cli {

/// The cores that it may run on, or fewer if a control group grants it less time than they have.
std::size_t usable_cores();

/// The limit on open files.
std::size_t usable_descriptors();

/// How many cores "QUOTA PERIOD" keeps busy, rounded up. Nothing if the text sets no limit.
std::optional<std::size_t> cores_in_quota(std::string_view text);

}  // namespace pawl::cli
