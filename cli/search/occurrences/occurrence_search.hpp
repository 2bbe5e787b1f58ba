// --offsets: every occurrence, with its position in the file.
#pragma once

#include <memory>

#include "output/colors.hpp"
#include "search/file_search.hpp"
#include "search/settings.hpp"
#include "text/pattern_list.hpp"

namespace pawl::cli {

/// The arguments must outlive the result.
std::unique_ptr<FileSearch> make_occurrence_search(const SearchSettings& settings,
                                                   const PatternList& patterns,
                                                   const Colors& colors);

}  // namespace pawl::cli
