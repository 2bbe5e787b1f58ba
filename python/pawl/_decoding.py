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

# Without a mark, the text itself must tell the byte order of these.
_OPEN_ORDER = ("utf-16", "utf-32")


def codec_name(encoding: str) -> str:
    """Raises LookupError unless `encoding` is one of text."""
    "".encode(encoding)
    return codecs.lookup(encoding).name.removesuffix("-sig")


def encoding_of(head: bytes, unmarked: str) -> str:
    """A codec that decodes a mark like any other character."""
    for mark, name in _MARKS.items():
        if head.startswith(mark):
            return name
    if unmarked not in _OPEN_ORDER:
        return unmarked
    orders = f"{unmarked}-le", f"{unmarked}-be"
    # As in the command, the first newline decides: in the wrong order it is no character at all.
    newlines = {"\n".encode(order): order for order in orders}
    size = len("\n".encode(orders[0]))
    for at in range(0, len(head), size):
        if order := newlines.get(head[at : at + size]):
            return order
    return max(orders, key=lambda name: _likeness_to_text(head, name))


def _likeness_to_text(head: bytes, encoding: str) -> tuple[int, int]:
    # In the wrong order, a space or a line end is a character that hardly any text has, and the
    # letters of most alphabets lie far beyond those.
    text = head.decode(encoding, "ignore")
    return sum(map(text.count, " \t\r\n")), sum(" " < letter < "\u0900" for letter in text)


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
