// One pass finds the matching lines. Passes for NULs and line numbers are made only where needed.
#include "search/lines/block.hpp"

#include <algorithm>
#include <string_view>

#include "text/lines.hpp"

namespace pawl::cli {
namespace {

// Bounds the memory for runs, and also leaves dense matches in the fastest cache.
constexpr std::size_t max_matching_lines = 2048;

// Cutting lines at NULs cannot make a match where there was none. So unless the NULs matter to
// what comes later, a block without a match need not be checked for them.
bool nul_check_can_wait(const LinePlan& plan, bool is_last) {
  const SearchSettings& settings = plan.settings;
  return plan.minds_nul() && !settings.invert && !settings.whole_lines &&
         settings.binary_files == BinaryFiles::binary &&
         (!plan.prints || (is_last && plan.after() == 0));
}

void find_matching(const LinePlan& plan, std::string_view text, Block& block) {
  block.size = after_last(text, plan.settings.line_end);
  block.selected.clear();
  const bool needs_few = !plan.settings.invert && plan.max_lines < max_matching_lines;
  const std::size_t limit =
      needs_few ? static_cast<std::size_t>(plan.max_lines) : max_matching_lines;
  plan.matcher.find_lines(text.substr(0, block.size), limit, block.selected);
  std::size_t lines = 0;
  for (const LineRun& run : block.selected) lines += run.lines;
  block.has_more = lines == max_matching_lines;
  if (block.has_more) block.size = block.selected.back().end;
}

// Replaces the runs by the gaps between them.
void invert(const LinePlan& plan, std::string_view text, std::vector<LineRun>& runs) {
  runs.push_back({text.size(), text.size(), 0});
  std::size_t kept = 0;
  std::size_t begin = 0;
  std::size_t lines_before = 0;
  for (std::size_t index = 0; index < runs.size(); ++index) {
    const LineRun matching = runs[index];
    if (begin < matching.begin) {
      const std::size_t lines = plan.line_end.count(text.substr(begin, matching.begin - begin));
      runs[kept++] = {begin, matching.begin, lines, lines_before};
      lines_before += lines;
    }
    begin = matching.end;
    lines_before += matching.lines;
  }
  runs.resize(kept);
}

void number(const LinePlan& plan, std::string_view text, bool is_last, Block& block) {
  std::size_t counted = 0;
  std::size_t lines = 0;
  for (LineRun& run : block.selected) {
    if (!plan.settings.invert) {
      run.lines_before = lines + plan.line_end.count(text.substr(counted, run.begin - counted));
    }
    lines = run.lines_before + run.lines;
    counted = run.end;
  }
  if (!is_last || block.has_more) block.lines = lines + plan.line_end.count(text.substr(counted));
}

}  // namespace

bool end_lines_at_nuls(const LinePlan& plan, std::span<char> bytes) {
  if (!plan.minds_nul()) return false;
  const std::size_t first = std::string_view(bytes.data(), bytes.size()).find('\0');
  if (first == npos) return false;
  for (char& byte : bytes.subspan(first)) byte = byte == '\0' ? '\n' : byte;
  return true;
}

void scan_block(const LinePlan& plan, std::span<char> bytes, bool is_last, Block& block) {
  const std::string_view text(bytes.data(), bytes.size());
  block.lines = 0;
  if (nul_check_can_wait(plan, is_last) && text.find('\0', after_last(text, '\n')) == npos) {
    find_matching(plan, text, block);
    block.has_nul = !block.selected.empty() && end_lines_at_nuls(plan, bytes);
    if (block.has_nul) find_matching(plan, text, block);
  } else {
    block.has_nul = end_lines_at_nuls(plan, bytes);
    find_matching(plan, text, block);
  }
  const std::string_view lines = text.substr(0, block.size);
  if (plan.settings.invert) invert(plan, lines, block.selected);
  if (plan.numbers_lines()) number(plan, lines, is_last, block);
}

}  // namespace pawl::cli
