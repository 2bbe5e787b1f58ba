"""Makes fsspec's tar and zip give each member once, or raise.

By itself it tells a tar's compression by name, and takes a cut tar for a shorter one. It hides
members with absolute names, and all but the last of those that share a name.
"""

import io
import re
import stat
import tarfile
from collections import Counter
from collections.abc import Mapping
from typing import Any

from fsspec.compression import register_compression
from fsspec.core import url_to_fs
from fsspec.implementations.tar import TarFileSystem
from fsspec.implementations.zip import ZipFileSystem
from fsspec.utils import glob_translate

from ._compression import Reader, decompressed

_BY_CONTENT = "pawl-by-content"
_STEP = 1 << 18


class _Seekable(io.RawIOBase):
    """What a compressed file holds. To go back, it starts again."""

    def __init__(self, file: Any) -> None:
        self._file = file
        self._restart()

    def _restart(self) -> None:
        self._file.seek(0)
        stored = Reader(self._file)
        self._reader, self._position = decompressed(stored, "the archive"), 0
        self.is_compressed = self._reader is not stored

    def readinto(self, buffer: Any) -> int:
        size = self._reader.readinto(memoryview(buffer))
        self._position += size
        return size

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        if whence != io.SEEK_SET:
            raise io.UnsupportedOperation("can only seek from the start")
        if offset < self._position:
            self._restart()
        while self._position < offset and self.read(min(offset - self._position, _STEP)):
            pass
        return self._position

    def tell(self) -> int:
        return self._position

    def seekable(self) -> bool:
        return True


def _open_by_content(file: Any, **_: object) -> Any:
    content = _Seekable(file)
    if content.is_compressed:
        return content
    file.seek(0)
    return file


# A worker imports this module before it unpickles a file system that names the compression.
register_compression(_BY_CONTENT, _open_by_content, [], force=True)


def open_archive(url: str, storage_options: Mapping[str, Any]) -> tuple[Any, str]:
    """What fsspec's url_to_fs gives for a tar:// or zip:// URL."""
    options = dict(storage_options)
    if url.startswith("tar://"):
        options["tar"] = {"compression": _BY_CONTENT, **options.get("tar", {})}
    filesystem, pattern = url_to_fs(url, **options)
    if isinstance(filesystem, TarFileSystem):
        _check_end(filesystem.tar)
    return filesystem, pattern


def is_link(filesystem: Any, info: Any) -> bool:
    """A link in an archive has no content of its own."""
    if isinstance(filesystem, ZipFileSystem):
        return stat.S_ISLNK(info.get("external_attr", 0) >> 16)
    return isinstance(filesystem, TarFileSystem) and bool(info.get("linkname"))


def check_listing(filesystem: Any, pattern: str) -> None:
    """Raises if an archive has a member that the pattern names, but a listing would hide."""
    if isinstance(filesystem, TarFileSystem):
        names = [member.name for member in filesystem.tar if not member.isdir()]
    elif isinstance(filesystem, ZipFileSystem):
        names = [member.filename for member in filesystem.zip.infolist() if not member.is_dir()]
    else:
        return
    wanted = re.compile(glob_translate(pattern))
    for name, count in Counter(re.sub("/+", "/", name) for name in names).items():
        is_hidden = count > 1 or name.startswith("/")
        if is_hidden and (name.lstrip("/") == pattern or wanted.match(name.lstrip("/"))):
            cause = "is there more than once" if count > 1 else "has an absolute name"
            raise ValueError(f"the member {name} {cause}; unpack the archive")


def _check_end(tar: Any) -> None:
    # tarfile ends its listing at any block that is not a header. Only zeros, or none, are an end.
    tar.fileobj.seek(tar.offset)
    if tar.fileobj.read(tarfile.BLOCKSIZE).strip(b"\0"):
        raise OSError("the tar is cut short or damaged")
    # A compression's checksum comes last.
    while isinstance(tar.fileobj, _Seekable) and tar.fileobj.read(_STEP):
        pass
