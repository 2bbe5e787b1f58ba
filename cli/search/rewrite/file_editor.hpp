// --in-place, and --diff, which shows what that would do.
#pragma once

#include <cstdint>
#include <mutex>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "input/rereading.hpp"
#include "search/file_search.hpp"
#include "search/rewrite/text_rewriter.hpp"
#include "system/file_system.hpp"
#include "system/location.hpp"

namespace pawl::cli {

/// Counts as found only what it changes.
class FileEditor final : public FileSearch {
 public:
  FileEditor(const SearchSettings& settings, const PatternList& patterns,
             std::vector<Replacement> replacements, std::vector<FileId> lists);

  void search(const Input& input, Worker& worker, std::uint64_t& found) const override;

  /// Gives a terminal the totals.
  void conclude(Console& console) const override;

 private:
  struct Prospect {
    std::uint64_t occurrences = 0;
    bool changes = false;
    bool is_binary = false;
    bool moves_bytes = false;
    bool has_checksums = false;
  };

  Rereading reread(const Input& input, EditSink& sink) const;
  bool is_off_limits(const Input& input, Output& output) const;
  Prospect survey(const Input& input, Worker& worker) const;
  bool spares_binary(const Input& input, const Prospect& prospect, Output& output) const;
  bool claim(const Location& location) const;
  void replace_file(const Input& input, Location location, Output& output) const;
  void print_diff(const Input& input, Output& output) const;

  const SearchSettings& settings_;
  TextRewriter rewriter_;
  std::vector<FileId> lists_;
  bool skips_binary_;
  bool wants_bytes_;
  bool colors_diff_;

  mutable std::mutex mutex_;  // Guards all below.
  mutable std::set<std::pair<FileId, std::string>> claimed_;
  mutable std::uint64_t files_ = 0;
  mutable std::uint64_t occurrences_ = 0;
};

}  // namespace pawl::cli
