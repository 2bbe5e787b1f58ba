"""One text in every format, for the tests of both the command and pawl.dask."""

import binascii
import gzip
import lzma
import random
import struct
import subprocess
import tempfile
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple
from unittest import mock

from packing import PACKERS, RARER_PACKERS, piped, seven_zip, tar, zipped

KEY, COUNT = "needle", 20
TEXT = b"".join(b"%d: a needle in line %d\n" % (n, n * n) for n in range(COUNT))
PROSE = b"Nothing to see here.\n" * 4000
NOISE = random.Random(1).randbytes(100_000)
PROGRAM = b"\x7fELF" + bytes(60) + NOISE[:5000]


def xz_lzma(options, text=TEXT):
    return piped("xz", "-Flzma", f"--lzma1=dict=64KiB,{options}")(text)


def with_stated_size(packed, size):
    return packed[:5] + struct.pack("<Q", size) + packed[13:]


def bsdtar(kind, members):
    with tempfile.TemporaryDirectory() as scratch:
        for name, data in members.items():
            Path(scratch, name).write_bytes(data)
        subprocess.check_call(["bsdtar", "cf", "out", "--format", kind, *members], cwd=scratch)
        return Path(scratch, "out").read_bytes()


def seven_zip_of_a_pipe(data):
    with tempfile.TemporaryDirectory() as scratch:
        command = ["7z", "a", "-mx1", "-sim", "out.7z"]
        subprocess.run(command, input=data, cwd=scratch, capture_output=True, check=True)
        return Path(scratch, "out.7z").read_bytes()


def deb(data):
    members = {"debian-binary": b"2.0\n", "data.tar.gz": gzip.compress(tar({"m": data}))}
    return bsdtar("ar", members)


def rpm(data):
    lead = b"\xed\xab\xee\xdb\3\0\0\0".ljust(96, b"\0")
    empty_header = b"\x8e\xad\xe8\1" + bytes(4) + struct.pack(">II", 0, 8) + bytes(8)
    return lead + empty_header * 2 + gzip.compress(bsdtar("newc", {"m": data}))


def cab(data):
    """One file, in one block of MSZIP."""
    packed = b"CK" + zlib.compress(data)[2:-4]
    entry = struct.pack("<IIHHHH", len(data), 0, 0, 0x21, 0, 0) + b"m\0"
    block = struct.pack("<IHH", 0, len(packed), len(data)) + packed
    size = 44 + len(entry) + len(block)
    header = struct.pack("<4s4xI4xI4xBBHHHHH", b"MSCF", size, 44, 3, 1, 1, 1, 0, 0, 0)
    return header + struct.pack("<IHH", 44 + len(entry), 1, 1) + entry + block


def rar(data):
    """Version 4, with one stored file."""

    def block(kind, flags, fields):
        body = struct.pack("<BHH", kind, flags, 7 + len(fields)) + fields
        return struct.pack("<H", binascii.crc32(body) & 0xFFFF) + body

    sizes = struct.pack("<IIBI", len(data), len(data), 3, binascii.crc32(data))
    entry = block(0x74, 0x8000, sizes + struct.pack("<IBBHI", 0, 20, 0x30, 1, 0o100644) + b"m")
    return b"Rar!\x1a\7\0" + block(0x73, 0, bytes(6)) + entry + data + block(0x7B, 0, b"")


def lha(data):
    """Level 0, with one stored file."""
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    header = struct.pack("<5sIIIBBBcH", b"-lh0-", len(data), len(data), 0, 0x20, 0, 1, b"m", crc)
    return bytes([len(header), sum(header) & 0xFF]) + header + data + b"\0"


def with_comment(archive, comment):
    return archive[:-2] + struct.pack("<H", len(comment)) + comment


def zip64():
    """Every size and offset is in a zip64 field, and only the index has the right sizes."""
    with mock.patch("zipfile.ZIP64_LIMIT", -1):
        archive = zipped({"m": TEXT, "n": b"last"}, zipfile.ZIP_STORED)
    assert archive.count(sizes := struct.pack("<QQ", len(TEXT), len(TEXT))) == 2
    return archive.replace(sizes, bytes(16), 1)


def cut_zip_that_stores_a_zip():
    archive = zipped({"m": gzip.compress(TEXT), "z": zipped({"n": PROSE})}, zipfile.ZIP_STORED)
    return archive[: archive.rindex(b"PK\5\6", 0, -22) + 22]


def with_zeroed_header():
    archive = tar({"a": b"first", "b": b"lost", "m": TEXT})
    return archive[:1024] + bytes(512) + archive[1536:]


class Sample(NamedTuple):
    make: Callable[[], bytes]
    # What pawl.dask does: "reads" it, reads it as a "tar", "refuses" it, or sees only "bytes".
    dask: str
    needs: str = ""  # The key in packing.LIBRARY_FOR.
    name: str = "sample.1"
    count: int = COUNT
    error: str = ""  # What the command says, with status 2.


def archive(make, dask="refuses", **options):
    return Sample(make, dask, "archives", **options)


def unreadable(data, kind):
    return Sample(lambda: data, "refuses", count=0, error=f"compressed with {kind}, which")


