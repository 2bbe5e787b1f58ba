// --replace and --redact, to standard output or with --in-place.
#pragma once

#include <memory>

#include "options/options.hpp"
#include "search/file_search.hpp"

namespace pawl::cli {

/// The arguments must outlive the result. Throws std::runtime_error for a bad escape.
std::unique_ptr<FileSearch> make_rewriter(const Options& options, const PatternList& patterns);

}  // namespace pawl::cli
