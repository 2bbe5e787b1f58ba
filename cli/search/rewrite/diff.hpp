// Prints a file's edits as a unified diff.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "input/spill.hpp"
#include "output/output.hpp"
#include "search/rewrite/edit_sink.hpp"

namespace pawl::cli {

/// Holds a few lines in memory. A long hunk waits in a temporary file, as its size comes first.
class Diff final : public EditSink {
 public:
  Diff(const std::string& path, bool colored, Output& output);

  void keep(std::string_view bytes) override;
  void change(std::string_view removed, std::string_view added) override;
  void finish();

 private:
  /// Text that waits for its turn.
  class Backlog {
   public:
    void append(std::string_view text);

    template <class Write>
    void drain(const Write& write);

   private:
    Spill spill_{std::size_t{1} << 20, "a long hunk"};
    std::uint64_t start_ = 0;
    std::uint64_t end_ = 0;
  };

  /// Counts the lines of the old file, or of the new.
  struct Side {
    std::uint64_t passed = 0;
    std::uint64_t before_hunk = 0;

    [[nodiscard]] std::string range() const;
  };

  void end_lines();
  void add_unchanged(std::string_view line);
  void add_changed(std::string_view removed, std::string_view added);
  void put_context();
  void put_added();
  void put_line(Backlog& backlog, char sign, std::string_view line) const;
  void print_hunk();
  [[nodiscard]] std::string painted(std::string_view text, std::string_view code) const;

  std::string header_;  // Until it is printed.
  bool colored_;
  Output& output_;

  // Both texts, since the last place where both had a line end.
  std::string old_text_;
  std::string new_text_;

  Side old_;
  Side new_;
  std::deque<std::string> context_;  // The latest unchanged lines that are in no hunk yet.
  bool in_hunk_ = false;
  Backlog hunk_;
  Backlog added_;  // In a run of changed lines, the new ones follow all the old.
};

}  // namespace pawl::cli
