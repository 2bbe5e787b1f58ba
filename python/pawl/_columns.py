"""Takes each library's column to the search, and gives the results back as the same kind.

None of the libraries is imported: a column can only come from one that already has been.
"""

import sys
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any

from ._pawl import _Results, _search_column

# The tasks whose results are numbers, and NumPy's type for them.
_NUMERIC = {"contains": "bool", "count": "int64"}


@dataclass(frozen=True)
class _Job:
    patterns: Any
    task: str
    argument: Any

    def run(self, rows: Any, *markers: object) -> _Results:
        """`rows` is a list, in which `markers` are missing values too, or Arrow data."""
        pandas = sys.modules.get("pandas")
        missing = (None, *markers, getattr(pandas, "NA", None), getattr(pandas, "NaT", None))
        return _search_column(self.patterns, self.task, self.argument, rows, missing)


def each(patterns: Any, task: str, argument: Any, column: Any) -> Any:
    job = _Job(patterns, task, argument)
    for name, kinds, search in _LIBRARIES:
        library = sys.modules.get(name)
        if library and isinstance(column, kinds(library)):
            return search(job, column, library)
    if isinstance(column, list):
        return job.run(column).to_list()
    if hasattr(column, "__dask_graph__"):
        raise TypeError(f"for a Dask collection, pass {task}_each to its map_partitions")
    if hasattr(type(column), "columns"):
        raise TypeError("this is a table; give one of its columns")
    if hasattr(column, "__arrow_c_stream__") or hasattr(column, "__arrow_c_array__"):
        return job.run(column).to_list()
    if isinstance(column, str | bytes | bytearray | memoryview):
        raise TypeError(f"{task}_each takes a column of texts; for one text, use {task}")
    if isinstance(column, Mapping | Set) or not isinstance(column, Iterable):
        raise TypeError(
            f"{task}_each takes a list, or a column of NumPy, pandas, pyarrow or Polars, "
            f"not {type(column).__name__}"
        )
    values = job.run(list(column)).to_list()
    return tuple(values) if isinstance(column, tuple) else values


def _numpy(job: _Job, column: Any, numpy: Any) -> Any:
    rows = numpy.ravel(column).tolist()
    results = job.run(rows, getattr(column.dtype, "na_object", None))
    missing = numpy.frombuffer(results.missing(), bool)
    is_masked = hasattr(column, "mask")
    if job.task in _NUMERIC and (is_masked or not missing.any()):
        values = numpy.frombuffer(results.values(), _NUMERIC[job.task])
    else:
        values = numpy.fromiter(results.to_list(), object, len(rows))
    if job.task == "replace" and column.dtype.kind in "SUT":
        # Strings of a fixed width get the width that they now need.
        values = values.astype(column.dtype if column.dtype.kind == "T" else column.dtype.kind)
    return (numpy.ma.array(values, mask=missing) if is_masked else values).reshape(column.shape)


def _pandas(job: _Job, column: Any, pandas: Any) -> Any:
    is_bare = isinstance(column, pandas.api.extensions.ExtensionArray)
    values = _pandas_array(job, column if is_bare else column.array, pandas)
    if is_bare:
        return pandas.array(values, dtype=values.dtype)
    if isinstance(column, pandas.Index):
        return pandas.Index(values, dtype=values.dtype, name=column.name)
    return pandas.Series(values, column.index, values.dtype, column.name, copy=False)


def _pandas_array(job: _Job, array: Any, pandas: Any) -> Any:
    numpy, dtype = sys.modules["numpy"], array.dtype
    if isinstance(array, pandas.arrays.ArrowExtensionArray):
        pyarrow, chunks = sys.modules["pyarrow"], array.__arrow_array__()
        if isinstance(dtype, pandas.ArrowDtype):
            return pandas.arrays.ArrowExtensionArray(_pyarrow(job, chunks, pyarrow))
        if job.task == "replace":
            return dtype.__from_arrow__(_pyarrow(job, chunks, pyarrow))
        results = job.run(chunks)
    else:
        results = job.run(numpy.asarray(array, dtype=object).tolist())

    # These types can hold a missing value, so all the partitions of a Dask column get the same.
    if job.task in _NUMERIC:
        masked = (
            pandas.arrays.BooleanArray if job.task == "contains" else pandas.arrays.IntegerArray
        )
        values = numpy.frombuffer(results.values(), _NUMERIC[job.task])
        return masked(values, numpy.frombuffer(results.missing(), bool))
    values = numpy.fromiter(results.to_list(), object, len(array))
    if isinstance(dtype, pandas.CategoricalDtype):
        dtype = dtype.categories.dtype
    keeps_type = job.task == "replace" and isinstance(dtype, pandas.StringDtype)
    return pandas.array(values, dtype=dtype) if keeps_type else values


def _pyarrow(job: _Job, column: Any, pyarrow: Any) -> Any:
    if pyarrow.types.is_dictionary(column.type):
        # pyarrow cannot look up rows in a dictionary of views.
        large = {
            pyarrow.string_view(): pyarrow.large_string(),
            pyarrow.binary_view(): pyarrow.large_binary(),
        }
        plain = large.get(column.type.value_type, column.type.value_type)
        column = column.cast(pyarrow.dictionary(column.type.index_type, plain)).cast(plain)
    if pyarrow.types.is_fixed_size_binary(column.type):
        column = column.cast(pyarrow.large_binary())
    values = pyarrow.array(job.run(column))
    if job.task == "replace" and column.type != pyarrow.null():
        # Past 2 GiB, only the large types can hold the result.
        values = values.cast(column.type) if values.get_total_buffer_size() < 1 << 31 else values
    return pyarrow.chunked_array([values]) if isinstance(column, pyarrow.ChunkedArray) else values


def _polars(job: _Job, column: Any, polars: Any) -> Any:
    if column.dtype in (polars.Categorical, polars.Enum):
        column = column.cast(polars.String)
    return polars.Series(job.run(column)).alias(column.name)


_LIBRARIES: list[tuple[str, Any, Any]] = [
    ("numpy", lambda numpy: numpy.ndarray, _numpy),
    ("pandas", lambda pd: (pd.Series, pd.Index, pd.api.extensions.ExtensionArray), _pandas),
    ("pyarrow", lambda pyarrow: (pyarrow.Array, pyarrow.ChunkedArray), _pyarrow),
    ("polars", lambda polars: polars.Series, _polars),
]
