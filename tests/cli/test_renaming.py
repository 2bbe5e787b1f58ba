"""Rewriting a tree: what is left alone, and what is reported."""

import bz2
import gzip
import io
import lzma
import os
import pty
import tarfile
import zipfile

import pytest
from occurrences import MIB, error_of, output_of
from packing import need, piped

RENAME = ["--in-place", "--replace=brand_new", "old"]
BINARY = b"\x7fELF\0\0old\0tail"


def write(root, files):
    for name, contents in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(contents)


def snapshot(root):
    return {path: path.read_bytes() for path in root.rglob("*") if path.is_file()}


def test_a_git_checkout_stays_sound(pawl, git, tmp_path):
    write(tmp_path, {"old.py": b"import old\n"})
    git("init", "-b", "old")
    git("add", ".")
    git("commit", "-m", "old")
    git("worktree", "add", "old_tree")
    git("clone", "--bare", ".", "mirror")
    (tmp_path / "to_folder").symlink_to(".git/refs/../logs")
    (tmp_path / "to_file").symlink_to(".git/HEAD")
    records = snapshot(tmp_path / ".git"), snapshot(tmp_path / "mirror")

    assert output_of(pawl("-Rl", *RENAME, ".")) == b"./old.py\n./old_tree/old.py\n"
    assert (snapshot(tmp_path / ".git"), snapshot(tmp_path / "mirror")) == records
    assert git("fsck", "--full") == b""
    assert git("-C", "old_tree", "status", "--short") == b" M old.py\n"
    assert (tmp_path / "old.py").read_bytes() == b"import brand_new\n"


@pytest.mark.parametrize(
    "name",
    [".hg/store/x", "a/.svn/x", ".bzr/x", "_darcs/x", ".jj/x", "CVS/Entries", "a/.git", "x.c,v"],
)
def test_records_are_rewritten_only_if_named(pawl, tmp_path, name):
    write(tmp_path, {name: b"old", ".gitignore": b"old", ".github/x": b"old"})
    assert output_of(pawl("-rl", *RENAME)) == b".github/x\n.gitignore\n"
    assert output_of(pawl("-r", "--diff", "--replace=x", "old")) == b""
    assert output_of(pawl("-rh", "old")) == b"old\n"
    named = name.removesuffix("/x")
    assert output_of(pawl("-rl", *RENAME, named)) == f"{name}\n".encode()


@pytest.mark.parametrize(
    "contents", [BINARY, b"old\n" + b"text\n" * 50_000 + b"\0", b"\0old", b"%PDF-1.4 old"], ids=len
)
def test_a_binary_file_keeps_its_length(pawl, tmp_path, contents):
    write(tmp_path, {"a.bin": contents, "b.txt": b"old", "c.bin": b"\0"})
    result = pawl("-rl", *RENAME)
    assert (result.returncode, result.stdout) == (0, b"b.txt\n")
    (line,) = result.stderr.splitlines()
    assert line.startswith(b"pawl: a.bin: not rewritten: it is a binary file")
    assert "binary file" in error_of(pawl(*RENAME, "a.bin"))
    assert "binary file" in error_of(pawl("-rs", "--in-place", "--redact=#", "old"))
    assert (tmp_path / "a.bin").read_bytes() == contents


def test_changes_of_length_that_cancel_out_still_move_bytes(pawl, tmp_path):
    write(tmp_path, {"file": b"a\0bb"})
    swap = ["-ea", "--replace=bb", "-ebb", "--replace=a"]
    assert "binary file" in error_of(pawl("--in-place", *swap, "file"))


@pytest.mark.parametrize(
    ("args", "expected"),
    [
        ("--replace=new old", b"new\0"),
        ("-a --replace=x old", b"x\0"),
        ("-U --replace=x old", b"x\0"),
        ("--hex --replace=x 6f6c64", b"x\0"),
        (r"--escapes --replace=x old\0", b"x"),
        ("-I --replace=new old", b"old\0"),
        ("--binary-files=without-match --redact=# old", b"old\0"),
    ],
)
def test_when_a_binary_file_is_rewritten(pawl, tmp_path, args, expected):
    write(tmp_path, {"file": BINARY})
    output_of(pawl("-r", "--in-place", *args.split()))
    assert (tmp_path / "file").read_bytes() == BINARY.replace(b"old\0", expected)


