"""--archives."""

import gzip
import io
import json
import lzma
import random
import subprocess
import tarfile
import zipfile

import pytest
from occurrences import MIB, conversation, error_of, memory_cap, output_of
from packing import need, seven_zip, tar, zipped, zstd

MEMBERS = {"a.txt": b"none\n", "dir/b.log": b"one\nthe key\nlast", "dir/é.log": b"key key\n"}
ARCHIVERS = {
    "tar": tar,
    "gnu.tar": lambda members: tar(members, format=tarfile.GNU_FORMAT),
    "tar and a newline": lambda members: tar(members) + b"\r\n",
    "tgz": lambda members: gzip.compress(tar(members)),
    "tgz and a newline": lambda members: gzip.compress(tar(members)) + b"\n",
    "txz": lambda members: lzma.compress(tar(members), preset=0),
    "tzst": lambda members: zstd(tar(members)),
    "zip": zipped,
    "zip.gz": lambda members: gzip.compress(zipped(members)),
    "7z": seven_zip,
}
NOISE = random.Random(1).randbytes(400_000)


@pytest.fixture
def search(pawl, tmp_path):
    """Saves an archive as `b`, and searches it."""
    need(pawl, "archives")

    def run(archive, *args, **options):
        (tmp_path / "b").write_bytes(archive)
        return pawl("--archives", *args, "b", **options)

    return run


def lines_of(result):
    return output_of(result).decode().splitlines()


@pytest.mark.parametrize("kind", ARCHIVERS)
def test_every_mode_names_the_member(pawl, search, kind):
    archive = ARCHIVERS[kind](MEMBERS)
    for args, expected in [
        ("-nb", ["b{dir/b.log}:2:4:the key", "b{dir/é.log}:1:0:key key"]),
        ("-hB1", ["one", "the key", "--", "key key"]),
        ("-c", ["b{a.txt}:0", "b{dir/b.log}:1", "b{dir/é.log}:1"]),
        ("-l", ["b{dir/b.log}", "b{dir/é.log}"]),
        ("-L", ["b{a.txt}"]),
        ("-q", []),
        ("--offsets", ["b{dir/b.log}:8:key", "b{dir/é.log}:0:key", "b{dir/é.log}:4:key"]),
    ]:
        assert lines_of(search(archive, args, "key")) == expected
    assert json.loads(lines_of(search(archive, "--json", "last"))[0])["path"] == "b{dir/b.log}"
    piped = pawl("--archives", "--label=p", "-l", "key", stdin=archive, env={"LC_ALL": "C"})
    assert lines_of(piped) == ["p{dir/b.log}", "p{dir/é.log}"]
    assert output_of(search(archive, "absent"), status=1) == b""


def test_other_files_are_searched_as_with_decompress(pawl, search):
    for data in (b"a key\n", gzip.compress(b"a key\n")):
        assert lines_of(search(data, "key")) == ["a key"]
        assert lines_of(pawl("--archives", "--offsets", "key", stdin=data)) == ["2:key"]
    for empty in (b"", tar({}), zipped({})):
        assert output_of(search(empty, "key"), status=1) == b""


def test_a_live_log_is_not_held_back(pawl_path):
    with conversation(pawl_path, "--archives", "k") as say:
        say(b"k 1\n", b"k 1\n")


def test_members_are_read_as_files_are(search):
    members = {"w": "key\r\n".encode("utf-16"), "z.gz": gzip.compress(b"key\n"), "x": b"key\0"}
    result = search(tar(members), "key")
    assert result.stdout == b"b{w}:key\r\nb{z.gz}:key\n"
    assert result.stderr == b"pawl: b{x}: binary file matches\n"


def test_tars_that_are_old_or_concatenated(search, tmp_path):
    (tmp_path / "old").write_bytes(b"key\n")
    v7 = subprocess.check_output(["tar", "c", "--format=v7", "old"], cwd=tmp_path)
    assert lines_of(search(v7 + tar({"new": b"key"}), "-l", "key")) == ["b{old}", "b{new}"]


def test_only_blanks_may_follow_a_tar(search):
    assert "the tar data is damaged" in error_of(search(tar(MEMBERS) + b"text\n", "absent"))
    cut_in_blanks = tar({"a": b"\n" * 2000})[:1100]
    assert "the tar data is damaged" in error_of(search(cut_in_blanks, "--exclude=a", "absent"))


@pytest.mark.parametrize("comment", [b"", b"PK\5 built today" * 30])
def test_a_zip_that_follows_a_script(search, comment):
    archive = b"#!/bin/sh\n# the key\n" + zipped({"a": b"the key " * 99, "noise": NOISE})
    archive = archive[:-2] + len(comment).to_bytes(2, "little") + comment
    assert lines_of(search(archive, "-l", "the key")) == ["b", "b{a}"]
    assert lines_of(search(tar({"j": archive}), "-l", "the key")) == ["b{j}", "b{j}{a}"]


def test_nothing_is_written_and_no_link_is_followed(search, tmp_path):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for kind in (tarfile.SYMTYPE, tarfile.LNKTYPE, tarfile.DIRTYPE, tarfile.FIFOTYPE):
            header = tarfile.TarInfo("link")
            header.type, header.linkname = kind, "b"
            archive.addfile(header)
    archive = packed.getvalue() + tar({"up/../c": b"key", "in.zip": zipped({"n": NOISE})})
    result = search(archive, "-c", "key key", env={"TMPDIR": str(tmp_path)})
    assert output_of(result, status=1) == b"b{up/../c}:0\nb{in.zip}{n}:0\n"
    assert [path.name for path in tmp_path.iterdir()] == ["b"]


