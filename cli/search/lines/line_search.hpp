// The mode that selects lines, as grep -F does.
#pragma once

#include "search/file_search.hpp"
#include "search/hints.hpp"
#include "search/lines/plan.hpp"
#include "text/pattern_list.hpp"

namespace pawl::cli {

class LineSearch final : public FileSearch {
 public:
  /// All three must outlive this.
  LineSearch(const SearchSettings& settings, const PatternList& patterns, const Colors& colors);

  void search(const Input& input, Worker& worker, std::uint64_t& found) const override;

 private:
  LinePlan plan_;
  Hints hints_;
};

}  // namespace pawl::cli
