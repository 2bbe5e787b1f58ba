// Binds the *_each calls. They go by way of pawl/_columns.py, which knows each library's columns,
// and comes back to _search_column with a list or with Arrow data.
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

bool is_missing(nb::handle row, const nb::tuple& markers) {
  if (PyUnicode_CheckExact(row.ptr()) || PyBytes_CheckExact(row.ptr())) return false;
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
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  };
  for (std::size_t number = 0; number < size; ++number) {
    if (rows.size() != size) throw std::runtime_error("the list changed during the search");
    const nb::object row = rows[number];
    if (is_missing(row, markers)) {
      search.set_missing(number);
      gathered.add({}, number);
    } else {
      Text text(row, search.kind(), "each row");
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
};

Task task_named(nb::handle name) {
  if (name.equal(nb::str("contains"))) return Task::contains;
  if (name.equal(nb::str("count"))) return Task::count;
  return name.equal(nb::str("find_all")) ? Task::find_all : Task::replace;
}

nb::object search_column(const Arguments& given) {
  const Patterns& patterns = patterns_in(given[0]);
  const Task task = task_named(given[1]);
  std::optional<Replacements> replacements;
  if (task == Task::replace) {
    if (patterns.occurs_everywhere())
      throw std::invalid_argument("cannot replace an empty pattern");
    replacements.emplace(patterns, given[2], patterns.shape().kind);
  }
  ColumnSearch search(patterns, task, replacements ? Overlap::no : overlap_of(given[2]),
                      replacements ? &*replacements : nullptr);
  if (PyList_Check(given[3].ptr())) {
    search_list(nb::borrow<nb::list>(given[3]), nb::tuple(given[4]), search);
  } else {
    search_arrow(given[3], search);
  }
  return nb::cast(SharedResults{search.results()});
}

nb::object value_of(const Results& results, std::size_t row) {
  const auto at = [](const std::vector<std::int64_t>& numbers, std::size_t index) {
    return static_cast<std::size_t>(numbers[index]);
  };
  if (results.missing[row] != 0) return nb::none();
  if (results.task == Task::contains) return nb::bool_(results.found[row] != 0);
  if (results.task == Task::count) return to_python(at(results.numbers, row));
  const std::size_t begin = at(results.numbers, row);
  const std::size_t size = at(results.numbers, row + 1) - begin;
  if (results.task == Task::replace) {
    return to_python(std::string_view(results.text).substr(begin, size), results.kind);
  }
  return make_list(size, [&](std::size_t i) {
    const std::size_t offset = at(results.offsets, begin + i);
    if (results.offsets_only) return to_python(offset);
    return to_python(
        Match{offset, at(results.lengths, begin + i), at(results.patterns, begin + i)});
  });
}

// `rows` is the list that was searched, or None. Those that replace left alone are used again.
nb::object list_of(const Results& results, nb::handle rows) {
  const bool reuses = results.task == Task::replace && PyList_Check(rows.ptr());
  return make_list(results.size(), [&](std::size_t number) {
    if (reuses && results.found[number] == 0) {
      nb::object row = checked(PySequence_GetItem(rows.ptr(), static_cast<Py_ssize_t>(number)));
      const bool is_plain = PyUnicode_CheckExact(row.ptr()) || PyBytes_CheckExact(row.ptr());
      if (is_plain || results.missing[number] != 0) return row;
    }
    return value_of(results, number);
  });
}

nb::object to_bytearray(std::string_view bytes) {
  return checked(
      PyByteArray_FromStringAndSize(bytes.data(), static_cast<Py_ssize_t>(bytes.size())));
}

void bind_results(nb::module_& module) {
  using Self = const SharedResults&;
  nb::class_<SharedResults>(module, "_Results")
      .def(
          "to_list", [](Self self, nb::handle rows) { return list_of(*self.results, rows); },
          nb::arg("rows").none())
      .def("values",
           [](Self self) {
             const Results& results = *self.results;
             return to_bytearray(results.task == Task::contains ? as_text(results.found)
                                                                : as_text(results.numbers));
           })
      .def("missing", [](Self self) { return to_bytearray(as_text(self.results->missing)); })
      .def(
          "__arrow_c_array__",
          [](Self self, nb::handle /*requested_schema*/) { return export_arrow(self.results); },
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
  define(type, "replace_each(column, replacements)",
         "For each row of a column, what replace gives.",
         [](nb::handle self, const Arguments& given) { return each("replace", self, given); });
}

}  // namespace

void bind_columns(nb::module_& module, PatternClass& pattern, SetClass& set) {
  bind_results(module);
  def_function(module, "_search_column(patterns, task, argument, rows, missing)",
               "`argument` is overlap or replacements. `missing` holds what marks a missing row.",
               [](const Arguments& given) { return search_column(given); });
  bind_methods(pattern);
  bind_methods(set);
}

}  // namespace pawl::python
