// Searches or rewrites all the files that the options name.
#pragma once

#include "options/options.hpp"
#include "output/console.hpp"

namespace pawl::cli {

/// Returns the exit status.
int run_search(const Options& options, Console& console);

}  // namespace pawl::cli
