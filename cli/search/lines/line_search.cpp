// Makes the plan, and gives a hint where a named file has no match.
#include "search/lines/line_search.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include "search/lines/file_scan.hpp"

namespace pawl::cli {
namespace {

bool output_is_discarded() {
  struct stat output{};
  struct stat null{};
  return ::fstat(STDOUT_FILENO, &output) == 0 && S_ISCHR(output.st_mode) &&
         ::stat("/dev/null", &null) == 0 && output.st_rdev == null.st_rdev;
}

LinePlan make_plan(const SearchSettings& settings, const PatternList& patterns,
                   const Colors& colors) {
  // As in grep, one line of each file is enough if only the exit status can be seen.
  const bool needs_all = (settings.prints_matches() || settings.count) && !output_is_discarded();
  const LineMatcher matcher(patterns, settings);
  return {.settings = settings,
          .colors = colors,
          .matcher = matcher,
          .line_end = Pattern(std::string_view(&settings.line_end, 1)),
          .prints = needs_all && !settings.count,
          .max_lines = needs_all ? settings.max_count : 1,
          .long_line = LineParts::part_size(matcher),
          .matches_nuls = matcher.patterns().matches_nuls()};
}

}  // namespace

LineSearch::LineSearch(const SearchSettings& settings, const PatternList& patterns,
                       const Colors& colors)
    : plan_(make_plan(settings, patterns, colors)), hints_(patterns, settings.format, settings) {}

void LineSearch::search(const Input& input, Worker& worker, std::uint64_t& found) const {
  FileScan(plan_, input, worker, found).run();
  if (found == 0 && !plan_.settings.invert) hints_.explain_miss(input, worker.output());
}

}  // namespace pawl::cli
