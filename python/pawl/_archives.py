"""Makes fsspec's tar and zip give each member once, or raise.

By itself it tells a tar's compression by name, and takes a cut, a damaged header or a block of
zeros for the end. It hides members with absolute names, and all but the last that share a name.
"""

import io
import re
import stat
import tarfile
from collections import Counter
from collections.abc import Mapping
from typing import Any

from fsspec import register_implementation
from fsspec.compression import register_compression
from fsspec.core import url_to_fs
from fsspec.implementations.tar import TarFileSystem
from fsspec.implementations.zip import ZipFileSystem
from fsspec.utils import glob_translate

from ._compression import Reader, decompressed

_BY_CONTENT = "pawl-by-content"
_WHOLE_TAR = "pawltar"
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


class _WholeTar(TarFileSystem):  # type: ignore[misc]
    """Lists the members of concatenated tars too, and raises OSError at any damage."""

    protocol = _WHOLE_TAR

    def _index(self) -> None:
        tar = self.tar
        tar.getmembers()
        while (start := _end_of_padding(tar)) is not None:
            tar.fileobj.seek(start)
            try:
                following = tarfile.TarFile(fileobj=tar.fileobj)
                members = following.getmembers()
            except tarfile.ReadError:
                members = []
            if not members:
                raise OSError("the tar is cut short or damaged")
            tar.members += members
            tar.offset = following.offset
        super()._index()


def _end_of_padding(tar: Any) -> int | None:
    """The first block after the listing that is not blank, if there is one.

    Reading to the very end also reaches the checksum of a compressed tar.
    """
    position: int = tar.fileobj.seek(tar.offset)
    while data := tar.fileobj.read(_STEP):
        if rest := data.lstrip(b" \t\r\n\0"):
            position += len(data) - len(rest)
            return position - position % tarfile.BLOCKSIZE
        position += len(data)
    return None


# A worker imports this module when it unpickles a file system that names these.
register_compression(_BY_CONTENT, _open_by_content, [], force=True)
register_implementation(_WHOLE_TAR, _WholeTar, clobber=True)


def open_archive(url: str, storage_options: Mapping[str, Any]) -> tuple[Any, str]:
    """What fsspec's url_to_fs gives for a tar:// or zip:// URL."""
    options = dict(storage_options)
    if url.startswith("tar://"):
        url = _WHOLE_TAR + url.removeprefix("tar")
        options[_WHOLE_TAR] = {"compression": _BY_CONTENT, **options.pop("tar", {})}
    filesystem, pattern = url_to_fs(url, **options)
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
