// What the command line asks for.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "input/walk_settings.hpp"
#include "options/pattern_list.hpp"
#include "options/values.hpp"
#include "search/settings.hpp"

namespace pawl::cli {

/// A fault in the command line. Its message is followed by a pointer to --help.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The settings of each layer below, and what only the run itself needs.
struct Options : WalkSettings, SearchSettings {
  std::vector<PatternSource> patterns;
  std::vector<Replacement> replacements;
  bool escapes = false;
  bool encoded = false;
  bool offsets = false;
  std::optional<std::uint64_t> context;  ///< For `before` and `after`, where they are not given.
  std::optional<bool> with_filename;     ///< Unset: only when there are several files.
  bool line_buffered = false;
  std::string encoding_name;
  std::size_t threads = 0;  ///< 0: one for each core.

  // Explaining.
  bool explain = false;
  bool html = false;
  std::optional<std::string> text;
  std::string method = "lps";

  bool help = false;
  bool version = false;
  std::optional<std::string> generate;
};

/// Parses as GNU grep does. Throws UsageError, or std::runtime_error for a bad value.
Options parse_options(int argc, char** argv);

}  // namespace pawl::cli