@pytest.mark.parametrize(
    ("globs", "expected"),
    [
        ("--include=*.log", "b{d/x.log} b{in.zip}{z.log} plain.log"),
        ("--include=d/*", "b{d/x.log} b{d/y.txt}"),
        ("--include=d*", ""),
        ("--exclude=*.log", "b{d/y.txt} plain.txt"),
        ("--exclude=*.zip", "b{d/x.log} b{d/y.txt} plain.log plain.txt"),
        ("--exclude=b", "plain.log plain.txt"),
        ("--exclude-dir=d", "b{in.zip}{z.log} plain.log plain.txt"),
    ],
)
def test_globs_apply_to_members(pawl, tmp_path, globs, expected):
    need(pawl, "archives")
    members = {"d/x.log": b"k", "d/y.txt": b"k", "in.zip": zipped({"z.log": b"k"})}
    for name, data in {"b": tar(members), "plain.log": b"k", "plain.txt": b"k"}.items():
        (tmp_path / name).write_bytes(data)
    result = pawl("--archives", "-rl", globs, "k")
    assert (result.stdout.decode().split(), result.stderr) == (expected.split(), b"")


def test_nesting_and_its_limit(search):
    archive = b"key"
    for pack in (seven_zip, zipped, ARCHIVERS["tgz"], tar) * 2:
        archive = pack({"m": archive})
    assert lines_of(search(archive, "-l", "key")) == ["b" + "{m}" * 8]
    result = search(tar({"m": archive, "n": b"key"}), "-l", "key")
    assert (result.returncode, result.stdout) == (2, b"b{n}\n")
    assert result.stderr.decode().startswith(f"pawl: b{'{m}' * 8}: archives are nested more than 8")


@pytest.mark.parametrize("kind", ["-tzip", "-tzip -mem=AES256", "-t7z", "-mhe"])
def test_what_is_encrypted_is_named(search, kind):
    secret = seven_zip({"s": b"key\n" * 99}, "-pword", *kind.split())
    result = search(tar({"in": secret, "open": b"key"}), "-l", "key")
    assert (result.returncode, result.stdout) == (2, b"b{open}\n")
    name = "b{in}" if kind == "-mhe" else "b{in}{s}"
    assert result.stderr.decode().startswith(f"pawl: {name}: ")
    assert result.stderr.endswith(b" is encrypted\n")


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
def test_a_damaged_member_is_named_and_the_rest_are_searched(search, method):
    archive = zipped({"a": b"the key", "bad": NOISE, "c": b"the key"}, method)
    result = search(archive[:9000] + b"damage" + archive[9006:], "-l", "the key")
    assert (result.returncode, result.stdout) == (2, b"b{a}\nb{c}\n")
    assert result.stderr.startswith(b"pawl: b{bad}: the zip data is damaged")


def test_a_damaged_tar_header_is_passed_over(search):
    archive = tar({"a": b"key", "bad": b"x" * 5000, "c": b"key"})
    result = search(archive.replace(b"bad", b"BAD"), "-l", "key")
    assert (result.returncode, result.stdout) == (2, b"b{a}\nb{c}\n")
    assert len(result.stderr.splitlines()) == 1


@pytest.mark.parametrize("kind", ARCHIVERS)
@pytest.mark.parametrize("glob", ["*", "a"])
def test_a_cut_archive_is_an_error(search, kind, glob):
    archive = ARCHIVERS[kind]({"a": b"the key\n", "b": NOISE})
    result = search(archive[: len(archive) // 2], f"--include={glob}", "the key")
    assert result.returncode == 2
    assert result.stderr.startswith(b"pawl: b")
    if kind not in ("7z", "zip.gz"):  # These are read from an index at their end.
        assert result.stdout == b"b{a}:the key\n"


def test_the_checksum_of_a_compressed_tar_is_reached(search):
    archive = gzip.compress(tar({"a": b"text"}) + bytes(MIB))
    damaged = archive[:-8] + bytes(4) + archive[-4:]
    assert error_of(search(damaged, "key")) == "pawl: b: the gzip data is corrupt\n"


def test_decompress_alone_opens_no_archive(pawl, tmp_path):
    assert output_of(pawl("--decompress", "-c", "key", stdin=ARCHIVERS["tgz"](MEMBERS))) == b"2\n"
    (tmp_path / "z").write_bytes(zipped({"a": b"key " * 99}))
    result = pawl("--decompress", "-r", "key key")
    assert result.returncode == 1
    assert result.stderr.endswith(
        b"z: the members of this zip archive are not unpacked; try --archives\n"
    )
    assert pawl("key key", "z").stderr.endswith(b"a zip archive; try --archives\n")


@pytest.mark.parametrize("option", ["--redact", "--replace=x", "--offsets --range=1:"])
def test_what_is_refused(pawl, option):
    assert "--archives" in error_of(pawl("--archives", *option.split(), "key"))


@pytest.mark.heavy
def test_memory_is_flat(search):
    header = tarfile.TarInfo("big")
    header.size = 512 * MIB + 512
    archive = zstd(header.tobuf()) + zstd(bytes(16 * MIB)) * 32 + zstd(b"KEY".ljust(1536, b"\0"))
    result = search(archive, "-j1", "--offsets", "KEY", preexec_fn=memory_cap(32 * MIB))
    assert output_of(result) == b"b{big}:%d:KEY\n" % (512 * MIB)
