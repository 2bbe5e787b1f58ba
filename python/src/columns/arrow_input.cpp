// Cuts Arrow arrays of strings or bytes into batches, which point into Arrow's own buffers.
#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>
#include <string>
#include <vector>

#include "../calls.hpp"
#include "arrow.hpp"

namespace pawl::python {
namespace {

// A batch's rows, and any copy of their text, stay in the processor's cache.
constexpr std::size_t batch_rows = 1024;
constexpr std::size_t batch_bytes = std::size_t{64} << 10U;

enum class Layout : std::uint8_t { offsets32, offsets64, views, nulls };

/// One row of a string view array. Up to 12 bytes lie in the view itself, from `prefix` on.
struct View {
  static constexpr std::uint32_t most_inline = 12;

  std::uint32_t size;
  std::uint32_t prefix;
  std::uint32_t buffer;
  std::uint32_t offset;

  [[nodiscard]] const char* inline_text() const {
    return reinterpret_cast<const char*>(this) + sizeof(size);
  }
};

class ChunkReader {
 public:
  ChunkReader(const ArrowArray& array, ColumnSearch& search)
      : array_(array),
        search_(search),
        size_(static_cast<std::size_t>(array.length)),
        skipped_(static_cast<std::size_t>(array.offset)),
        first_(search.add_rows(size_)),
        validity_(array.null_count != 0 && array.n_buffers > 0 ? buffer<std::uint8_t>(0)
                                                               : nullptr) {}

  void read(Layout layout) {
    if (size_ == 0) return;
    for (std::size_t i = 0; (validity_ != nullptr || layout == Layout::nulls) && i < size_; ++i) {
      if (layout == Layout::nulls || !is_valid(i)) search_.set_missing(first_ + i);
    }
    if (layout == Layout::offsets32) read_offsets(buffer<std::int32_t>(1) + skipped_);
    if (layout == Layout::offsets64) read_offsets(buffer<std::int64_t>(1) + skipped_);
    if (layout == Layout::views) read_views(buffer<View>(1) + skipped_);
    if (layout == Layout::nulls) gather(0, size_, [](std::size_t) { return std::string_view(); });
  }

 private:
  template <class Value>
  [[nodiscard]] const Value* buffer(std::size_t index) const {
    return static_cast<const Value*>(array_.buffers[index]);
  }

  [[nodiscard]] bool is_valid(std::size_t row) const {
    const std::size_t bit = skipped_ + row;
    return validity_ == nullptr || ((validity_[bit / 8] >> (bit % 8)) & 1) != 0;
  }

  template <class Offset>
  void read_offsets(const Offset* offsets) {
    const char* const text = buffer<char>(2);
    const auto row = [&](std::size_t i) {
      return Row{static_cast<std::size_t>(offsets[i]), static_cast<std::size_t>(offsets[i + 1]),
                 first_ + i};
    };
    if (search_.needs_rows_apart()) {
      return gather(0, size_, [&](std::size_t i) { return Batch{text, {}}.text_of(row(i)); });
    }
    for (std::size_t begin = 0; begin < size_; begin += batch_rows) {
      const std::size_t count = std::min(batch_rows, size_ - begin);
      for (std::size_t i = 0; i < count; ++i) rows_[i] = row(begin + i);
      search_.search({text, {rows_.data(), count}});
    }
  }

  void read_views(const View* views) {
    const auto text_of = [&](std::size_t i) {
      const View& view = views[i];
      if (view.size <= View::most_inline) return std::string_view(view.inline_text(), view.size);
      return std::string_view(buffer<char>(2 + view.buffer) + view.offset, view.size);
    };
    if (search_.needs_rows_apart() || search_.needs_order()) return gather(0, size_, text_of);
    for (std::size_t begin = 0; begin < size_;) {
      const std::size_t end = read_run(views, begin);
      // After a sort or a join, the rows lie all over their buffers, and runs do not pay.
      const bool scattered = end - begin < 16;
      begin = scattered ? std::min(size_, end + batch_rows) : end;
      gather(end, begin, text_of);
    }
  }

  // Searches views for as long as the long ones follow each other closely in one buffer, and
  // returns where that ended. The short ones make a second batch. Long and short alternate at
  // random, so each is written to both batches and counted in one.
  std::size_t read_run(const View* views, std::size_t begin) {
    constexpr std::uint64_t widest_gap = 256;
    const auto place_of = [](const View& view) {
      return (std::uint64_t{view.buffer} << 33U) + view.offset;
    };
    const std::size_t limit = std::min(size_, begin + batch_rows);
    std::size_t i = begin;
    while (i < limit && (views[i].size <= View::most_inline || !is_valid(i))) ++i;
    const char* const text = i < limit ? buffer<char>(2 + views[i].buffer) : nullptr;
    std::uint64_t next_place = i < limit ? place_of(views[i]) : 0;

    Row* long_row = rows_.data();
    Row* short_row = short_rows_.data();
    std::size_t short_size = 0;
    const std::size_t first = first_;
    const bool all_valid = validity_ == nullptr;
    for (i = begin; i < limit; ++i) {
      if (!all_valid && !is_valid(i)) continue;
      const View view = views[i];
      const std::size_t is_long = view.size > View::most_inline ? 1 : 0;
      const std::uint64_t if_long = 0 - std::uint64_t{is_long};
      const std::uint64_t gap = (place_of(view) - next_place) & if_long;
      if (gap > widest_gap) break;
      next_place += gap + (view.size & if_long);
      *long_row = {view.offset, std::size_t{view.offset} + view.size, first + i};
      long_row += is_long;
      std::memcpy(short_text_.data() + short_size, views[i].inline_text(), View::most_inline);
      *short_row = {short_size, short_size + view.size, first + i};
      short_row += 1 - is_long;
      short_size += static_cast<std::size_t>(view.size & ~if_long);
    }
    search_.search({text, {rows_.data(), long_row}});
    search_.search({short_text_.data(), {short_rows_.data(), short_row}});
    return i;
  }

