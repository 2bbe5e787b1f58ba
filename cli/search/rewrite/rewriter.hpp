// --replace and --redact, to standard output or with --in-place.
#pragma once

#include <memory>

#include "search/file_search.hpp"
#include "search/settings.hpp"
#include "text/pattern_list.hpp"

namespace pawl::cli {

/// The arguments must outlive the result.
std::unique_ptr<FileSearch> make_rewriter(const SearchSettings& options,
                                          const PatternList& patterns);

}  // namespace pawl::cli
