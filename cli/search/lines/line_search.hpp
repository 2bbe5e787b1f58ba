// The mode that selects lines, as grep -F does.
#pragma once

#include "options/pattern_list.hpp"
#include "search/file_search.hpp"
#include "search/hints.hpp"
#include "search/lines/plan.hpp"

namespace pawl::cli {

class LineSearch final : public FileSearch {
 public:
  /// All three must outlive this.
  LineSearch(const Options& options, const PatternList& patterns, const Colors& colors);

  void search(const Input& input, Worker& worker, std::uint64_t& found) const override;

 private:
  LinePlan plan_;
  Hints hints_;
};

}  // namespace pawl::cli
