"""Knows a compressed file by its first bytes, and reads all its members or raises.

The codecs' own file objects will not do: some stop in silence at padding, junk or a cut.
"""

import codecs
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

# The most that is read or produced at a time.
_STEP = 1 << 18

# Enough to tell a compression, a byte-order mark or the byte order of a text that has none.
HEAD_SIZE = 4096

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


class _Gzip:
    """zlib's decompressor, with the interface that bz2, lzma, zstd and lz4 share."""

    def __init__(self) -> None:
        self._inner = zlib.decompressobj(16 + zlib.MAX_WBITS)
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


def _bzip2() -> Any:
    import bz2

    return bz2.BZ2Decompressor()


def _lzma() -> Any:
    import lzma

    return lzma.LZMADecompressor()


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
    magic: bytes  # A regular expression.
    package: str
    start_member: Callable[[], Any]


_CODECS = [
    Codec("gzip", rb"\x1f\x8b", "zlib", _Gzip),
    Codec("bzip2", rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", "bz2", _bzip2),
    Codec("xz", rb"\xfd7zXZ\x00", "lzma", _lzma),
    # The second form is a skippable frame, with which pzstd starts.
    Codec("zstd", rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18", "backports.zstd", _zstd),
    Codec("lz4", rb"\x04\x22\x4d\x18", "lz4", _lz4),
    # lzma has no magic. These are its usual properties, and a length that is unknown or sane.
    Codec("lzma", rb"(?s)\x5d\0(?!\0\0\0)...(\xff{8}|.....\0\0\0)\0", "lzma", _lzma),
]

# To search one of these as it is stored would find nothing, and say nothing.
_UNREADABLE = {
    "zip": rb"(PK\x07\x08)?PK\x03\x04",
    "7z": rb"7z\xbc\xaf\x27\x1c",
    "rar": rb"Rar!\x1a\x07",
    "compress": rb"\x1f\x9d[\x09-\x90]",
    "legacy lz4": rb"\x02\x21\x4c\x18",
    "lrzip": rb"LRZI\0",
    "lzfse": rb"(?s)bvx[12n]...\0",
    "lzip": rb"LZIP[\0\x01]",
    "lzop": rb"\x89LZO\0",
    "snappy": rb"\xff\x06\0\0(sNaPpY|S2sTwO)|\x82SNAPPY\0",
}

_AS_STORED = "or pass decompress=False to search it as stored"


def refusal(name: str, path: str) -> ValueError:
    advice = f"give zip://**::{path}" if name == "zip" else "unpack it"
    return ValueError(f"{path} is a {name} file; {advice}, {_AS_STORED}")


def codec_of(head: bytes, path: str) -> Codec | None:
    """Raises ValueError for a file that is compressed in some other way."""
    for name, magic in _UNREADABLE.items():
        if re.match(magic, head):
            raise refusal(name, path)
    codec = next((codec for codec in _CODECS if re.match(codec.magic, head)), None)
    # Brotli has no signature, so it goes by name.
    if codec is None and re.search(r"(?i)\.br($|\?)", path) and not _is_text(head):
        raise refusal("brotli", path)
    return codec


def _is_text(head: bytes) -> bool:
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(head)
    return not re.search("[\0-\x08\ufffd]", text)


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
        data = b""
        while data := data or self._read():
            # NULs and blank lines may pad a member. Anything else must be another.
            if data := data.lstrip(b"\0\r\n"):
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
