// Binds the *_each calls. They go by way of pawl/_columns.py, which knows each library's columns,
// and comes back to _search_column with a list or with Arrow data.
#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <stdexcept>

#include "../bindings.hpp"
#include "../calls.hpp"
#include "arrow.hpp"
#include "column_search.hpp"

namespace pawl::python {
namespace {

// Each batch of a list costs a wait for the GIL, so these are larger than the cache.
constexpr std::size_t list_batch_bytes = std::size_t{4} << 20U;

bool is_plain(nb::handle row) {
  return PyUnicode_CheckExact(row.ptr()) || PyBytes_CheckExact(row.ptr());
}

// Borrows a row of a list that had `size` of them when the search began.
nb::handle row_of(const nb::list& rows, std::size_t size, std::size_t number) {
  if (rows.size() != size) throw std::runtime_error("the list changed during the search");
#ifdef Py_LIMITED_API
  return PyList_GetItem(rows.ptr(), static_cast<Py_ssize_t>(number));
#else
  return PyList_GET_ITEM(rows.ptr(), static_cast<Py_ssize_t>(number));
#endif
}

bool is_missing(nb::handle row, const nb::tuple& markers) {
  if (is_plain(row)) return false;
  if (PyFloat_Check(row.ptr())) return std::isnan(PyFloat_AsDouble(row.ptr()));
  for (const nb::handle marker : markers) {
    if (row.is(marker)) return true;
  }
  return false;
}

// Another thread may change the list while the GIL is released, so no row or size outlasts that.
void search_list(const nb::list& rows, const nb::tuple& markers, ColumnSearch& search) {
  const std::size_t size = rows.size();
  search.add_rows(size);
  GatheredRows gathered;
  const auto flush = [&] {
    without_gil_if_large(gathered.size(), [&] { search.search(gathered.batch()); });
    gathered.clear();
    check_signals();
  };
  for (std::size_t number = 0; number < size; ++number) {
    const nb::handle row = row_of(rows, size, number);
    if (const auto bytes = plain_bytes(row, search.kind())) {
      gathered.add(*bytes, number);
    } else if (is_missing(row, markers)) {
      search.set_missing(number);
      gathered.add({}, number);
    } else {
      const nb::object held = nb::borrow(row);  // To get a buffer may run any code.
      Text text(held, search.kind(), "each row");
      search.settle_kind(text.kind());
      gathered.add(text.bytes(), number);
    }
    if (gathered.size() >= list_batch_bytes) flush();
  }
  flush();
}

/// The class _Results.
struct SharedResults {
  std::shared_ptr<const Results> results;
  nb::object patterns;

