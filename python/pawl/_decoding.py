"""Reads a file that is not UTF-8 as text, and leads back from its characters to its bytes."""

import codecs
from collections.abc import Iterable, Iterator

from ._blocks import Content

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}

# These codecs deal with a mark themselves. Here a mark is decoded like any other character.
_WITHOUT_MARK = {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}


def codec_name(encoding: str) -> str:
    """Raises LookupError unless `encoding` is one of text."""
    "".encode(encoding)
    name = codecs.lookup(encoding).name
    return _WITHOUT_MARK.get(name, name)


def encoding_of(head: bytes, unmarked: str) -> str:
    return next((name for mark, name in _MARKS.items() if head.startswith(mark)), unmarked)


def text_of(content: Content, encoding: str) -> Iterator[str]:
    """In pieces. Whatever is not valid becomes U+FFFD."""
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    for window in content.windows(0, 0):
        yield decoder.decode(bytes(window.data))
    yield decoder.decode(b"", final=True)


def byte_offsets(content: Content, encoding: str, positions: Iterable[int]) -> dict[int, int]:
    """For each position, how many bytes hold that many characters of text_of."""
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    pieces = (window.data for window in content.windows(0, 0))
    piece = memoryview(b"")
    offsets, read, decoded, text = {}, 0, 0, ""
    for position in sorted(positions):
        # A character takes a byte at least, so this never reads past the position ...
        while decoded < position:
            piece = piece or next(pieces, piece)
            step = bytes(piece[: position - decoded])
            text = decoder.decode(step, final=not step)
            if not step and not text:
                raise OSError("the file became shorter during the search")
            piece, read, decoded = piece[len(step) :], read + len(step), decoded + len(text)
        # ... except that a decoder may know a character to be bad only from the next.
        surplus = text[len(text) - (decoded - position) :].encode(encoding, "replace")
        offsets[position] = read - len(decoder.getstate()[0]) - len(surplus)
    return offsets
