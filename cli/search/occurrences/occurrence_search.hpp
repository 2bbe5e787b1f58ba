// --offsets: every occurrence, with its position in the file.
#pragma once

#include <memory>

#include "options/options.hpp"
#include "output/colors.hpp"
#include "search/file_search.hpp"

namespace pawl::cli {

/// The arguments must outlive the result.
std::unique_ptr<FileSearch> make_occurrence_search(const Options& options,
                                                   const PatternList& patterns,
                                                   const Colors& colors);

}  // namespace pawl::cli