def test_a_filter_rewrites_binary_data_unless_told_to_skip_it(pawl):
    assert output_of(pawl("--replace=x", "old", stdin=BINARY)) == BINARY.replace(b"old", b"x")
    assert output_of(pawl("-I", "--redact", "old", stdin=BINARY)) == b""


def zipped(data):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as members:
        members.writestr("first", b"nothing")
        members.writestr("second", data)
    return archive.getvalue()


def tarred(data, name="member"):
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w") as members:
        header = tarfile.TarInfo(name)
        header.size = len(data)
        members.addfile(header, io.BytesIO(data))
    return archive.getvalue()


PACKERS = {
    "gzip": gzip.compress,
    "stored gzip": lambda data: gzip.compress(data, 0),
    "gzip twice": lambda data: gzip.compress(gzip.compress(data)),
    "bzip2": bz2.compress,
    "xz": lzma.compress,
    "zstd": piped("zstd"),
    "lz4": piped("lz4"),
    "zip": zipped,
    "gzip in tar.gz": lambda data: gzip.compress(tarred(gzip.compress(data))),
}


@pytest.mark.parametrize("pack", PACKERS.values(), ids=PACKERS)
def test_a_compressed_file_is_named_and_left_alone(pawl, tmp_path, pack):
    packed = pack(b"login hunter2\n" * 50)
    write(tmp_path, {"packed": packed})
    for args in (
        "packed",
        "--in-place packed",
        "-U --in-place packed",
        "-ra --in-place",
        "-r --diff",
    ):
        message = error_of(pawl("-s", "--redact=*******", "hunter2", *args.split()))
        assert message.startswith("pawl: packed: not rewritten: it is compressed with")
        assert "holds an occurrence" in message
    assert "compressed with" in error_of(pawl("--redact", "hunter2", stdin=packed))
    assert output_of(pawl("-rI", "--in-place", "--redact", "hunter2")) == b""

    for args, printed in ((["packed"], packed), (["-r", "--in-place"], b"")):
        result = pawl("--redact", "absent", *args)
        assert (result.returncode, result.stdout) == (0, printed)
        assert result.stderr.startswith(b"pawl: packed: not rewritten: it is compressed with")
    assert (tmp_path / "packed").read_bytes() == packed


def test_brotli_is_known_by_its_name(pawl, tmp_path):
    need(pawl, "brotli")
    packed = piped("brotli")(b"login hunter2\n" * 50)
    write(tmp_path, {"log.br": packed, "text.br": b"login hunter2\n"})
    (line,) = error_of(pawl("-r", "--in-place", "--redact", "hunter2")).splitlines()
    assert line.startswith("pawl: log.br: not rewritten: it is compressed with brotli, and holds")
    assert (tmp_path / "log.br").read_bytes() == packed
    assert (tmp_path / "text.br").read_bytes() == b"login ***\n"


def test_a_damaged_archive_may_hold_an_occurrence(pawl, tmp_path):
    write(tmp_path, {"cut.gz": gzip.compress(b"text")[:14]})
    assert "may hold an occurrence" in error_of(pawl("-r", "--in-place", "--redact", "hunter2"))


def test_the_own_bytes_of_a_named_compressed_file_can_be_patched(pawl, tmp_path):
    write(tmp_path, {"a.gz": gzip.compress(b"text", mtime=0x01020304)})
    output_of(pawl("--in-place", "--hex", "04030201", "--replace-hex", "00000000", "a.gz"))
    assert (tmp_path / "a.gz").read_bytes()[4:8] == bytes(4)


def test_the_checksums_of_a_tar_are_not_broken(pawl, tmp_path):
    write(tmp_path, {"a.tar": tarred(b"text", "old.py")})
    assert b"a.tar: not rewritten" in pawl("-r", "--in-place", "--replace=new", "old").stderr
    with tarfile.open(tmp_path / "a.tar") as archive:
        assert archive.getnames() == ["old.py"]


