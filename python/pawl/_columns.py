"""Takes each library's column to the search, and gives the results back as the same kind.

None of the libraries is imported: a column can only come from one that already has been.
"""

import sys
from collections.abc import Iterable, Mapping, Set
from copy import copy
from dataclasses import dataclass
from itertools import groupby
from types import SimpleNamespace
from typing import Any

from ._pawl import _Results, _search_column

# The tasks whose results are numbers, and NumPy's type for them.
_NUMERIC = {"contains": "bool", "count": "int64"}


# The first release of each library in which every column has Arrow's PyCapsule interface.
_OLDEST = {"pyarrow": "16", "polars": "1.3"}


@dataclass(frozen=True)
class _Job:
    patterns: Any
    task: str
    argument: Any

    @property
    def rewrites(self) -> bool:
        return self.task in ("replace", "redact")

    @property
    def labels_to_look_up(self) -> list[Any] | None:
        """Labels that are not all str or all bytes. Arrow results hold indices into these."""
        labels = getattr(self.patterns, "labels", None) if self.task == "extract" else None
        if labels is None or any(all(isinstance(x, t) for x in labels) for t in (str, bytes)):
            return None
        return list(labels)

    def run(self, rows: Any, *markers: object) -> _Results:
        """`rows` is a list, in which `markers` are missing values too, or Arrow data."""
        pandas = sys.modules.get("pandas")
        missing = (None, *markers, getattr(pandas, "NA", None), getattr(pandas, "NaT", None))
        return _search_column(self.patterns, self.task, self.argument, rows, missing)


def each(patterns: Any, task: str, argument: Any, column: Any) -> Any:
    job = _Job(patterns, task, argument)
    call = "tally_column" if task == "tally" else f"{task}_each"
    for name, kinds, search in _LIBRARIES:
        library = sys.modules.get(name)
        if library and isinstance(column, kinds(library)):
            if patterns.dtype:
                return _finish(job, job.run(_integer_rows(column)))
            if task == "tally":
                return job.run(*_plain_rows(column, library))
            return search(job, column, library)
    if isinstance(column, list):
        return _finish(job, job.run(column))
    if hasattr(column, "__dask_graph__"):
        raise TypeError(f"for a Dask collection, pass {call} to its map_partitions")
    if hasattr(type(column), "columns"):
        raise TypeError("this is a table; give one of its columns")
    if _exports_arrow(column):
        return _finish(job, job.run(column))
    if isinstance(column, str | bytes | bytearray | memoryview):
        raise TypeError(f"{call} takes a column of texts; for one text, use {task}")
    if isinstance(column, Mapping | Set) or not isinstance(column, Iterable):
        raise TypeError(
            f"{call} takes a list, or a column of NumPy, pandas, pyarrow or Polars, "
            f"not {type(column).__name__}"
        )
    values = _finish(job, job.run(list(column)))
    return tuple(values) if isinstance(column, tuple) and task != "tally" else values


def _finish(job: _Job, results: _Results) -> Any:
    """A tally comes as a list already."""
    return results if job.task == "tally" else results.to_list()


def _integer_rows(column: Any) -> list[Any]:
    for name in ("to_pylist", "to_list"):
        if hasattr(column, name):
            return list(getattr(column, name)())
    return list(column)


def _plain_rows(column: Any, library: Any) -> tuple[Any, ...]:
    """The arguments of `run` with every row spelled out, as a tally must count repeated ones."""
    if library.__name__ == "numpy":
        return library.ravel(column).tolist(), getattr(column.dtype, "na_object", None)
    if library.__name__ == "polars":
        _require_export(column, library)
        is_coded = column.dtype in (library.Categorical, library.Enum)
        return (_polars_stream(column.cast(library.String) if is_coded else column),)
    if library.__name__ == "pandas":
        array = getattr(column, "array", column)
        if not isinstance(array, library.arrays.ArrowExtensionArray):
            return (sys.modules["numpy"].asarray(array, dtype=object).tolist(),)
        column, library = array.__arrow_array__(), sys.modules["pyarrow"]
    _require_export(column, library)
    if library.types.is_dictionary(column.type):
        kind = _without_views(column.type.value_type, library)
        chunks = getattr(column, "chunks", [column])
        column = library.chunked_array(
            [chunk.dictionary.cast(kind).take(chunk.indices) for chunk in chunks], kind
        )
    if library.types.is_fixed_size_binary(column.type):
        column = column.cast(library.large_binary())
    return (column,)


def _exports_arrow(column: Any) -> bool:
    return hasattr(column, "__arrow_c_stream__") or hasattr(column, "__arrow_c_array__")


def _require_export(column: Any, library: Any) -> None:
    if not _exports_arrow(column):
        name = library.__name__
        raise ImportError(
            f"pawl needs {name} {_OLDEST[name]} or later to search this column, "
            f"but {library.__version__} is installed"
        )


