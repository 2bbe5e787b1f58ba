// Which options go together.
#pragma once

#include <span>

#include "options/options.hpp"
#include "options/table.hpp"

namespace pawl::cli {

/// Chooses the mode, takes the pattern from the operands if no option gave one, and resolves
/// options that override each other. Throws UsageError for those that cannot go together.
void settle(Options& options, std::span<const Option* const> given);

}  // namespace pawl::cli
