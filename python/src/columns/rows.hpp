// The rows of a column, a batch at a time. Nothing here needs the GIL.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pawl::python {

/// Where a row lies in the text of its batch.
struct Row {
  std::size_t begin;
  std::size_t end;
  std::size_t number;  ///< Its place in the column.
};

/// Rows that lie in one text, in order and without overlap. Other bytes may lie between them.
struct Batch {
  const char* text;
  std::span<const Row> rows;

  [[nodiscard]] std::string_view text_of(const Row& row) const {
    return {text + row.begin, row.end - row.begin};
  }
};

/// Makes a batch of rows that lie anywhere, by copying them. A NUL follows each, so that no word or
/// character runs from one into the next.
class GatheredRows {
 public:
  void add(std::string_view row, std::size_t number) {
    const std::size_t end = used_ + row.size();
    if (end >= text_.size()) text_.resize(end + growth);
    char* const place = text_.data() + used_;
    place[row.copy(place, row.size())] = '\0';
    rows_.push_back({used_, end, number});
    used_ = end + 1;
  }

  /// The memory in use.
  [[nodiscard]] std::size_t size() const { return used_ + rows_.size() * sizeof(Row); }
  [[nodiscard]] Batch batch() const { return {text_.data(), rows_}; }

  void clear() {
    used_ = 0;
    rows_.clear();
  }

 private:
  // Rows are short, and a string's own append would take longer than to copy one.
  static constexpr std::size_t growth = 4096;

  std::string text_;
  std::size_t used_ = 0;
  std::vector<Row> rows_;
};

}  // namespace pawl::python