SAMPLES = {
    **{name: Sample(lambda p=pack: p(TEXT), "reads", name) for name, pack in PACKERS.items()},
    **{
        name: Sample(lambda p=pack: p(TEXT), "reads" if name == "lzma" else "refuses", name, "f.br")
        for name, pack in RARER_PACKERS.items()
    },
    "mixed members": Sample(
        lambda: gzip.compress(TEXT[:50]) + b" \n" + lzma.compress(TEXT[50:], preset=0), "reads"
    ),
    "lz4 after a skippable frame": Sample(
        lambda: b"P*M\x18\1\0\0\0x" + PACKERS["lz4"](TEXT), "reads", "lz4"
    ),
    **{
        f"lzma, {options}": Sample(lambda o=options: xz_lzma(o), "reads")
        for options in ("lc=4", "lc=0,lp=0,pb=0", "lc=1,lp=1,pb=0", "lp=1,pb=4", "dict=4KiB")
    },
    "lzma with its size": Sample(
        lambda: with_stated_size(xz_lzma("lc=4,dict=4KiB", TEXT + NOISE), len(TEXT + NOISE)),
        "reads",
    ),
    "zlib": Sample(lambda: zlib.compress(TEXT), "reads"),
    "long zlib that starts like text": Sample(lambda: zlib.compress(TEXT + NOISE, 2), "reads"),
    "text that starts like zlib": Sample(lambda: b"x^2 + y^2\n" + TEXT, "reads"),
    "text that starts like cpio": Sample(lambda: b"070701 12:00\0\n" + TEXT, "reads"),
    "zeros that start like lzma": Sample(lambda: b"\1\0\0\1\0\5" + bytes(999) + TEXT, "reads"),
    "brotli that starts like gzip": Sample(
        lambda: piped("brotli")(b"needle\n" * COUNT), "refuses", "brotli", "f.br"
    ),
    "small lzfse": unreadable(b"bvxn\x8c\0\0\0\x18\0\0\0" + NOISE[:24] + b"bvx$", "lzfse"),
    "bzip3": unreadable(b"BZ3v1\0\0\0\1" + NOISE[:40], "bzip3"),
    "deb": archive(lambda: deb(TEXT)),
    "rpm": archive(lambda: rpm(TEXT)),
    "cut deb": archive(lambda: deb(TEXT)[:100], count=0, error="deb data is cut short"),
    "cut rpm": archive(lambda: rpm(TEXT)[:100], count=0, error="the rpm data is "),
    "cab": archive(lambda: cab(TEXT)),
    "rar": archive(lambda: rar(TEXT)),
    "lha": archive(lambda: lha(TEXT)),
    "xar": archive(lambda: bsdtar("xar", {"m": TEXT})),
    "zip": archive(lambda: zipped({"m": TEXT})),
    "7z": archive(lambda: seven_zip({"m": TEXT})),
    "7z of a pipe": archive(lambda: seven_zip_of_a_pipe(TEXT)),
    **{
        kind: archive(lambda k=kind: bsdtar(k, {"m": gzip.compress(TEXT)}), "bytes")
        for kind in ("ar", "odc", "newc", "bin", "iso9660", "pax", "warc")
    },
    "initramfs": archive(
        lambda: bsdtar("newc", {"a": b"early"}) + gzip.compress(bsdtar("newc", {"m": TEXT})),
        "bytes",
    ),
    "7z after a program": archive(lambda: PROGRAM + seven_zip({"m": TEXT}), "bytes"),
    "cab after a program": archive(lambda: b"MZ" + PROGRAM + cab(TEXT) + NOISE, "bytes"),
    "rar after a program": archive(lambda: PROGRAM + rar(gzip.compress(TEXT)), "bytes"),
    "zip between texts": archive(lambda: PROSE + zipped({"m": TEXT}) + PROSE, "bytes"),
    "zip between short texts": archive(lambda: b"a\n" + zipped({"m": TEXT}) + b"b\n", "bytes"),
    "zip with a long comment": archive(
        lambda: b"#!/bin/sh\n" + with_comment(zipped({"m": TEXT}), PROSE[:60_000]), "bytes"
    ),
    "zip and then text": archive(lambda: zipped({"a": PROSE}) + TEXT),
    "zip64": archive(zip64),
    "two zips": archive(lambda: zipped({"m": TEXT}) + zipped({"n": PROSE})),
    "cut zip that stores a zip": archive(cut_zip_that_stores_a_zip, error="zip data is damaged"),
    "zip by Deflate64": archive(
        lambda: seven_zip({"m": TEXT}, "-tzip", "-mm=Deflate64"),
        count=0,
        error="uses a method that this libarchive lacks",
    ),
    "tar and a newline": archive(lambda: tar({"m": TEXT}) + b"\n", "tar"),
    "tar and many newlines": archive(lambda: tar({"m": TEXT}) + b"\n" * 1500, "tar"),
    "two tars": archive(lambda: tar({"a": b"first"}) + tar({"m": TEXT}), "tar"),
    "two tgz": archive(
        lambda: b"".join(gzip.compress(tar({n: TEXT})) for n in "ab"), "tar", count=40
    ),
    "tgz and junk": archive(lambda: gzip.compress(tar({"m": TEXT})) + b"a needle\n", count=21),
    "tar with a zeroed header": archive(with_zeroed_header, "tar", error="tar data is damaged"),
    "cut tar": archive(
        lambda: tar({"m": PROSE[:48_000] + TEXT + PROSE})[:50_000],
        "tar",
        error="tar data is damaged",
    ),
}
