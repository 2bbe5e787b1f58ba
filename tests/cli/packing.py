"""Compressors and archivers that owe nothing to the code under test."""

import bz2
import functools
import gzip
import io
import lzma
import subprocess
import tarfile
import tempfile
import zipfile
from pathlib import Path

import pytest


def piped(*command):
    def pack(data, *options):
        return subprocess.check_output([*command, *options], input=data)

    return pack


zstd = piped("zstd", "-c")

# Those that can be concatenated, and have a checksum.
PACKERS = {
    "gzip": gzip.compress,
    "zstd": zstd,
    "xz": functools.partial(lzma.compress, preset=0),
    "bzip2": functools.partial(bz2.compress, compresslevel=1),
    "lz4": piped("lz4", "-c", "-B4"),
}
RARER_PACKERS = {
    "lzma": functools.partial(lzma.compress, format=lzma.FORMAT_ALONE, preset=0),
    "lzip": piped("lzip", "-0"),
    "compress": piped("compress", "-cf"),
    "legacy lz4": piped("lz4", "-cl"),
    "brotli": piped("brotli", "-c1"),
}
LIBRARY_FOR = {
    "bzip2": "libbz2",
    "lz4": "liblz4",
    "brotli": "libbrotlidec",
    **dict.fromkeys(("lzip", "compress", "legacy lz4", "archives"), "libarchive"),
}


def need(pawl, name):
    """Skips a format that this build is without, once it has said so."""
    if name in LIBRARY_FOR and LIBRARY_FOR[name].encode() not in pawl("--version").stdout.split():
        pytest.skip(f"built without {LIBRARY_FOR[name]}")


def tar(members, **options):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w", **options) as archive:
        for name, data in members.items():
            header = tarfile.TarInfo(name)
            header.size = len(data)
            archive.addfile(header, io.BytesIO(data))
    return packed.getvalue()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return packed.getvalue()


def seven_zip(members, *options):
    with tempfile.TemporaryDirectory() as scratch:
        for name, data in members.items():
            path = Path(scratch, "in", name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        command = ["7z", "a", "-mx1", *options, "../out.7z", "."]
        subprocess.run(command, cwd=Path(scratch, "in"), capture_output=True, check=True)
        return Path(scratch, "out.7z").read_bytes()
