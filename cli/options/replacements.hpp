// Pairs --replace, --replace-hex, --pairs and --redact with the patterns.
#pragma once

#include <string>
#include <vector>

#include "options/options.hpp"
#include "options/pattern_list.hpp"
#include "text/edits.hpp"

namespace pawl::cli {

/// One for all patterns, or one for each. Throws UsageError for any other number, and
/// std::runtime_error if one pattern has two.
std::vector<Replacement> replacements_for(const Options& options, const LoadedPatterns& patterns);

/// What the user should be told about the replacements or masks.
std::vector<std::string> notes_on_replacements(const Options& options);

}  // namespace pawl::cli
