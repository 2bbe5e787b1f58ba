// Most rows have no edit, so those between two edits are taken over together.
#include "edited_column.hpp"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>

namespace pawl::python {
namespace {

class EditedOffsets final : public EditedColumn {
 public:
  EditedOffsets(const ArrowColumn& source, const Results& results) {
    std::size_t most_bytes = results.text.size();
    for (const ArrowChunk& chunk : source.chunks) {
      with_offsets(chunk, [&](const auto* offsets) {
        most_bytes += static_cast<std::size_t>(offsets[chunk.size()] - offsets[0]);
      });
    }
    text_.reserve(most_bytes);
    offsets_.resize(results.size() + 1);
  }

  void keep(const ArrowChunk& chunk, std::size_t begin, std::size_t end, std::size_t number) {
    with_offsets(chunk, [&](const auto* offsets) {
      for (std::size_t row = begin; !chunk.all_valid() && row < end; ++row) {
        // Text may lie beneath a missing row. It was not replaced, so it must not be passed on.
        if (chunk.is_valid(row) || offsets[row] == offsets[row + 1]) continue;
        copy(chunk.text(), offsets + begin, row - begin, number);
        number += row - begin;
        put({}, number++);
        begin = row + 1;
      }
      copy(chunk.text(), offsets + begin, end - begin, number);
    });
  }

  void put(std::string_view row, std::size_t number) {
    offsets_[number + 1] = static_cast<std::int64_t>(text_.append(row).size());
  }

  [[nodiscard]] const char* format(Kind kind) const override {
    return kind == Kind::bytes ? "Z" : "U";
  }
  [[nodiscard]] std::vector<const void*> buffers() const override {
    return {nullptr, offsets_.data(), text_.data()};
  }

 private:
  // A column of nothing but nulls has no offsets, and those here stay zero.
  template <class Use>
  static void with_offsets(const ArrowChunk& chunk, Use use) {
    if (chunk.layout() == Layout::offsets32) use(chunk.entries<std::int32_t>());
    if (chunk.layout() == Layout::offsets64) use(chunk.entries<std::int64_t>());
  }

  template <class Offset>
  void copy(const char* text, const Offset* offsets, std::size_t count, std::size_t number) {
    const std::int64_t shift = offsets_[number] - offsets[0];
    std::transform(offsets + 1, offsets + count + 1, offsets_.data() + number + 1,
                   [shift](std::int64_t offset) { return offset + shift; });
    text_ += std::string_view(text + offsets[0], text + offsets[count]);
  }

  std::vector<std::int64_t> offsets_;
  std::string text_;
};

// A long run of rows stays where it is, and becomes a buffer of its own. To share the source's
// buffers whole would be simpler, but Arrow's writers save all of a buffer, and with it the text
// that was replaced.
class EditedViews final : public EditedColumn {
 public:
  EditedViews(std::shared_ptr<const ArrowColumn> source, const Results& results)
      : source_(std::move(source)), views_(results.size() + 1) {
    sizes_.reserve(1);  // Not every reader accepts a null pointer for an empty buffer.
  }

  void keep(const ArrowChunk& chunk, std::size_t begin, std::size_t end, std::size_t number) {
    for (std::size_t row = begin; row < end;) {
      row = keep_run(chunk, row, end, &views_[number + row - begin]);
    }
  }

  void put(std::string_view row, std::size_t number) {
    if (row.size() > std::numeric_limits<std::int32_t>::max()) {
      throw std::length_error("a row of Arrow's views cannot hold 2 GiB");
    }
    View& view = views_[number];
    view.size = static_cast<std::uint32_t>(row.size());
    std::ranges::copy(row.substr(0, View::most_inline), view.inline_text());
    if (!view.is_inline()) std::tie(view.buffer, view.offset) = copy(row);
  }

  [[nodiscard]] const char* format(Kind kind) const override {
    return kind == Kind::bytes ? "vz" : "vu";
  }
  [[nodiscard]] std::vector<const void*> buffers() const override {
    std::vector<const void*> all{nullptr, views_.data()};
    all.insert(all.end(), texts_.begin(), texts_.end());
    all.push_back(sizes_.data());
    return all;
  }

