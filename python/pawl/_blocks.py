"""Cuts files into blocks, one for each task, and reads a block in flat memory."""

import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from typing import Any, NamedTuple

from fsspec import AbstractFileSystem
from fsspec.asyn import AsyncFileSystem
from fsspec.implementations.arrow import ArrowFSWrapper
from fsspec.implementations.local import LocalFileSystem

from ._compression import Reader, codec_of, decompressed, refusal
from ._files import File
from ._signatures import HEAD_SIZE

# Large enough to hide the cost of a Python call, small enough to stay in cache.
_WINDOW_SIZE = 1 << 20

_LOCKS = [threading.Lock() for _ in range(61)]


class Window(NamedTuple):
    """The bytes from `offset` on. It owns the occurrences that start in data[start:stop]."""

    offset: int
    data: memoryview
    start: int
    stop: int


class Content(NamedTuple):
    """The bytes from `offset` to `end`, which own the occurrences that start in [start, stop).

    `end` and `stop` are None if they are wherever the reader ends.
    """

    reader: Reader
    offset: int = 0
    start: int = 0
    stop: int | None = None
    end: int | None = None

    def windows(self, before: int, after: int) -> Iterator[Window]:
        """Each has these margins around what it owns, and is valid until the next is read."""
        step = max(_WINDOW_SIZE, after)
        if self.stop is not None:
            step = min(step, self.stop - self.start)
        buffer = memoryview(bytearray(before + step + after))
        offset, start, filled = self.offset, self.start - self.offset, 0
        while self.stop is None or offset + start < self.stop:
            wanted = len(buffer) if self.end is None else min(len(buffer), self.end - offset)
            filled += self.reader.readinto(buffer[filled:wanted])
            if self.end is not None and filled < wanted:
                raise OSError("the file became shorter during the search")
            stop = min(start + step, filled if self.stop is None else self.stop - offset)
            if stop == start:
                return
            yield Window(offset, buffer[:filled], start, stop)
            passed = max(stop - before, 0)
            buffer[: filled - passed] = buffer[passed:filled]
            offset, start, filled = offset + passed, stop - passed, filled - passed


@dataclass(frozen=True)
class Block:
    """Owns the occurrences that start in [start, stop).

    Some files can only be read from their beginning. Each task learns that from the file's first
    bytes, so that the caller need not open every file. The first block then owns all of it.
    """

    file: File
    start: int
    stop: int | None
    decompress: bool

    @contextmanager
    def open(
        self, before: int, after: int, is_indivisible: Callable[[bytes], bool]
    ) -> Iterator[Content | None]:
        """Gives the block with these margins, or None if it owns nothing."""
        filesystem, path, size = self.file
        with _turn_at(filesystem):
            # A worker's file system may remember the size that the file had at an earlier search.
            if isinstance(filesystem, AsyncFileSystem):
                filesystem.invalidate_cache(path)
            if self.start > 0:
                head = filesystem.cat_file(path, start=0, end=HEAD_SIZE)
                if (self.decompress and codec_of(head, path)) or is_indivisible(head):
                    yield None
                    return
            # fsspec seeks to the end of a local file, which those in /proc refuse.
            opener = open if type(filesystem) is LocalFileSystem else filesystem.open
            with opener(path, "rb") as source:
                if offset := max(self.start - before, 0):
                    source.seek(offset)
                reader = Reader(source)
                unpacks = self.start == 0 and self.decompress
                if unpacks and codec_of(reader.head, path):
                    yield Content(decompressed(reader, path))
                elif size is None or self.stop is None:
                    yield Content(reader)
                elif self.start == 0 and is_indivisible(reader.head):
                    yield Content(reader, stop=size, end=size)
                else:
                    end = min(self.stop + after, size)
                    yield Content(reader, offset, self.start, self.stop, end)


def blocks_of(file: File, blocksize: int, decompress: bool) -> list[Block]:
    if decompress and file.path.lower().endswith(".zip"):
        raise refusal("zip", file.path)
    if file.size is None:
        return [Block(file, 0, None, decompress)]
    starts = range(0, file.size, blocksize)
    return [Block(file, start, min(start + blocksize, file.size), decompress) for start in starts]


def _turn_at(filesystem: Any) -> AbstractContextManager[object]:
    """The files of an archive, of memory or of one connection share a handle and its position.

    So threads take turns at every file system but those known to give each reader its own.
    """
    if isinstance(filesystem, LocalFileSystem | AsyncFileSystem | ArrowFSWrapper):
        wrapped = getattr(filesystem, "fs", None)
        return _turn_at(wrapped) if isinstance(wrapped, AbstractFileSystem) else nullcontext()
    shared = (type(filesystem), str(filesystem.storage_options.get("fo")))
    return _LOCKS[hash(shared) % len(_LOCKS)]