def _numpy(job: _Job, column: Any, numpy: Any) -> Any:
    rows = numpy.ravel(column).tolist()
    results = job.run(rows, getattr(column.dtype, "na_object", None))
    missing = numpy.frombuffer(results.missing(), bool)
    is_masked = hasattr(column, "mask")
    if job.task in _NUMERIC and (is_masked or not missing.any()):
        values = numpy.frombuffer(results.values(), _NUMERIC[job.task])
    else:
        values = numpy.fromiter(results.to_list(), object, len(rows))
    if job.rewrites and column.dtype.kind in "SUT":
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
    rows: Any = slice(None)  # For each row of the column, its place among those that are searched.
    if isinstance(array, pandas.arrays.ArrowExtensionArray):
        pyarrow, chunks = sys.modules["pyarrow"], array.__arrow_array__()
        if isinstance(dtype, pandas.ArrowDtype):
            return pandas.arrays.ArrowExtensionArray(_pyarrow(job, chunks, pyarrow))
        if job.rewrites:
            return dtype.__from_arrow__(_pyarrow(job, chunks, pyarrow))
        _require_export(chunks, pyarrow)
        results = job.run(chunks)
    elif isinstance(dtype, pandas.CategoricalDtype):
        used = array.remove_unused_categories()
        # A missing row has the code -1, so it gets the last result.
        results, rows = job.run([*used.categories.tolist(), numpy.nan]), used.codes
    else:
        results = job.run(numpy.asarray(array, dtype=object).tolist())

    # These types can hold a missing value, so all the partitions of a Dask column get the same.
    if job.task in _NUMERIC:
        masked = (
            pandas.arrays.BooleanArray if job.task == "contains" else pandas.arrays.IntegerArray
        )
        values = numpy.frombuffer(results.values(), _NUMERIC[job.task])
        return masked(values[rows], numpy.frombuffer(results.missing(), bool)[rows])
    values = numpy.fromiter(results.to_list(), object)[rows]
    if isinstance(dtype, pandas.CategoricalDtype):
        if not job.rewrites:  # Equal rows must not share one list.
            values = numpy.fromiter(map(copy, values), object)
        dtype = dtype.categories.dtype
    keeps_type = job.rewrites and isinstance(dtype, pandas.StringDtype)
    return pandas.array(values, dtype=dtype) if keeps_type else values


def _pyarrow(job: _Job, column: Any, pyarrow: Any) -> Any:
    _require_export(column, pyarrow)
    is_chunked = isinstance(column, pyarrow.ChunkedArray)
    if pyarrow.types.is_dictionary(column.type):
        chunks = (column.chunks or [pyarrow.nulls(0, column.type)]) if is_chunked else [column]
        parts = _search_dictionaries(job, chunks, pyarrow)
        kind = _without_views(column.type.value_type, pyarrow)
    else:
        parts, kind = [_search_plain(job, column, pyarrow)], column.type
    # Past 2 GiB, only the large types can hold the result.
    fits = all(part.get_total_buffer_size() < 1 << 31 for part in parts)
    keeps_type = kind != pyarrow.null() and not pyarrow.types.is_fixed_size_binary(kind)
    if job.rewrites and keeps_type and fits:
        parts = [part.cast(kind) for part in parts]
    return pyarrow.chunked_array(parts) if is_chunked else parts[0]


def _search_plain(job: _Job, column: Any, pyarrow: Any) -> Any:
    if pyarrow.types.is_fixed_size_binary(column.type):
        column = column.cast(pyarrow.large_binary())
    lists, labels = pyarrow.array(job.run(column)), job.labels_to_look_up
    if labels is None:
        return lists
    values = pyarrow.array(labels).take(lists.values)
    return pyarrow.LargeListArray.from_arrays(lists.offsets, values, mask=lists.is_null())


def _search_dictionaries(job: _Job, chunks: list[Any], pyarrow: Any) -> list[Any]:
    """One result for each chunk. Neighbours that share a dictionary share its search."""

    def memory_of_dictionary(chunk: Any) -> object:
        words = chunk.dictionary
        return words.offset, len(words), [part and part.address for part in words.buffers()]

    parts = []
    for _, group in groupby(chunks, memory_of_dictionary):
        sharing = list(group)
        values = _search_plain(job, sharing[0].dictionary, pyarrow)
        values = values.cast(_without_views(values.type, pyarrow))
        parts += [values.take(chunk.indices) for chunk in sharing]
    return parts


def _without_views(kind: Any, pyarrow: Any) -> Any:
    """pyarrow cannot take rows from an array of views."""
    large = {"string_view": pyarrow.large_string(), "binary_view": pyarrow.large_binary()}
    return large.get(str(kind), kind)


def _polars_stream(column: Any) -> Any:
    # Early releases have no default for the argument `requested_schema`.
    return SimpleNamespace(__arrow_c_stream__=lambda: column.__arrow_c_stream__(None))


def _polars(job: _Job, column: Any, polars: Any) -> Any:
    _require_export(column, polars)
    if column.dtype not in (polars.Categorical, polars.Enum):
        values, labels = polars.Series(job.run(_polars_stream(column))), job.labels_to_look_up
        if labels is not None:
            places, names = polars.int_range(len(labels), eager=True), polars.Series(labels)
            look_up = polars.element().replace_strict(places, names, return_dtype=names.dtype)
            values = values.list.eval(look_up)
        return values.alias(column.name)
    words = column.unique()
    places = polars.int_range(len(words), dtype=polars.UInt32, eager=True)
    rows = column.to_physical().replace_strict(words.to_physical(), places)
    return _polars(job, words.cast(polars.String), polars).gather(rows)


_LIBRARIES: list[tuple[str, Any, Any]] = [
    ("numpy", lambda numpy: numpy.ndarray, _numpy),
    ("pandas", lambda pd: (pd.Series, pd.Index, pd.api.extensions.ExtensionArray), _pandas),
    ("pyarrow", lambda pyarrow: (pyarrow.Array, pyarrow.ChunkedArray), _pyarrow),
    ("polars", lambda polars: polars.Series, _polars),
]