@pytest.mark.parametrize("path", ["sub/list", "sub/../sub/list", "soft", "hard", "-"])
@pytest.mark.parametrize(
    ("args", "contents"),
    [("--redact -f", b"key\n"), ("--redact --pattern-from", b"key"), ("--pairs", b"key\t***\n")],
)
def test_the_list_itself_is_left_alone(pawl, tmp_path, args, contents, path):
    write(tmp_path, {"sub/list": contents, "log": b"a key\n"})
    (tmp_path / "soft").symlink_to("sub/list")
    os.link(tmp_path / "sub/list", tmp_path / "hard")
    with open(tmp_path / "sub/list", "rb") as stdin:
        assert output_of(pawl("-Rl", "--in-place", *args.split(), path, stdin=stdin)) == b"log\n"
    assert (tmp_path / "log").read_bytes() == b"a ***\n"
    assert b"the patterns come from it" in pawl("--in-place", *args.split(), "soft", "hard").stderr
    assert (tmp_path / "sub/list").read_bytes() == (tmp_path / "hard").read_bytes() == contents


def test_only_files_that_change_are_listed_and_touched(pawl, tmp_path):
    write(tmp_path, {"a": b"Old", "b": b"old", "c": b"other"})
    before = (tmp_path / "b").stat().st_ino
    assert (
        output_of(pawl("-ilZ", "--in-place", "--replace=old", "old", "a", "b", "c", "a")) == b"a\0"
    )
    assert (tmp_path / "b").stat().st_ino == before


@pytest.mark.parametrize(
    ("args", "line"),
    [
        ("--replace=x old", b"pawl: replaced 3 occurrences in 2 files\r\n"),
        ("--redact two", b"pawl: masked 1 occurrence in 1 file\r\n"),
        ("--replace=x absent", b"pawl: replaced 0 occurrences in 0 files\r\n"),
    ],
)
def test_a_terminal_gets_the_totals(pawl, tmp_path, args, line):
    write(tmp_path, {"a": b"old", "b": b"old two old", "c": b"other"})
    screen, device = pty.openpty()
    with open(screen, "rb", buffering=0) as shown, open(device, "wb") as terminal:
        assert pawl("-r", "--in-place", *args.split(), stderr=terminal).returncode == 0
        assert shown.readline() == line


@pytest.mark.parametrize(
    ("args", "new"), [("--replace=new", b"new"), ("-a --replace=brand_new", b"brand_new")]
)
@pytest.mark.parametrize("size", [8 * MIB, 1 << 40])
def test_holes_stay_and_are_not_read(pawl, tmp_path, args, new, size):
    path = tmp_path / "image"
    with open(path, "wb") as image:
        for offset in (0, 40_000, size // 2):
            os.pwrite(image.fileno(), b"<old>", offset)
        image.truncate(size)
    if path.stat().st_blocks * 512 > MIB:
        pytest.skip("this file system has no holes")
    output_of(pawl("--in-place", *args.split(), "old", "image"))
    growth = len(new) - 3
    assert path.stat().st_size == size + 3 * growth
    assert path.stat().st_blocks * 512 < 40_000
    with open(path, "rb") as image:
        for offset in (0, 40_000 + growth, size // 2 + 2 * growth):
            assert os.pread(image.fileno(), 100, offset) == (b"<%s>" % new).ljust(100, b"\0")


@pytest.mark.parametrize("pattern", [b"\0\0x", b"x\0\0", b"\0\0\0"])
def test_patterns_match_within_holes(pawl, tmp_path, pattern):
    path = tmp_path / "image"
    with open(path, "wb") as image:
        os.pwrite(image.fileno(), b"x", MIB)
        image.truncate(2 * MIB)
    expected = path.read_bytes().replace(pattern, b"y")
    output_of(pawl("--in-place", "--hex", "--replace=y", pattern.hex(), "image"))
    assert path.read_bytes() == expected


def test_a_path_longer_than_the_system_allows(pawl, tmp_path):
    folder = os.open(tmp_path, os.O_RDONLY)
    for _ in range(25):
        os.mkdir("d" * 200, dir_fd=folder)
        parent, folder = folder, os.open("d" * 200, os.O_RDONLY, dir_fd=folder)
        os.close(parent)

    def opener(name, flags):
        return os.open(name, flags, dir_fd=folder)

    with open("file", "wb", opener=opener) as file:
        file.write(b"old")
    os.symlink("file", "link", dir_fd=folder)
    assert output_of(pawl("-R", "--diff", *RENAME)).count(b"\n+brand_new\n") == 1
    output_of(pawl("-R", *RENAME))
    output_of(pawl("--in-place", "--replace=", "brand_", ("d" * 200 + "/") * 25 + "link"))
    with open("file", "rb", opener=opener) as file:
        assert file.read() == b"new"
    os.close(folder)