  template <class TextOf>
  void gather(std::size_t begin, std::size_t end, TextOf text_of) {
    const auto flush = [&] {
      search_.search(gathered_.batch());
      gathered_.clear();
    };
    for (std::size_t i = begin; i < end; ++i) {
      const std::string_view text = is_valid(i) ? text_of(i) : std::string_view();
      if (text.size() >= batch_bytes) {
        flush();
        const Row alone{0, text.size(), first_ + i};
        search_.search({text.data(), {&alone, 1}});
        continue;
      }
      gathered_.add(text, first_ + i);
      if (gathered_.size() >= batch_bytes) flush();
    }
    flush();
  }

  const ArrowArray& array_;
  ColumnSearch& search_;
  std::size_t size_;
  std::size_t skipped_;  // Rows of the buffers that come before this slice of them.
  std::size_t first_;    // The number of its first row in the column.
  const std::uint8_t* validity_;
  GatheredRows gathered_;
  std::array<Row, batch_rows> rows_;
  std::array<Row, batch_rows> short_rows_;
  std::array<char, batch_rows * View::most_inline> short_text_;
};

// Also settles the search's kind.
Layout layout_of(const ArrowSchema& schema, ColumnSearch& search) {
  const std::string format = schema.format;
  if (format == "n") return Layout::nulls;
  if (format == "+s") raise_type_error("this is a table; give one of its columns");
  const bool is_str = format == "u" || format == "U" || format == "vu";
  if (!is_str && format != "z" && format != "Z" && format != "vz") {
    raise_type_error("the column must hold strings or bytes, not Arrow's type '" + format + "'");
  }
  const Kind kind = is_str ? Kind::str : Kind::bytes;
  if (search.kind() != Kind::either && search.kind() != kind) {
    raise_type_error(is_str ? "the column must hold bytes, like the pattern, not strings"
                            : "the column must hold strings, like the pattern, not bytes");
  }
  search.settle_kind(kind);
  if (format[0] == 'v') return Layout::views;
  return format == "u" || format == "z" ? Layout::offsets32 : Layout::offsets64;
}

template <class Struct>
Struct& inside(nb::handle capsule, const char* name) {
  void* const pointer = PyCapsule_GetPointer(capsule.ptr(), name);
  if (pointer == nullptr) throw nb::python_error();
  auto& value = *static_cast<Struct*>(pointer);
  if (value.release == nullptr) throw std::invalid_argument("the Arrow data was already consumed");
  return value;
}

void search_chunks(std::span<const ArrowArray* const> chunks, Layout layout, ColumnSearch& search) {
  // Rows can be of any length, so their number does not tell whether the search is short.
  const nb::gil_scoped_release released;
  for (const ArrowArray* const chunk : chunks) {
    std::make_unique<ChunkReader>(*chunk, search)->read(layout);
  }
}

void search_stream(ArrowArrayStream& stream, ColumnSearch& search) {
  const auto check = [&stream](int status) {
    if (status == 0) return;
    const char* const cause = stream.get_last_error(&stream);
    throw std::runtime_error(cause != nullptr ? cause : "the Arrow stream failed");
  };
  const Owned<ArrowSchema> schema(new ArrowSchema{});
  check(stream.get_schema(&stream, schema.get()));
  const Layout layout = layout_of(*schema, search);
  std::vector<Owned<ArrowArray>> owners;
  std::vector<const ArrowArray*> chunks;
  while (true) {
    Owned<ArrowArray> chunk(new ArrowArray{});
    check(stream.get_next(&stream, chunk.get()));
    if (chunk->release == nullptr) break;
    chunks.push_back(chunk.get());
    owners.push_back(std::move(chunk));
  }
  search_chunks(chunks, layout, search);
}

}  // namespace

void search_arrow(nb::handle column, ColumnSearch& search) {
  // The capsules release what they hold.
  if (nb::hasattr(column, "__arrow_c_stream__")) {
    const nb::object capsule = column.attr("__arrow_c_stream__")();
    return search_stream(inside<ArrowArrayStream>(capsule, "arrow_array_stream"), search);
  }
  const nb::object capsules = column.attr("__arrow_c_array__")();
  const nb::object schema = capsules[0];
  const nb::object array = capsules[1];
  const Layout layout = layout_of(inside<ArrowSchema>(schema, "arrow_schema"), search);
  const ArrowArray* const chunk = &inside<ArrowArray>(array, "arrow_array");
  search_chunks({&chunk, 1}, layout, search);
}

}  // namespace pawl::python
