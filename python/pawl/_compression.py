"""Reads all the members of a compressed file, or raises.

The codecs' own file objects will not do: some stop in silence at padding, junk or a cut.
"""

import sys
import zlib
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ._signatures import HEAD_SIZE, packing_of

# The most that is read or produced at a time.
_STEP = 1 << 18

# A file can be made to decompress to itself.
_MOST_LAYERS = 4


class Reader:
    """Reads a source whose first bytes, `head`, can be looked at beforehand."""

    def __init__(self, source: Any) -> None:
        self._source, self._unread = source, b""
        head = memoryview(bytearray(HEAD_SIZE))
        self.head = self._unread = bytes(head[: self.readinto(head)])

    def readinto(self, buffer: memoryview) -> int:
        """Fills the buffer, unless the source ends first."""
        filled = min(len(buffer), len(self._unread))
        buffer[:filled], self._unread = self._unread[:filled], self._unread[filled:]
        while filled < len(buffer) and (size := self._source.readinto(buffer[filled:])):
            filled += size
        return filled


class _Zlib:
    """zlib's decompressor, with the interface that bz2, lzma, zstd and lz4 share."""

    def __init__(self, wrapper: int = 0) -> None:
        self._inner = zlib.decompressobj(wrapper + zlib.MAX_WBITS)
        self.needs_input, self.eof, self.unused_data = True, False, b""

    def decompress(self, data: bytes, max_length: int) -> bytes:
        output = self._inner.decompress(self._inner.unconsumed_tail + data, max_length)
        self.needs_input = len(output) < max_length
        self.eof, self.unused_data = self._inner.eof, self._inner.unused_data
        return output


class _Zstandard:
    """The same for the package zstandard. Only a small input can bound its output."""

    def __init__(self) -> None:
        import zstandard

        self._inner = zstandard.ZstdDecompressor().decompressobj()
        self._input = memoryview(b"")
        self.needs_input, self.eof, self.unused_data = True, False, b""

    def decompress(self, data: bytes, max_length: int) -> bytes:
        unread = memoryview(data) if data else self._input
        output: bytes = self._inner.decompress(unread[:1024])
        self._input = unread[1024:]
        self.needs_input, self.eof = not self._input, self._inner.eof
        if self.eof:
            self.unused_data = self._inner.unused_data + self._input
        return output


def _gzip() -> Any:
    return _Zlib(wrapper=16)


def _bzip2() -> Any:
    import bz2

    return bz2.BZ2Decompressor()


def _xz() -> Any:
    import lzma

    return lzma.LZMADecompressor(lzma.FORMAT_XZ)


def _lzma() -> Any:
    import lzma

    return lzma.LZMADecompressor(lzma.FORMAT_ALONE)


def _lz4() -> Any:
    import lz4.frame

    return lz4.frame.LZ4FrameDecompressor()


def _zstd() -> Any:
    try:
        if sys.version_info >= (3, 14):
            from compression import zstd
        else:
            from backports import zstd
    except ImportError:
        return _Zstandard()
    return zstd.ZstdDecompressor()


class Codec(NamedTuple):
    name: str
    package: str
    start_member: Callable[[], Any]


_CODECS = {
    codec.name: codec
    for codec in (
        Codec("gzip", "zlib", _gzip),
        Codec("zlib", "zlib", _Zlib),
        Codec("bzip2", "bz2", _bzip2),
        Codec("xz", "lzma", _xz),
        Codec("lzma", "lzma", _lzma),
        Codec("zstd", "backports.zstd", _zstd),
        Codec("lz4", "lz4", _lz4),
    )
}

_AS_STORED = "or pass decompress=False to search it as stored"


def refusal(name: str, path: str) -> ValueError:
    advice = f"give zip://**::{path}" if name == "zip" else "unpack it"
    return ValueError(f"{path} is a {name} file; {advice}, {_AS_STORED}")


def codec_of(head: bytes, path: str) -> Codec | None:
    """Raises ValueError for a file that is packed in a way that cannot be read here.

    To search such a file as it is stored would find nothing, and say nothing.
    """
    name = packing_of(head, path)
    if name is not None and name not in _CODECS:
        raise refusal(name, path)
    return _CODECS.get(name or "")


def decompressed(reader: Reader, path: str) -> Reader:
    """Takes off every layer of compression."""
    layers = 0
    while codec := codec_of(reader.head, path):
        if (layers := layers + 1) > _MOST_LAYERS:
            raise ValueError(f"{path} has more than {_MOST_LAYERS} layers of compression")
        reader = Reader(_Decompressed(reader, codec))
    return reader


class _Decompressed:
    """Reads what `source`, which has a readinto method like this one's, holds compressed."""

    def __init__(self, source: Any, codec: Codec) -> None:
        self._source, self._codec = source, codec
        self._pieces = filter(None, self._members())
        self._piece = memoryview(b"")

    def readinto(self, buffer: memoryview) -> int:
        piece = self._piece or memoryview(next(self._pieces, b""))
        size = min(len(piece), len(buffer))
        buffer[:size], self._piece = piece[:size], piece[size:]
        return size

    def _read(self) -> bytes:
        buffer = memoryview(bytearray(_STEP))
        return bytes(buffer[: self._source.readinto(buffer)])

    def _members(self) -> Iterator[bytes]:
        data = padding = b""
        while data := data or self._read():
            # Only after a member can NULs and blanks be padding: lzma may start with any byte.
            if data := data.lstrip(padding):
                padding = b" \t\r\n\0"
                if len(data) < HEAD_SIZE:
                    data += self._read()
                # Members may differ in their compression. Other data fails in the last one's codec.
                self._codec = _CODECS.get(packing_of(data[:HEAD_SIZE], "") or "", self._codec)
                member = self._start_member()
                yield member.decompress(data, _STEP)
                while not member.eof:
                    data = self._read() if member.needs_input else b""
                    starved = member.needs_input and not data
                    yield (output := member.decompress(data, _STEP))
                    if starved and not output and not member.eof:
                        raise OSError(f"the {self._codec.name} data is cut short")
                data = member.unused_data or b""

    def _start_member(self) -> Any:
        try:
            return self._codec.start_member()
        except ImportError as error:
            raise ValueError(
                f"{self._codec.name} data needs the package {self._codec.package}; install that, "
                + _AS_STORED
            ) from error
