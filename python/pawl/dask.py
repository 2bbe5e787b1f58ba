"""Searches files on many machines. Scheduling and retries are Dask's.

A task owns the occurrences that start in its block, and reads just far enough past the block to
see them end. It changes nothing, so it is harmless to run it twice.
"""

from __future__ import annotations

import codecs
import operator
import os
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias

try:
    import dask.bag
    from dask.delayed import delayed
    from dask.utils import parse_bytes
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f'pawl.dask needs {error.name}: install "pawl-search[dask]"', name=error.name
    ) from error

from ._blocks import Block, Window, blocks_of
from ._pawl import Pattern, PatternSet

__all__ = ["Hit", "count", "find_all"]

_Path: TypeAlias = str | os.PathLike[str]
_Text: TypeAlias = str | bytes | bytearray | memoryview
_Patterns: TypeAlias = "_Text | Iterable[_Text] | Pattern[Any] | PatternSet[Any]"

_WIDE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)


class Hit(NamedTuple):
    """One occurrence. `offset` and `length` count bytes; `pattern` is an index."""

    path: str
    offset: int
    length: int
    pattern: int


def find_all(
    urlpath: _Path | Iterable[_Path],
    patterns: _Patterns,
    blocksize: int | str = "256 MiB",
    *,
    decompress: bool = True,
    storage_options: Mapping[str, Any] | None = None,
) -> dask.bag.Bag:
    """A lazy bag of every Hit, overlapping ones too, by file, then offset, then length.

    `urlpath` is a path, glob or fsspec URL, or a list of them. `patterns` is one pattern or many,
    compiled or not; a str stands for its UTF-8. Each task searches `blocksize` bytes. A file whose
    suffix says that it is compressed is decompressed, by one task, unless `decompress` is false.
    `storage_options` go to the fsspec file system.
    """
    return _map_blocks(_hits, urlpath, patterns, blocksize, decompress, storage_options)


def count(
    urlpath: _Path | Iterable[_Path],
    patterns: _Patterns,
    blocksize: int | str = "256 MiB",
    *,
    decompress: bool = True,
    storage_options: Mapping[str, Any] | None = None,
) -> int:
    """How many hits find_all would give. Computes at once, and makes none of them."""
    counts = _map_blocks(_counts, urlpath, patterns, blocksize, decompress, storage_options)
    # Without a cluster a bag would start processes; a delayed value runs on threads.
    return int(counts.sum().to_delayed().compute())


class _Query:
    """The patterns as bytes. It is one node of the graph, so a worker compiles it once."""

    def __init__(self, patterns: _Patterns) -> None:
        ignore_case = isinstance(patterns, Pattern | PatternSet) and patterns.ignore_case
        if isinstance(patterns, Pattern):
            patterns = [patterns.pattern]
        elif isinstance(patterns, PatternSet):
            patterns = patterns.patterns
        given = [patterns] if isinstance(patterns, _Text) else list(patterns)
        encoded = (text.encode() if isinstance(text, str) else text for text in given)
        self.set = PatternSet(encoded, ignore_case=ignore_case)
        self.overlap = max(map(len, self.set.patterns), default=1) - 1
        self.expects_utf8 = any(isinstance(text, str) for text in given)

    def windows(self, blocks: Iterable[Block]) -> Iterator[tuple[str, Window]]:
        for block in blocks:
            try:
                for window in block.windows(self.overlap):
                    self._check_encoding(block.path, window)
                    yield block.path, window
            except Exception as error:
                # Each codec has errors of its own, and none of them says which file is damaged.
                if block.path in str(error):
                    raise
                raise OSError(f"{block.path}: {error}") from error

    def _check_encoding(self, path: str, window: Window) -> None:
        at_start = self.expects_utf8 and window.offset == 0
        if at_start and bytes(window.data[:4]).startswith(_WIDE_MARKS):
            raise ValueError(
                f"{path} starts with a UTF-16 or UTF-32 byte-order mark, but a str pattern is "
                "searched for as UTF-8; give the patterns as bytes, in the file's encoding"
            )


def _hits(blocks: Iterable[Block], query: _Query) -> list[Hit]:
    return [
        Hit(path, window.offset + offset, length, pattern)
        for path, window in query.windows(blocks)
        for offset, length, pattern in sorted(query.set.find_all(window.data))
        if offset < window.owned
    ]


def _counts(blocks: Iterable[Block], query: _Query) -> list[int]:
    # The occurrences that a window does not own are those that lie wholly in its overlap.
    total = sum(
        query.set.count(window.data) - query.set.count(window.data[window.owned :])
        for _, window in query.windows(blocks)
    )
    return [total]


def _map_blocks(
    task: Callable[[Iterable[Block], _Query], list[Any]],
    urlpath: _Path | Iterable[_Path],
    patterns: _Patterns,
    blocksize: int | str,
    decompress: bool,
    storage_options: Mapping[str, Any] | None,
) -> dask.bag.Bag:
    size = parse_bytes(blocksize) if isinstance(blocksize, str) else operator.index(blocksize)
    if size < 1:
        raise ValueError(f"blocksize must be at least one byte, not {blocksize!r}")
    # A fresh name keeps Dask from answering with the result of a search of older files.
    query = delayed(_Query(patterns), name=f"pawl-query-{uuid.uuid4().hex}", traverse=False)
    urls = [urlpath] if isinstance(urlpath, str | os.PathLike) else urlpath
    blocks = [
        block
        for url in urls
        for block in blocks_of(os.fspath(url), size, decompress, storage_options or {})
    ]
    bag: dask.bag.Bag = dask.bag.from_sequence(blocks, partition_size=1).map_partitions(task, query)
    return bag
