// --replace and --redact: to standard output, with --in-place or as a --diff.
#pragma once

#include <memory>
#include <vector>

#include "search/file_search.hpp"
#include "search/settings.hpp"
#include "system/file_system.hpp"
#include "text/edits.hpp"
#include "text/pattern_list.hpp"

namespace pawl::cli {

/// `base64` has the forms of secrets that are masked wherever lines break inside them.
/// One replacement for all patterns, or one for each. `lists` are the files that they came from,
/// which are never rewritten. `settings` and `patterns` must outlive the result.
std::unique_ptr<FileSearch> make_rewriter(const SearchSettings& settings,
                                          const PatternList& patterns,
                                          std::vector<Replacement> replacements,
                                          std::vector<FileId> lists);

}  // namespace pawl::cli
