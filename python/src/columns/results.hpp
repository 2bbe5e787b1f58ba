// One result for each row of a column, laid out much as Arrow wants it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "../values.hpp"

namespace pawl::python {

enum class Task : std::uint8_t { contains, count, find_all, extract, tally, replace, redact };

inline bool rewrites(Task task) { return task == Task::replace || task == Task::redact; }

/// A row that replace changed, and where its new text lies in that of the results.
struct Edit {
  std::size_t row;
  std::size_t begin;
  std::size_t size;
};

struct Results {
  Task task = Task::contains;
  Kind kind = Kind::either;
  bool offsets_only = false;  ///< A single pattern's find_all gives offsets, not matches.

  // One byte for each row.
  std::vector<std::uint8_t> missing;
  std::vector<std::uint8_t> found;

  /// For count, one for each row. For find_all, row i is [numbers[i], numbers[i + 1]) of the next
  /// three members.
  std::vector<std::int64_t> numbers;
  std::vector<std::int64_t> offsets;
  std::vector<std::int64_t> lengths;
  std::vector<std::int64_t> patterns;

  // For extract, `numbers` delimits rows as for find_all. With labels, each item is in `patterns`.
  // Without, item i is [offsets[i], offsets[i + 1]) of `text`.
  bool labelled = false;

  /// For replace and redact, by row. The other rows are to be taken from the column itself.
  std::vector<Edit> edits;
  std::string text;

  [[nodiscard]] std::string_view text_of(const Edit& edit) const {
    return {text.data() + edit.begin, edit.size};
  }
  [[nodiscard]] std::string_view extracted(std::size_t item) const {
    return {text.data() + offsets[item], text.data() + offsets[item + 1]};
  }
  [[nodiscard]] std::size_t size() const { return found.size(); }
};

template <class Value>
std::string_view as_text(const std::vector<Value>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Value)};
}

}  // namespace pawl::python
