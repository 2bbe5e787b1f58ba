// Answers for each pattern: --tally, and --all-patterns for whole files.
#pragma once

#include <memory>

#include "search/file_search.hpp"
#include "search/settings.hpp"
#include "text/pattern_list.hpp"

namespace pawl::cli {

/// The arguments must outlive the result.
std::unique_ptr<FileSearch> make_tally_search(const SearchSettings& settings,
                                              const PatternList& patterns);

}  // namespace pawl::cli