  // The rows that were searched are one of these.
  nb::object list;
  std::shared_ptr<const ArrowColumn> arrow;
};

Task task_named(nb::handle name) {
  if (name.equal(nb::str("contains"))) return Task::contains;
  if (name.equal(nb::str("count"))) return Task::count;
  if (name.equal(nb::str("extract"))) return Task::extract;
  if (name.equal(nb::str("tally"))) return Task::tally;
  if (name.equal(nb::str("redact"))) return Task::redact;
  return name.equal(nb::str("find_all")) ? Task::find_all : Task::replace;
}

// Arrow's strings are strict UTF-8, and their readers take that on trust.
void refuse_surrogates(const Replacements& replacements) {
  const auto is_surrogate = [](char lead, char next) {
    return lead == '\xED' && static_cast<unsigned char>(next) >= 0xA0U;
  };
  for (const std::string& text : replacements.texts()) {
    if (std::ranges::adjacent_find(text, is_surrogate) != text.end()) {
      throw std::invalid_argument(
          "a replacement has a surrogate, which Arrow's strings cannot hold");
    }
  }
}

nb::object search_column(const Arguments& given) {
  const Patterns& patterns = patterns_in(given[0]);
  const Task task = task_named(given[1]);
  std::optional<Replacements> replacements;
  if (rewrites(task)) {
    if (patterns.occurs_everywhere())
      throw std::invalid_argument("cannot replace an empty pattern");
    replacements = task == Task::redact ? Replacements::of_mask(given[2], patterns.kind())
                                        : Replacements(patterns, given[2], patterns.kind());
  }
  const bool is_leftmost = replacements || task == Task::extract;
  ColumnSearch search(patterns, task, is_leftmost ? Overlap::no : overlap_of(given[2]),
                      replacements ? &*replacements : nullptr);
  SharedResults shared{search.results(), nb::borrow(given[0]), {}, nullptr};
  if (PyList_Check(given[3].ptr())) {
    shared.list = nb::borrow(given[3]);
    search_list(nb::borrow<nb::list>(given[3]), nb::tuple(given[4]), search);
  } else {
    if (replacements && replacements->kind() == Kind::str) refuse_surrogates(*replacements);
    shared.arrow = search_arrow(given[3], search);
  }
  if (task != Task::tally) return nb::cast(std::move(shared));
  const std::vector<std::uint64_t> counts = search.tally();
  return make_list(counts.size(), [&](std::size_t i) { return nb::int_(counts[i]); });
}

nb::object extracts_of(const Results& results, nb::handle labels, std::size_t row) {
  const auto begin = static_cast<std::size_t>(results.numbers[row]);
  return make_list(static_cast<std::size_t>(results.numbers[row + 1]) - begin, [&](std::size_t i) {
    if (!results.labelled) return to_python(results.extracted(begin + i), results.kind);
    const auto pattern = static_cast<Py_ssize_t>(results.patterns[begin + i]);
    return nb::borrow(PyTuple_GetItem(labels.ptr(), pattern));
  });
}

nb::object matches_of(const Results& results, std::size_t row) {
  const auto at = [](const std::vector<std::int64_t>& numbers, std::size_t index) {
    return static_cast<std::size_t>(numbers[index]);
  };
  const std::size_t begin = at(results.numbers, row);
  return make_list(at(results.numbers, row + 1) - begin, [&](std::size_t i) {
    const std::size_t offset = at(results.offsets, begin + i);
    if (results.offsets_only) return to_python(offset);
    return to_python(
        Match{offset, at(results.lengths, begin + i), at(results.patterns, begin + i)});
  });
}

// `unchanged(number)` gives a row that has no edit. The numbers that it gets increase.
template <class Unchanged>
nb::object edited_list(const Results& results, Unchanged unchanged) {
  auto edit = results.edits.begin();
  return make_list(results.size(), [&](std::size_t number) -> nb::object {
    if (edit == results.edits.end() || edit->row != number) return unchanged(number);
    return to_python(results.text_of(*edit++), results.kind);
  });
}

nb::object replaced_in(const nb::list& rows, const Results& results) {
  return edited_list(results, [&](std::size_t number) {
    nb::object row = nb::borrow(row_of(rows, results.size(), number));
    if (results.missing[number] != 0) return row;
    if (is_integer(results.kind)) {
      return to_python(Text(row, results.kind, "each row").bytes(), results.kind);
    }
    if (is_plain(row)) return row;
    return frozen(row, Text(row, results.kind, "each row"));
  });
}

nb::object replaced_in(const ArrowColumn& column, const Results& results) {
  auto chunk = column.chunks.begin();
  std::size_t first = 0;
  return edited_list(results, [&](std::size_t number) -> nb::object {
    if (results.missing[number] != 0) return nb::none();
    while (number - first >= chunk->size()) first += (chunk++)->size();
    return to_python(chunk->text_of(number - first), results.kind);
  });
}

nb::object list_of(const SharedResults& shared) {
  const Results& results = *shared.results;
  const auto each_row = [&results](auto value_of) {
    return make_list(results.size(), [&](std::size_t row) -> nb::object {
      if (results.missing[row] != 0) return nb::none();
      return value_of(row);
    });
  };
  if (results.task == Task::contains) {
    return each_row([&](std::size_t row) { return nb::bool_(results.found[row] != 0); });
  }
  if (results.task == Task::count) {
    return each_row(
        [&](std::size_t row) { return to_python(static_cast<std::size_t>(results.numbers[row])); });
  }
  if (results.task == Task::find_all) {
    return each_row([&](std::size_t row) { return matches_of(results, row); });
  }
  if (results.task == Task::extract) {
    const nb::handle labels = patterns_in(shared.patterns).labels();
    return each_row([&](std::size_t row) { return extracts_of(results, labels, row); });
  }
  return shared.arrow ? replaced_in(*shared.arrow, results)
                      : replaced_in(nb::borrow<nb::list>(shared.list), results);
}

nb::object to_bytearray(std::string_view bytes) {
  return checked(
      PyByteArray_FromStringAndSize(bytes.data(), static_cast<Py_ssize_t>(bytes.size())));
}

void bind_results(nb::module_& module) {
  using Self = const SharedResults&;
  nb::class_<SharedResults>(module, "_Results")
      .def("to_list", &list_of)
      .def("values",
           [](Self self) {
             const Results& results = *self.results;
             return to_bytearray(results.task == Task::contains ? as_text(results.found)
                                                                : as_text(results.numbers));
           })
      .def("missing", [](Self self) { return to_bytearray(as_text(self.results->missing)); })
      .def(
          "__arrow_c_array__",
          [](Self self, nb::handle /*requested_schema*/) {
            if (!self.arrow) raise_type_error("the results of a list are not for Arrow");
            return export_arrow(self.results, self.arrow, patterns_in(self.patterns));
          },
          nb::arg("requested_schema") = nb::none());
}

nb::object each(const char* task, nb::handle patterns, const Arguments& given) {
  return nb::module_::import_("pawl._columns").attr("each")(patterns, task, given[1], given[0]);
}

template <class Self>
void bind_methods(nb::class_<Self>& type) {
  define(type, "contains_each(column)",
         "For each row, whether it has an occurrence.\n\n"
         "The column is a list, or one of NumPy, pandas, pyarrow or Polars, and the result is of\n"
         "the same kind. A missing value stays missing.",
         [](nb::handle self, const Arguments& given) { return each("contains", self, given); });
  define(type, "count_each(column, *, overlap=True)", "For each row of a column, what count gives.",
         [](nb::handle self, const Arguments& given) { return each("count", self, given); });
  define(type, "find_all_each(column, *, overlap=True)",
         "For each row of a column, what find_all gives.",
         [](nb::handle self, const Arguments& given) { return each("find_all", self, given); });
  define(type, "extract_each(column)", "For each row of a column, what extract gives.",
         [](nb::handle self, const Arguments& given) { return each("extract", self, given); });
  define(type, "redact_each(column, mask=None)", "For each row of a column, what redact gives.",
         [](nb::handle self, const Arguments& given) { return each("redact", self, given); });
  define(type, "replace_each(column, replacements)",
         "For each row of a column, what replace gives.",
         [](nb::handle self, const Arguments& given) { return each("replace", self, given); });
}

}  // namespace

void bind_columns(nb::module_& module, PatternClass& pattern, SetClass& set) {
  bind_results(module);
  def_function(module, "_search_column(patterns, task, argument, rows, missing)",
               "`argument` is overlap, replacements or a mask. `missing` holds what marks a "
               "missing row. The task tally gives a list of counts.",
               [](const Arguments& given) { return search_column(given); });
  bind_methods(pattern);
  bind_methods(set);
  define(set, "tally_column(column, *, overlap=True)",
         "A list with the count of each pattern in all rows of a column.",
         [](nb::handle self, const Arguments& given) { return each("tally", self, given); });
}

}  // namespace pawl::python
