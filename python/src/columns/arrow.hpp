// Columns from and to any library that has Arrow's PyCapsule interface. None of them is linked.
#pragma once

#include <memory>

#include "arrow_column.hpp"
#include "column_search.hpp"
#include "results.hpp"

namespace pawl::python {

/// Searches an object that has `__arrow_c_array__` or `__arrow_c_stream__`. Returns its rows, if
/// the results need them.
std::shared_ptr<const ArrowColumn> search_arrow(nb::handle column, ColumnSearch& search);

/// What `__arrow_c_array__` returns. The array shares the memory of the results. `source` is the
/// column that was searched, which only a task that rewrites needs. Task::extract gives labels
/// that are all str or all bytes as they are, and any others as the indices of their patterns.
nb::object export_arrow(const std::shared_ptr<const Results>& results,
                        const std::shared_ptr<const ArrowColumn>& source, const Patterns& patterns);

}  // namespace pawl::python
