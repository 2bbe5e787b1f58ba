// Cuts Arrow arrays of strings or bytes into batches, which point into Arrow's own buffers.
#include <algorithm>
#include <array>
#include <chrono>
#include <cstring>
#include <stdexcept>
#include <string>
#include <utility>

#include "../calls.hpp"
#include "arrow.hpp"

namespace pawl::python {
namespace {

// A batch's rows, and any copy of their text, stay in the processor's cache.
constexpr std::size_t batch_rows = 1024;
constexpr std::size_t batch_bytes = std::size_t{64} << 10U;

/// Lets Ctrl-C end work that runs without the GIL. Taking the GIL can cost milliseconds, so this
/// does it only ten times a second.
class SignalPoller {
 public:
  void poll() {
    if (Clock::now() < next_) return;
    const nb::gil_scoped_acquire acquired;
    if (acquired) check_signals();
    next_ = Clock::now() + interval;
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds interval{100};

  Clock::time_point next_ = Clock::now() + interval;
};

class ChunkReader {
 public:
  ChunkReader(const ArrowChunk& chunk, ColumnSearch& search, SignalPoller& signals)
      : chunk_(chunk),
        search_(search),
        signals_(signals),
        size_(chunk.size()),
        first_(search.add_rows(size_)) {}

  void read() {
    for (std::size_t i = 0; !chunk_.all_valid() && i < size_; ++i) {
      if (!chunk_.is_valid(i)) search_.set_missing(first_ + i);
    }
    const Layout layout = chunk_.layout();
    if (layout == Layout::nulls || search_.needs_rows_apart()) return gather(0, size_);
    if (layout == Layout::offsets32) read_offsets(chunk_.entries<std::int32_t>());
    if (layout == Layout::offsets64) read_offsets(chunk_.entries<std::int64_t>());
    if (layout == Layout::views) read_views(chunk_.entries<View>());
  }

 private:
  // Long rows are searched a few at a time, so that a signal never waits for a whole batch of them.
  void search(const Batch& batch) {
    constexpr std::size_t bytes_between_polls = std::size_t{1} << 20U;
    for (std::span<const Row> rest = batch.rows; !rest.empty();) {
      const std::size_t limit = rest.front().begin + bytes_between_polls;
      const auto end = std::ranges::upper_bound(rest, limit, {}, &Row::begin);
      search_.search({batch.text, {rest.begin(), end}});
      rest = {end, rest.end()};
      signals_.poll();
    }
  }

  template <class Offset>
  void read_offsets(const Offset* offsets) {
    const auto row = [&](std::size_t i) {
      return Row{static_cast<std::size_t>(offsets[i]), static_cast<std::size_t>(offsets[i + 1]),
                 first_ + i};
    };
    for (std::size_t begin = 0; begin < size_; begin += batch_rows) {
      const std::size_t count = std::min(batch_rows, size_ - begin);
      for (std::size_t i = 0; i < count; ++i) rows_[i] = row(begin + i);
      search({chunk_.text(), {rows_.data(), count}});
    }
  }

  void read_views(const View* views) {
    if (search_.needs_order()) return gather(0, size_);
    for (std::size_t begin = 0; begin < size_;) {
      const std::size_t end = read_run(views, begin);
      // After a sort or a join, the rows lie all over their buffers, and runs do not pay.
      const bool scattered = end - begin < 16;
      begin = scattered ? std::min(size_, end + batch_rows) : end;
      gather(end, begin);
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
    while (i < limit && (views[i].is_inline() || !chunk_.is_valid(i))) ++i;
    const char* const text = i < limit ? chunk_.text(views[i].buffer) : nullptr;
    std::uint64_t next_place = i < limit ? place_of(views[i]) : 0;

    Row* long_row = rows_.data();
    Row* short_row = short_rows_.data();
    std::size_t short_size = 0;
    const std::size_t first = first_;
    const bool all_valid = chunk_.all_valid();
    for (i = begin; i < limit; ++i) {
      if (!all_valid && !chunk_.is_valid(i)) continue;
      const View view = views[i];
      const std::size_t is_long = view.is_inline() ? 0 : 1;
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
    search({text, {rows_.data(), long_row}});
    search({short_text_.data(), {short_rows_.data(), short_row}});
    return i;
  }

  void gather(std::size_t begin, std::size_t end) {
    const auto flush = [&] {
      search(gathered_.batch());
      gathered_.clear();
    };
    for (std::size_t i = begin; i < end; ++i) {
      const std::string_view text = chunk_.text_of(i);
      if (text.size() >= batch_bytes) {
        flush();
        const Row alone{0, text.size(), first_ + i};
        search({text.data(), {&alone, 1}});
        continue;
      }
      gathered_.add(text, first_ + i);
      if (gathered_.size() >= batch_bytes) flush();
    }
    flush();
  }

  const ArrowChunk& chunk_;
  ColumnSearch& search_;
  SignalPoller& signals_;
  std::size_t size_;
  std::size_t first_;  // The number of its first row in the column.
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
  if (schema.dictionary != nullptr) raise_type_error("cast a dictionary to plain strings first");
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

// Searches each array that `next()` gives, up to one that is released. It calls `next` without the
// GIL: rows can be of any length, so their number does not tell whether the search is short.
template <class Next>
ArrowColumn search_chunks(Layout layout, ColumnSearch& search, Next next) {
  ArrowColumn column{layout, {}};
  const nb::gil_scoped_release released;
  SignalPoller signals;
  for (Owned<ArrowArray> array = next(); array->release != nullptr; array = next()) {
    if (array->length == 0) continue;
    ArrowChunk chunk(std::move(array), layout);
    std::make_unique<ChunkReader>(chunk, search, signals)->read();
    if (search.needs_source()) column.chunks.emplace_back(std::move(chunk)).shrink();
  }
  return column;
}

ArrowColumn search_array(nb::handle source, ColumnSearch& search) {
  const nb::object capsules = source.attr("__arrow_c_array__")();
  const nb::object schema = capsules[0];
  const nb::object array = capsules[1];
  const Layout layout = layout_of(inside<ArrowSchema>(schema, "arrow_schema"), search);
  auto& lent = inside<ArrowArray>(array, "arrow_array");
  return search_chunks(layout, search, [&lent] {
    Owned<ArrowArray> moved(new ArrowArray(lent));
    lent.release = nullptr;  // Or else its capsule would release it.
    return moved;
  });
}

ArrowColumn search_stream(nb::handle source, ColumnSearch& search) {
  const nb::object capsule = source.attr("__arrow_c_stream__")();
  auto& stream = inside<ArrowArrayStream>(capsule, "arrow_array_stream");
  const auto check = [&stream](int status) {
    if (status == 0) return;
    const char* const cause = stream.get_last_error(&stream);
    throw std::runtime_error(cause != nullptr ? cause : "the Arrow stream failed");
  };
  const Owned<ArrowSchema> schema(new ArrowSchema{});
  check(stream.get_schema(&stream, schema.get()));
  return search_chunks(layout_of(*schema, search), search, [&] {
    Owned<ArrowArray> chunk(new ArrowArray{});
    check(stream.get_next(&stream, chunk.get()));
    return chunk;
  });
}

}  // namespace

std::shared_ptr<const ArrowColumn> search_arrow(nb::handle column, ColumnSearch& search) {
  return std::make_shared<const ArrowColumn>(nb::hasattr(column, "__arrow_c_stream__")
                                                 ? search_stream(column, search)
                                                 : search_array(column, search));
}

}  // namespace pawl::python
