// Columns from and to any library that has Arrow's PyCapsule interface. None of them is linked.
#pragma once

#include <cstdint>
#include <memory>

#include "column_search.hpp"
#include "results.hpp"

namespace pawl::python {

// The layouts that Arrow's C data interface and C stream interface fix.

struct ArrowSchema {
  const char* format;
  const char* name;
  const char* metadata;
  std::int64_t flags;
  std::int64_t n_children;
  ArrowSchema** children;
  ArrowSchema* dictionary;
  void (*release)(ArrowSchema*);
  void* private_data;
};

struct ArrowArray {
  std::int64_t length;
  std::int64_t null_count;  ///< -1 if it is not known.
  std::int64_t offset;
  std::int64_t n_buffers;
  std::int64_t n_children;
  const void** buffers;
  ArrowArray** children;
  ArrowArray* dictionary;
  void (*release)(ArrowArray*);
  void* private_data;
};

struct ArrowArrayStream {
  int (*get_schema)(ArrowArrayStream*, ArrowSchema*);
  int (*get_next)(ArrowArrayStream*, ArrowArray*);
  const char* (*get_last_error)(ArrowArrayStream*);
  void (*release)(ArrowArrayStream*);
  void* private_data;
};

/// Releases a schema or array, unless that was done or it has been moved away, and frees it.
struct ArrowDeleter {
  template <class Struct>
  void operator()(Struct* value) const {
    if (value->release != nullptr) value->release(value);
    delete value;
  }
};

template <class Struct>
using Owned = std::unique_ptr<Struct, ArrowDeleter>;

/// Searches an object that has `__arrow_c_array__` or `__arrow_c_stream__`.
void search_arrow(nb::handle column, ColumnSearch& search);

/// What `__arrow_c_array__` returns. The array shares the memory of the results.
nb::object export_arrow(const std::shared_ptr<const Results>& results);

}  // namespace pawl::python
