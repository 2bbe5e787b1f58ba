"""Searches files on many machines. Scheduling and retries are Dask's.

A task owns the occurrences that start in its block, and reads just far enough past the block to
see them end. It changes nothing, so it is harmless to run it twice.
"""

from __future__ import annotations

import operator
import os
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeAlias

try:
    import dask.bag
    from dask.delayed import delayed
    from dask.utils import parse_bytes
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f'pawl.dask needs {error.name}: install "pawl-search[dask]"', name=error.name
    ) from error

from ._blocks import Block, Content, blocks_of
from ._decoding import byte_offsets, codec_name, encoding_of, text_of
from ._files import files_of, naming_in_errors
from ._pawl import Match, Pattern, PatternSet, Stream

__all__ = ["Hit", "count", "find_all"]

_Path: TypeAlias = str | os.PathLike[str]
_Text: TypeAlias = str | bytes | bytearray | memoryview
_Patterns: TypeAlias = "_Text | Iterable[_Text] | Pattern[Any] | PatternSet[Any]"

# The bytes on each side of an occurrence that can decide it: one character of UTF-8, or with
# options that join characters, the longest run of marks, spaces or skipped characters.
_CHARACTER = 4
_RUN = 4096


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
    encoding: str | None = None,
    storage_options: Mapping[str, Any] | None = None,
) -> dask.bag.Bag:
    """A lazy bag of every Hit, overlapping ones too, by file, then offset, then length.

    `urlpath` is a path, glob or fsspec URL, or a list of them. `patterns` is one pattern or many,
    compiled or not. Bytes are sought as they are. A str is sought in a file's text, which is in the
    encoding that its byte-order mark names, or else `encoding`, or else UTF-8. Each task searches
    `blocksize` bytes. A compressed file is decompressed, by one task, unless `decompress` is false.
    `storage_options` go to the fsspec file system.
    """
    query = _Query(patterns, encoding)
    return _map_blocks(_hits, urlpath, query, blocksize, decompress, storage_options)


def count(
    urlpath: _Path | Iterable[_Path],
    patterns: _Patterns,
    blocksize: int | str = "256 MiB",
    *,
    decompress: bool = True,
    encoding: str | None = None,
    storage_options: Mapping[str, Any] | None = None,
) -> int:
    """How many hits find_all would give. Computes at once, and makes none of them."""
    query = _Query(patterns, encoding)
    counts = _map_blocks(_counts, urlpath, query, blocksize, decompress, storage_options)
    # Without a cluster a bag would start processes; a delayed value runs on threads.
    return int(counts.sum().to_delayed().compute())


class _Query:
    """The patterns, compiled. It is one node of the graph, so a worker compiles it once."""

    def __init__(self, patterns: _Patterns, encoding: str | None) -> None:
        self.rules: dict[str, Any] = {}
        if isinstance(patterns, Pattern | PatternSet):
            if patterns.dtype:
                raise ValueError("pawl.dask searches bytes and text, and takes no dtype")
            self.rules = patterns._options
        self.set: PatternSet[bytes]
        if isinstance(patterns, PatternSet) and patterns._is_hex:
            self.set, self.is_str = PatternSet.from_hex(patterns.patterns), {False}
        else:
            source = patterns.pattern if isinstance(patterns, Pattern) else patterns
            given = [source] if isinstance(source, _Text) else list(source)
            encoded = (text.encode() if isinstance(text, str) else text for text in given)
            self.set = PatternSet(encoded, **self.rules)
            self.is_str = {isinstance(text, str) for text in given}
        self.encoding = "utf-8" if encoding is None else codec_name(encoding)
        if self.encoding != "utf-8" and False in self.is_str:
            raise ValueError("encoding= is for str patterns; bytes are sought as they are")
        self._text_set: PatternSet[str] | None = None

        joins = any(map(self.rules.get, ("normalize", "ignore_accents", "any_space", "skip")))
        context = _RUN if joins else _CHARACTER
        self.margins = (context, self.set.max_match_length() + context)

    def count(self, block: Block) -> int:
        with self._open(block) as (content, encoding):
            if content is None:
                return 0
            if encoding:
                return sum(map(len, self._text_matches(content, encoding)))
            return sum(
                self.set.count(data, start) - self.set.count(data, stop)
                for _, data, start, stop in content.windows(*self.margins)
            )

    def hits(self, block: Block) -> list[Hit]:
        path = block.file.path
        with self._open(block) as (content, encoding):
            if content is None:
                return []
            if not encoding:
                return [
                    Hit(path, base + offset, length, pattern)
                    for base, data, start, stop in content.windows(*self.margins)
                    for offset, length, pattern in sorted(self.set.find_all(data, start))
                    if offset < stop
                ]
            found = sorted(m for some in self._text_matches(content, encoding) for m in some)
        if not found:
            return []
        with self._open(block) as (content, _):
            assert content is not None
            at = byte_offsets(content, encoding, {n for m in found for n in (m.offset, m.end)})
        return [Hit(path, at[m.offset], at[m.end] - at[m.offset], m.pattern) for m in found]

    @contextmanager
    def _open(self, block: Block) -> Iterator[tuple[Content | None, str | None]]:
        """The block, and the encoding that it must be decoded from, if any."""
        with (
            naming_in_errors(block.file.path),
            block.open(*self.margins, lambda head: bool(self._decoding(head))) as content,
        ):
            if content is None or block.start > 0:
                yield content, None
            else:
                yield content, self._decoding(content.reader.head)

    def _decoding(self, head: bytes) -> str | None:
        encoding = encoding_of(head, self.encoding)
        if encoding == "utf-8" or True not in self.is_str:
            return None
        if False in self.is_str:
            raise ValueError(f"the file is {encoding}, so give only str patterns or only bytes")
        return encoding

    def _text_matches(self, content: Content, encoding: str) -> Iterator[list[Match]]:
        if self._text_set is None:
            self._text_set = PatternSet(map(bytes.decode, self.set.patterns), **self.rules)
        stream = Stream(self._text_set)
        yield from map(stream.feed, text_of(content, encoding))
        yield stream.finish()


def _hits(blocks: Iterable[Block], query: _Query) -> list[Hit]:
    return [hit for block in blocks for hit in query.hits(block)]


def _counts(blocks: Iterable[Block], query: _Query) -> list[int]:
    return [sum(map(query.count, blocks))]


def _map_blocks(
    task: Callable[[Iterable[Block], _Query], list[Any]],
    urlpath: _Path | Iterable[_Path],
    query: _Query,
    blocksize: int | str,
    decompress: bool,
    storage_options: Mapping[str, Any] | None,
) -> dask.bag.Bag:
    size = parse_bytes(blocksize) if isinstance(blocksize, str) else operator.index(blocksize)
    if size < 1:
        raise ValueError(f"blocksize must be at least one byte, not {blocksize!r}")
    # A fresh name keeps Dask from answering with the result of a search of older files.
    node = delayed(query, name=f"pawl-query-{uuid.uuid4().hex}", traverse=False)
    urls = [urlpath] if isinstance(urlpath, str | os.PathLike) else urlpath
    blocks = [
        block
        for url in urls
        for file in files_of(os.fspath(url), storage_options or {})
        for block in blocks_of(file, size, decompress)
    ]
    bag: dask.bag.Bag = dask.bag.from_sequence(blocks, partition_size=1).map_partitions(task, node)
    return bag
