// Searches a batch of rows as one text, and hands each match to its row. It needs no GIL.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <pawl/match.hpp>
#include <pawl/tally.hpp>
#include <span>
#include <string_view>
#include <vector>

#include "../patterns.hpp"
#include "../replacements.hpp"
#include "results.hpp"
#include "rows.hpp"

namespace pawl::python {

class ColumnSearch {
 public:
  /// `replacements` are for a task that rewrites. They and the patterns must outlive this.
  ColumnSearch(const Patterns& patterns, Task task, Overlap overlap,
               const Replacements* replacements);

  /// The kind that the rows must have. It is open until the first, if the patterns left it so.
  [[nodiscard]] Kind kind() const { return results_->kind; }
  void settle_kind(Kind kind) { results_->kind = kind; }

  /// Whether rows must come gathered, since one's neighbour could change what occurs in it.
  [[nodiscard]] bool needs_rows_apart() const;

  /// Whether every row must come, and in the order of the column.
  [[nodiscard]] bool needs_order() const {
    return results_->task == Task::find_all || results_->task == Task::extract;
  }

  /// Whether the results refer to the rows that were searched.
  [[nodiscard]] bool needs_source() const { return rewrites(results_->task); }

  /// Makes room for more rows, and returns the number of the first.
  std::size_t add_rows(std::size_t count);
  void set_missing(std::size_t number) { results_->missing[number] = 1; }

  void search(const Batch& batch);

  [[nodiscard]] std::shared_ptr<const Results> results() const { return results_; }

  /// For Task::tally: the count of each pattern in all rows so far.
  [[nodiscard]] std::vector<std::uint64_t> tally() const;

 private:
  /// The matches of a row, overlapping ones too, if they are known.
  using Known = std::optional<std::span<const Match>>;

  std::size_t search_from(const Batch& batch, std::size_t first);
  void take(const Batch& batch, std::size_t index, Known known);
  void add_edit(std::string_view row, std::size_t number);
  void add_masked(std::string_view row, std::size_t number, Known known);
  void add_extracts(std::string_view row);
  void add_to_tally(std::string_view row, Known known);
  void order_edits(std::size_t first_new);
  void pass_over(std::size_t end);
  void list_matches(std::string_view row, Known known);

  const Patterns& patterns_;
  Overlap overlap_;
  const Replacements* replacements_;
  std::shared_ptr<Results> results_;
  std::size_t taken_ = 0;              // The rows of this batch that have their result.
  std::vector<std::uint64_t> counts_;  // The tally of the rows whose matches were known.
  std::optional<Tally> tally_;         // That of the others.
  std::vector<Match> matches_;         // Those of one row.
};

}  // namespace pawl::python
