// What the command line asks for.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "input/text_input.hpp"
#include "options/pattern_list.hpp"
#include "options/values.hpp"

namespace pawl::cli {

/// A fault in the command line. Its message is followed by a pointer to --help.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

enum class Mode { lines, offsets, rewrite, explain, about };
enum class ListFiles { no, matching, not_matching };
enum class BinaryFiles { binary, text, without_match };
enum class Directories { read, recurse, skip };
enum class Devices { read_operands, read, skip };
enum class When { never, automatic, always };

/// One --include, --exclude or --exclude-dir.
struct Glob {
  std::string text;
  bool include = false;
};

inline constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

struct Options {
  Mode mode = Mode::lines;
  std::vector<PatternSource> patterns;
  std::vector<std::string> files;

  // Matching.
  bool ignore_case = false;
  bool invert = false;
  bool whole_words = false;
  bool whole_lines = false;
  bool escapes = false;
  char line_end = '\n';
  std::uint64_t max_count = unlimited;

  // Output.
  bool count = false;
  bool quiet = false;
  ListFiles list_files = ListFiles::no;
  bool only_matching = false;
  bool no_messages = false;
  bool byte_offset = false;
  bool line_number = false;
  bool initial_tab = false;
  bool null_after_name = false;
  bool line_buffered = false;
  std::optional<bool> with_filename;  ///< Unset: only when there are several files.
  std::optional<When> color;
  std::string label = "(standard input)";

  // Context. Even a context of 0 lines turns the group separator on.
  std::optional<std::uint64_t> before;
  std::optional<std::uint64_t> after;
  std::optional<std::uint64_t> context;
  std::optional<std::string> group_separator = "--";

  // Files.
  BinaryFiles binary_files = BinaryFiles::binary;
  Directories directories = Directories::read;
  Devices devices = Devices::read_operands;
  bool follow_links = false;
  std::vector<Glob> file_globs;
  std::vector<Glob> directory_globs;
  InputFormat format;
  std::string encoding_name;
  std::size_t threads = 0;  ///< 0: one for each core.

  // Occurrences.
  bool offsets = false;
  bool hex = false;
  bool json = false;
  bool no_overlap = false;
  std::size_t around = 0;
  std::optional<ByteRange> range;

  // Rewriting.
  std::optional<std::string> replace;
  std::optional<std::string> redact;
  bool in_place = false;

  // Explaining.
  bool explain = false;
  bool html = false;
  std::optional<std::string> text;
  std::string method = "lps";

  bool help = false;
  bool version = false;
  std::optional<std::string> generate;

  /// Whether a file's lines or occurrences are printed, rather than one answer for the file.
  [[nodiscard]] bool prints_matches() const {
    return !count && !quiet && list_files == ListFiles::no;
  }
};

/// Parses as GNU grep does. Throws UsageError, or std::runtime_error for a bad value.
Options parse_options(int argc, char** argv);

}  // namespace pawl::cli
