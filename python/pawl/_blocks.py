"""Cuts files into blocks, one for each task, and reads a block in flat memory."""

import errno
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from glob import has_magic
from typing import Any, NamedTuple

import fsspec

# Large enough to hide the cost of a Python call, small enough to stay in cache.
_WINDOW_SIZE = 1 << 20

# Named here because fsspec passes over a suffix whose codec is not installed.
_CODECS = {".gz": "gzip", ".bz2": "bz2", ".xz": "xz", ".zst": "zstd", ".lz4": "lz4"}


class Window(NamedTuple):
    """The bytes from `offset` on. It owns the occurrences that start in the first `owned`."""

    offset: int
    data: memoryview
    owned: int


@dataclass(frozen=True)
class Block:
    """Owns the occurrences that start in [start, stop). A compressed file is one block."""

    filesystem: Any
    path: str
    file_size: int
    start: int
    stop: int
    codec: str | None

    def windows(self, overlap: int) -> Iterator[Window]:
        """Each window runs `overlap` bytes into the next, and is valid until that is read."""
        end = min(self.stop + overlap, self.file_size)
        step = max(_WINDOW_SIZE, overlap)
        if self.codec is None:
            step = min(step, self.stop - self.start)
        buffer = memoryview(bytearray(step + overlap))
        offset, filled = self.start, 0
        with self.filesystem.open(self.path, "rb", compression=self.codec) as file:
            file.seek(offset)
            while self.codec or offset < self.stop:
                wanted = len(buffer) if self.codec else min(len(buffer), end - offset)
                while filled < wanted and (size := file.readinto(buffer[filled:wanted])):
                    filled += size
                if self.codec is None and filled < wanted:
                    raise OSError("the file became shorter during the search")
                if filled == 0:
                    return
                owned = min(step, filled if self.codec else self.stop - offset)
                yield Window(offset, buffer[:filled], owned)
                buffer[: filled - owned] = buffer[owned:filled]
                offset, filled = offset + owned, filled - owned


def blocks_of(
    url: str, blocksize: int, decompress: bool, storage_options: Mapping[str, Any]
) -> Iterator[Block]:
    """The blocks of the files that `url` names, by name and then by offset."""
    filesystem, pattern = fsspec.core.url_to_fs(url, **storage_options)
    for path, size in _file_sizes(filesystem, pattern).items():
        codec = _codec_of(path) if decompress else None
        step = max(size, 1) if codec else blocksize
        for start in range(0, size, step):
            yield Block(filesystem, path, size, start, min(start + step, size), codec)


def _file_sizes(filesystem: Any, pattern: str) -> dict[str, int]:
    # A name such as "log[1].txt" means itself if there is such a file.
    if has_magic(pattern) and not filesystem.isfile(pattern):
        listing = sorted(filesystem.glob(pattern, detail=True).items())
        # A listing describes a link; info() describes what it leads to.
        infos = {path: filesystem.info(path) if i.get("islink") else i for path, i in listing}
        infos = {path: info for path, info in infos.items() if info["type"] == "file"}
        if not infos:
            raise FileNotFoundError(errno.ENOENT, "No file matches", pattern)
    else:
        infos = {pattern: filesystem.info(pattern)}

    for path, info in infos.items():
        if info["type"] == "directory":
            raise IsADirectoryError(f"{path} is a folder; to search all of it, give {path}/**")
        if info["type"] != "file" or info["size"] is None:
            raise ValueError(f"{path} has no known size, so it cannot be cut into blocks")
    return {path: info["size"] for path, info in infos.items()}


def _codec_of(path: str) -> str | None:
    suffix = os.path.splitext(path)[1].lower()
    as_stored = "pass decompress=False to search it as stored"
    if suffix == ".zip":
        raise ValueError(f"{path} is an archive; give zip://**::{path}, or {as_stored}")
    codec = _CODECS.get(suffix)
    if codec and codec not in fsspec.available_compressions():
        raise ValueError(f"{path} needs fsspec's {codec} codec; install that, or {as_stored}")
    return codec