 private:
  // Each buffer costs every later reader a little, so shorter runs are copied.
  static constexpr std::size_t least_shared = std::size_t{8} << 10U;
  static constexpr std::size_t largest_block = std::size_t{1} << 20U;

  // Takes rows for as long as the long ones adjoin in one buffer, and returns where that ended.
  // Long and short alternate at random, so masks tell them apart and not branches.
  std::size_t keep_run(const ArrowChunk& chunk, std::size_t begin, std::size_t end, View* out) {
    const View* const views = chunk.entries<View>();
    const bool all_valid = chunk.all_valid();
    const auto view_of = [&](std::size_t i) {
      return all_valid || chunk.is_valid(i) ? views[i] : View{};
    };
    std::size_t row = begin;
    for (; row < end && view_of(row).is_inline(); ++row) *out++ = view_of(row);
    if (row == end) return end;

    const View first = views[row];
    View* const first_out = out;
    const auto own_buffer = static_cast<std::uint32_t>(texts_.size());
    std::uint32_t next = first.offset;
    for (; row < end; ++row) {
      const View view = view_of(row);
      const std::uint32_t if_long = 0U - static_cast<std::uint32_t>(!view.is_inline());
      if ((((view.buffer ^ first.buffer) | (view.offset ^ next)) & if_long) != 0) break;
      next += view.size & if_long;
      *out++ = {view.size, view.prefix, view.buffer + ((own_buffer - first.buffer) & if_long),
                view.offset - (first.offset & if_long)};
    }

    const std::string_view run(chunk.text(first.buffer) + first.offset, next - first.offset);
    if (run.size() >= least_shared) {
      add_buffer(run);
      return row;
    }
    const auto [buffer, offset] = copy(run);
    for (View& view : std::span(first_out, out)) {
      const std::uint32_t if_long = 0U - static_cast<std::uint32_t>(!view.is_inline());
      view.buffer += (buffer - own_buffer) & if_long;
      view.offset += offset & if_long;
    }
    return row;
  }

  void add_buffer(std::string_view text) {
    texts_.push_back(text.data());
    sizes_.push_back(static_cast<std::int64_t>(text.size()));
  }

  // Returns the buffer and the offset of the copy. A block never grows, so its text never moves.
  std::pair<std::uint32_t, std::uint32_t> copy(std::string_view text) {
    if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < text.size()) {
      const std::size_t last = blocks_.empty() ? 0 : blocks_.back().capacity();
      blocks_.emplace_back().reserve(std::max(text.size(), std::min(2 * last, largest_block)));
      block_buffer_ = static_cast<std::uint32_t>(texts_.size());
      add_buffer(blocks_.back());
    }
    const auto offset = static_cast<std::uint32_t>(blocks_.back().size());
    sizes_[block_buffer_] = static_cast<std::int64_t>(blocks_.back().append(text).size());
    return {block_buffer_, offset};
  }

  std::shared_ptr<const ArrowColumn> source_;
  std::vector<View> views_;
  std::vector<const void*> texts_;
  std::vector<std::int64_t> sizes_;
  std::deque<std::string> blocks_;
  std::uint32_t block_buffer_ = 0;  // Which of texts_ the last block is.
};

template <class Edited>
std::unique_ptr<Edited> filled(std::unique_ptr<Edited> edited, const ArrowColumn& source,
                               const Results& results) {
  auto edit = results.edits.begin();
  std::size_t first = 0;
  for (const ArrowChunk& chunk : source.chunks) {
    std::size_t row = 0;
    for (; edit != results.edits.end() && edit->row < first + chunk.size(); ++edit) {
      edited->keep(chunk, row, edit->row - first, first + row);
      edited->put(results.text_of(*edit), edit->row);
      row = edit->row - first + 1;
    }
    if (row < chunk.size()) edited->keep(chunk, row, chunk.size(), first + row);
    first += chunk.size();
  }
  return edited;
}

}  // namespace

std::unique_ptr<const EditedColumn> edited_column(const std::shared_ptr<const ArrowColumn>& source,
                                                  const Results& results) {
  if (source->layout == Layout::views) {
    return filled(std::make_unique<EditedViews>(source, results), *source, results);
  }
  return filled(std::make_unique<EditedOffsets>(*source, results), *source, results);
}

}  // namespace pawl::python
