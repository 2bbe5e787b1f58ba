// The search asks for overlapping matches, so one that crosses rows hides nothing and is simply
// dropped. They come by their ends, and so row by row.
//
// Why that is linear: a row at which too many end is searched again on its own, and the search
// resumes after it. No byte is searched more than a fixed number of times, and no row is offered
// more than a fixed number of matches that it has no use for.
#include "column_search.hpp"

#include <algorithm>
#include <array>
#include <pawl/rewrite.hpp>

#include "../offsets.hpp"
#include "../utf8.hpp"

namespace pawl::python {
namespace {

constexpr std::size_t most_matches_offered = 16;

bool any_overlap(std::span<const Match> matches) {
  return std::ranges::adjacent_find(matches, [](const Match& a, const Match& b) {
           return b.offset < a.offset + a.length;
         }) != matches.end();
}

template <class Number>
void append(std::vector<std::int64_t>& numbers, Number number) {
  numbers.push_back(static_cast<std::int64_t>(number));
}

}  // namespace

ColumnSearch::ColumnSearch(const Patterns& patterns, Task task, Overlap overlap,
                           const Replacements* replacements)
    : patterns_(patterns),
      overlap_(overlap),
      replacements_(replacements),
      results_(std::make_shared<Results>()) {
  results_->task = task;
  results_->kind = replacements != nullptr ? replacements->kind() : patterns.kind();
  results_->offsets_only = patterns.single();
  results_->labelled = !patterns.labels().is_none();
  if (needs_order()) results_->numbers.push_back(0);
  if (task == Task::extract) results_->offsets.push_back(0);
  if (task == Task::tally) counts_.resize(patterns.size());
}

bool ColumnSearch::needs_rows_apart() const {
  // A row of str is whole characters, while two rows of bytes could join to make one.
  const Rules& rules = patterns_.rules();
  return kind() == Kind::str ? rules.context() > 0 : rules.look_around();
}

std::size_t ColumnSearch::add_rows(std::size_t count) {
  const std::size_t first = results_->size();
  results_->missing.resize(first + count);
  results_->found.resize(first + count);
  if (results_->task == Task::count) results_->numbers.resize(first + count);
  return first;
}

void ColumnSearch::search(const Batch& batch) {
  taken_ = 0;
  const std::size_t edited = results_->edits.size();
  // The NUL between gathered rows would misalign integers, and an option may make it part of a
  // word.
  const bool one_by_one =
      patterns_.occurs_everywhere() || is_integer(kind()) || patterns_.rules().mention_nul();
  for (std::size_t next = 0; next < batch.rows.size();) {
    if (one_by_one) {
      take(batch, next++, std::nullopt);
    } else {
      next = search_from(batch, next);
    }
  }
  pass_over(batch.rows.size());
  order_edits(edited);
}

// The short rows of views come in a batch after the long ones that they lie among. So only edits of
// the last two batches can be out of order.
void ColumnSearch::order_edits(std::size_t first_new) {
  std::vector<Edit>& edits = results_->edits;
  if (first_new == edits.size()) return;
  const auto middle = edits.begin() + static_cast<std::ptrdiff_t>(first_new);
  const auto begin = std::ranges::lower_bound(edits.begin(), middle, middle->row, {}, &Edit::row);
  if (begin != middle) std::ranges::sort(begin, edits.end(), {}, &Edit::row);
}

// Returns the row at which to resume.
std::size_t ColumnSearch::search_from(const Batch& batch, std::size_t first) {
  const std::size_t origin = batch.rows[first].begin;
  const std::string_view text(batch.text + origin, batch.rows.back().end - origin);
  std::array<Match, most_matches_offered> own;
  std::size_t owned = 0;
  std::size_t offered = 0;
  std::size_t index = first;
  for (const Match match : patterns_.engine().find_all(text)) {
    const std::size_t begin = origin + static_cast<std::size_t>(match.offset);
    const std::size_t end = begin + match.length;
    if (batch.rows[index].end < end) {
      if (owned > 0) take(batch, index, std::span(own.data(), owned));
      owned = offered = 0;
      while (batch.rows[index].end < end) ++index;
    }
    if (++offered > most_matches_offered) {
      take(batch, index, std::nullopt);
      return index + 1;
    }
    const std::size_t row_begin = batch.rows[index].begin;
    if (begin >= row_begin) own[owned++] = {begin - row_begin, match.length, match.pattern};
  }
  if (owned > 0) take(batch, index, std::span(own.data(), owned));
  return batch.rows.size();
}

void ColumnSearch::take(const Batch& batch, std::size_t index, Known known) {
  Results& results = *results_;
  const std::size_t number = batch.rows[index].number;
  const std::string_view row = batch.text_of(batch.rows[index]);
  if (results.task == Task::contains) {
    const bool found = known || patterns_.occurs_everywhere() || patterns_.engine().contains(row);
    results.found[number] = found ? 1 : 0;
    return;
  }

  if (results.task == Task::redact) return add_masked(row, number, known);

  // If none of a row's matches overlap, they are also its leftmost and longest.
  if (known && overlap_ == Overlap::no && any_overlap(*known)) known.reset();
  if (results.task == Task::count) {
    if (patterns_.occurs_everywhere()) list_matches(row, known);
    const std::size_t count = known ? known->size()
                              : patterns_.occurs_everywhere()
                                  ? matches_.size()
                                  : patterns_.engine().count(row, overlap_);
    results.numbers[number] = static_cast<std::int64_t>(count);
    return;
  }

  if (results.task == Task::tally) {
    if (results.missing[number] == 0) add_to_tally(row, known);
    return;
  }

  list_matches(row, known);
  if (results.task == Task::replace) return add_edit(row, number);

  pass_over(index);
  ++taken_;
  if (results.task == Task::extract) {
    // Text may lie beneath a missing row, and must not be passed on.
    if (results.missing[number] != 0) matches_.clear();
    return add_extracts(row);
  }
  if (kind() != Kind::bytes) convert_offsets(matches_, row, kind());
  for (const Match& match : matches_) {
    append(results.offsets, match.offset);
    if (results.offsets_only) continue;
    append(results.lengths, match.length);
    append(results.patterns, match.pattern);
  }
  append(results.numbers, results.offsets.size());
}

void ColumnSearch::add_edit(std::string_view row, std::size_t number) {
  if (matches_.empty() || results_->missing[number] != 0) return;
  std::string& text = results_->text;
  const std::size_t begin = text.size();
  std::size_t copied = 0;
  for (const Match& match : matches_) {
    const auto offset = static_cast<std::size_t>(match.offset);
    text.append(row.substr(copied, offset - copied)).append((*replacements_)[match.pattern]);
    copied = offset + match.length;
  }
  text.append(row.substr(copied));
  results_->edits.push_back({number, begin, text.size() - begin});
}

void ColumnSearch::add_masked(std::string_view row, std::size_t number, Known known) {
  if (results_->missing[number] != 0 || (!known && !patterns_.engine().contains(row))) return;
  const std::string masked = pawl::redact(row, patterns_.engine(), (*replacements_)[0]);
  results_->edits.push_back({number, results_->text.size(), masked.size()});
  results_->text += masked;
}

void ColumnSearch::add_extracts(std::string_view row) {
  Results& results = *results_;
  for (const Match& match : matches_) {
    if (results.labelled) {
      append(results.patterns, match.pattern);
    } else {
      results.text += row.substr(static_cast<std::size_t>(match.offset), match.length);
      append(results.offsets, results.text.size());
    }
  }
  append(results.numbers, static_cast<std::size_t>(results.numbers.back()) + matches_.size());
}

void ColumnSearch::add_to_tally(std::string_view row, Known known) {
  if (known) {
    for (const Match& match : *known) ++counts_[match.pattern];
    return;
  }
  if (!tally_) tally_.emplace(patterns_.engine(), overlap_);
  tally_->finish(row);
}

std::vector<std::uint64_t> ColumnSearch::tally() const {
  std::vector<std::uint64_t> all =
      tally_ ? tally_->counts() : std::vector<std::uint64_t>(counts_.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] += counts_[patterns_.engine().first_equal(i)];
  return all;
}

// Gives the rows before `end` that are still without one the result for no match.
void ColumnSearch::pass_over(std::size_t end) {
  if (!needs_order()) return;
  std::vector<std::int64_t>& ends = results_->numbers;
  const std::int64_t last = ends.back();
  ends.resize(ends.size() + end - taken_, last);
  taken_ = end;
}

void ColumnSearch::list_matches(std::string_view row, Known known) {
  matches_.clear();
  if (known) {
    matches_.assign(known->begin(), known->end());
  } else if (patterns_.occurs_everywhere()) {
    for (std::size_t offset = 0; offset <= row.size(); offset += element_size(kind())) {
      if (kind() != Kind::str || offset == row.size() || starts_character(row[offset])) {
        matches_.push_back({offset, 0, 0});
      }
    }
  } else {
    for (const Match match : patterns_.engine().find_all(row, overlap_)) matches_.push_back(match);
  }
}

}  // namespace pawl::python
