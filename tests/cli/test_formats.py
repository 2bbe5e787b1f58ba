"""No format is missed in silence, and no result depends on how a pipe is cut."""

import array
import fcntl
import gzip
import os
import subprocess
import termios
import time

import pytest
from format_samples import KEY, PROGRAM, SAMPLES, TEXT, xz_lzma
from occurrences import output_of
from packing import need, tar, zipped


@pytest.fixture(params=SAMPLES)
def sample(request, pawl, tmp_path):
    sample = SAMPLES[request.param]
    need(pawl, sample.needs)
    (tmp_path / sample.name).write_bytes(sample.make())
    if (
        request.param == "xar"
        and b"libarchive cannot" in pawl("--archives", KEY, "sample.1").stderr
    ):
        return sample._replace(count=0, error="a xar archive")  # It has no XML parser.
    return sample


def test_every_format_is_searched_or_named(pawl, tmp_path, sample):
    data = (tmp_path / sample.name).read_bytes()
    runs = [pawl("--archives", "-s", "--offsets", KEY, sample.name)]
    # Brotli goes by its name, and the records of a WARC are opened only in a file.
    if sample.name == "sample.1" and not data.startswith(b"WARC"):
        runs.append(pawl("--archives", "-s", "--offsets", KEY, stdin=data))
    for result in runs:
        assert result.stdout.count(b":needle\n") == sample.count
        assert result.returncode == (2 if sample.error else 0)
        assert sample.error.encode() in result.stderr


def test_a_secret_is_masked_or_the_file_is_named(pawl, tmp_path, sample):
    result = pawl("--redact=******", "-a", "--in-place", KEY, sample.name)
    if result.returncode == 0:
        assert pawl("--archives", "-q", KEY, sample.name).returncode == 1 or sample.error
        assert (tmp_path / sample.name).read_bytes().count(b"******") == sample.count > 0
    else:
        assert result.returncode == 2
        assert b"not rewritten" in result.stderr


def test_a_compressed_part_stops_a_redaction_only_if_it_has_the_secret(pawl, tmp_path):
    need(pawl, "archives")
    data = PROGRAM + b"key" + zipped({"m": TEXT})
    (tmp_path / "f").write_bytes(data)
    assert output_of(pawl("--redact", "key", "f")) == data.replace(b"key", b"***")
    result = pawl("--redact", KEY, "f")
    assert result.returncode == 2
    assert b"a compressed part of it is not rewritten, and holds an occurrence" in result.stderr


@pytest.mark.parametrize(
    ("args", "expected"),
    [
        ("-h", b"the key\n"),
        ("-hc", b"1\n"),
        ("-hc --offsets", b"1\n"),
        ("-h --offsets --around=1 -e keyhole", b"49485: key\n"),
    ],
)
def test_the_last_bytes_before_a_cut_are_searched(pawl, args, expected):
    need(pawl, "archives")
    archive = tar({"m": b"\n" * 49_481 + b"the key" + bytes(9999)})[:50_000]
    result = pawl("--archives", *args.split(), "-e", "key", stdin=archive)
    assert (result.returncode, result.stdout) == (2, expected)


@pytest.mark.parametrize("kind", ["gnu", "posix"])
def test_a_sparse_member_keeps_its_holes(pawl, tmp_path, kind):
    need(pawl, "archives")
    with open(tmp_path / "m", "wb") as file:
        file.seek(100_000)
        file.write(b"key")
        file.truncate(300_000)
    archive = subprocess.check_output(["tar", "cS", f"--format={kind}", "m"], cwd=tmp_path)
    assert output_of(pawl("--archives", "-hc", "--hex", "00", stdin=archive)) == b"299997\n"
    assert output_of(pawl("--archives", "-h", "--offsets", "key", stdin=archive)) == b"100000:key\n"


def through_a_cut_pipe(command, data, cut):
    """The command's first read gets just `cut` bytes."""
    reader, writer = os.pipe()
    with subprocess.Popen(command, stdin=reader, stdout=subprocess.PIPE) as process:
        os.write(writer, data[:cut])
        unread = array.array("i", [1])
        while unread[0] and process.poll() is None:
            time.sleep(0.001)
            fcntl.ioctl(reader, termios.FIONREAD, unread)
        os.write(writer, data[cut:])
        os.close(writer)
        os.close(reader)
        return process.stdout.read()


CRLF = ["--escapes", r"--replace=x\ny", r"b\nc"]
WIDE = ["--encoding=UTF-16", "--offsets", "本"]


@pytest.mark.parametrize(
    ("args", "data", "expected"),
    [
        (WIDE, "日本 語\n本".encode("utf-16be"), "2:本\n10:本\n".encode()),
        (WIDE, "日本 語\n本".encode("utf-16le"), "2:本\n10:本\n".encode()),
        (WIDE, "日本 語".encode("utf-16be"), "2:本\n".encode()),
        (CRLF, b"ab\r\nc\0", b"ax\r\ny\0"),
        (CRLF, b"a\nb\r\nc", b"a\nb\r\nc"),
        (CRLF, b"a\0b\r\nc", b"a\0b\r\nc"),
        (CRLF, "ab\r\nc".encode("utf-16"), "ax\r\ny".encode("utf-16")),
        (["--decompress", *CRLF], gzip.compress(b"ab") + gzip.compress(b"\r\nc"), b"ax\r\ny"),
        (["--decompress", "-c", KEY], "lc=4", b"20\n"),
    ],
    ids=range(9),
)
def test_the_result_does_not_depend_on_how_a_pipe_is_cut(pawl_path, args, data, expected):
    data = xz_lzma(data) if isinstance(data, str) else data
    for cut in [*range(1, min(len(data), 16)), len(data)]:
        assert through_a_cut_pipe([pawl_path, *args], data, cut) == expected, cut
