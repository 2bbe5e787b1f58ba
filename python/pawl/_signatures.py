"""Tells from its first bytes how a file is packed. The command knows the same formats."""

import codecs
import re
import zlib

# Enough to tell a compression, a byte-order mark or the byte order of a text that has none.
HEAD_SIZE = 4096

# Archives that hold their members as they are, such as tar, are searched as bytes and not listed.
_MAGIC = {
    "gzip": rb"\x1f\x8b",
    "bzip2": rb"BZh[1-9](1AY&SY|\x17rE8P\x90)",
    "xz": rb"\xfd7zXZ\x00",
    # The second form is a skippable frame, with which pzstd starts.
    "zstd": rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18",
    "lz4": rb"\x04\x22\x4d\x18",
    "7z": rb"7z\xbc\xaf\x27\x1c",
    "bzip3": rb"BZ3v1...[\0-\x1f]",
    "cab": rb"MSCF\0\0\0\0",
    "compress": rb"\x1f\x9d[\x09-\x90]",
    "deb": rb"!<arch>\ndebian-binary",
    "grzip": rb"GRZipII\0",
    "legacy lz4": rb"\x02\x21\x4c\x18",
    "lha": rb"[^\0].-l(h[0-7d]|z[45s])-.{13}[\0-\x03]",
    "lrzip": rb"LRZI\0",
    "lzfse": rb"bvx[-12n]...\0",
    "lzip": rb"LZIP[\0\x01]",
    "lzop": rb"\x89LZO\0",
    "old zstd": rb"[\x22-\x27]\xb5\x2f\xfd",
    "rar": rb"Rar!\x1a\x07",
    "rpm": rb"\xed\xab\xee\xdb[\x03\x04]",
    "s2": rb"\xff\x06\0\0S2sTwO",
    "snappy": rb"\xff\x06\0\0sNaPpY|\x82SNAPPY\0",
    "squashfs": rb"hsqs...\0",
    "szdd": rb"SZDD\x88\xf0\x27\x33",
    "wim": rb"MSWIM\0\0\0",
    "xar": rb"xar!\0",
    "zip": rb"(PK\x07\x08|PK00)?PK\x03\x04",
    "zpaq": rb"7kSt\xa0\x31\x83\xd3",
}

# A weak signature is confirmed by decoding this many bytes without a fault, or by this much output.
_ENOUGH_DECODED = 256
_ENOUGH_OUTPUT = 1 << 16


def packing_of(head: bytes, path: str) -> str | None:
    """The name of a compression, or of an archive that compresses its members."""
    name = next((name for name, magic in _MAGIC.items() if re.match(magic, head, re.DOTALL)), None)
    name = name or ("lzma" if _is_lzma(head) else "zlib" if _is_zlib(head) else None)
    # Brotli has no signature, so it goes by name. It can start like gzip, but for the method.
    is_unclaimed = name is None or (name == "gzip" and head[2:3] != b"\x08")
    if is_unclaimed and re.search(r"(?i)\.t?br($|\?)", path) and not _is_text(head):
        return "brotli"
    return name


def _is_text(head: bytes) -> bool:
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(head)
    return not re.search("[\0-\x08\ufffd]", text)


def _is_lzma(head: bytes) -> bool:
    # The header has properties, the dictionary's size, and a length that is unknown or sane.
    if not re.match(rb"(?s)[\0-\xe0](?!\0{4})....(\xff{8}|....[\0-\x3f]\0\0\0)\0", head):
        return False
    dictionary = int.from_bytes(head[1:5], "little")
    is_round = dictionary >= 4096 and dictionary // (dictionary & -dictionary) <= 3
    size_is_unknown = head[12] == 0xFF
    if is_round and (size_is_unknown or (head[0] == 0x5D and dictionary >= 1 << 16)):
        return True
    # A run of NULs decodes without a fault, but no encoder writes one.
    if bytes(8) in head[13:_ENOUGH_DECODED] or head[5:13] == bytes(8):
        return False

    import lzma

    decoder = lzma.LZMADecompressor(lzma.FORMAT_ALONE)
    small_dictionary = _ENOUGH_OUTPUT.to_bytes(4, "little")
    try:
        output = decoder.decompress(head[:1] + small_dictionary + head[5:], _ENOUGH_OUTPUT)
    except lzma.LZMAError:
        return False
    if decoder.eof and (size_is_unknown or not decoder.unused_data):
        return True
    return len(head) - len(decoder.unused_data) >= _ENOUGH_DECODED or len(output) == _ENOUGH_OUTPUT


def _is_zlib(head: bytes) -> bool:
    decoder = zlib.decompressobj()
    try:
        output = decoder.decompress(head, _ENOUGH_OUTPUT)
    except zlib.error:
        return False
    went_far = len(head) >= _ENOUGH_DECODED or len(output) == _ENOUGH_OUTPUT
    return decoder.eof or (went_far and not _is_text(head))
