"""--decompress."""

import functools
import gzip
import lzma
import subprocess
import zlib

import pytest
from occurrences import MIB, conversation, error_of, memory_cap, output_of


def zstd(data, *options):
    command = ["zstd", "-c", *options]
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout


PACKERS = {"gzip": gzip.compress, "zstd": zstd, "xz": functools.partial(lzma.compress, preset=0)}
TEXT = b"".join(b"line %d\n" % number for number in range(40_000))
each_format = pytest.mark.parametrize("name", PACKERS)


@each_format
def test_every_mode_reads_concatenated_members(pawl, tmp_path, name):
    cut = TEXT.index(b"39999") + 2
    archive = b"".join(PACKERS[name](part) for part in (TEXT[:cut], b"", TEXT[cut:]))
    (tmp_path / "log").write_bytes(archive)
    for source in ("log", "-"):
        run = functools.partial(pawl, "--decompress", "39999", source, stdin=archive)
        assert output_of(run("-n")) == b"40000:line 39999\n"
        assert output_of(run("--offsets")) == b"%d:39999\n" % (cut - 2)
        assert output_of(run("--redact")) == TEXT.replace(b"39999", b"***")


def test_mixed_members_and_padding(pawl):
    archive = b"".join(pack(b"k\n") + bytes(4) for pack in PACKERS.values())
    assert output_of(pawl("--decompress", "-c", "k", stdin=archive)) == b"3\n"


@pytest.mark.parametrize("data", [b"(", b"\x1f", b"plain\n", b"\xfd7zX"])
def test_plain_files_pass_through(pawl, data):
    assert output_of(pawl("--decompress", "--redact", "k", stdin=data)) == data


def test_a_marked_file_within_an_archive(pawl):
    archive = gzip.compress("\ufeffaЖ".encode("utf-16be"))
    assert output_of(pawl("--decompress", "--offsets", "Ж", stdin=archive)).decode() == "4:Ж\n"


@each_format
@pytest.mark.parametrize("mode", ["-c", "--offsets", "--redact"])
def test_damage_is_an_error(pawl, tmp_path, name, mode):
    archive = PACKERS[name](TEXT)
    middle = len(archive) // 2
    for damaged, cause in [
        (archive[:middle], "is cut short"),
        (archive[:-1], "is cut short"),
        (archive + archive[:1], "is cut short"),
        (archive[:middle] + b"damage" + archive[middle + 6 :], "is corrupt"),
        (archive + b"trailing text of some length", "is corrupt"),
    ]:
        (tmp_path / "log").write_bytes(damaged)
        result = pawl("--decompress", mode, "line 1", "log")
        assert result.returncode == 2
        assert result.stderr.decode() == f"pawl: log: the {name} data {cause}\n"


def test_what_precedes_the_damage_is_searched(pawl):
    result = pawl("--decompress", "-x", "line 39998", stdin=gzip.compress(TEXT)[:-1])
    assert (result.returncode, result.stdout) == (2, b"line 39998\n")


@each_format
def test_a_miss_without_the_option_gets_a_hint(pawl, tmp_path, name):
    (tmp_path / "log").write_bytes(PACKERS[name](TEXT))
    result = pawl("line 20000", "log")
    assert result.returncode == 1
    assert result.stderr.decode().endswith(f"compressed with {name}; try --decompress\n")
    assert output_of(pawl("-s", "line 20000", "log"), status=1) == b""
    assert output_of(pawl("--decompress", "absent", "log"), status=1) == b""


def test_a_live_stream_is_prompt(pawl_path):
    packer = zlib.compressobj(wbits=31)
    with conversation(pawl_path, "--decompress", "k") as say:
        for line in (b"k 1\n", b"k 2\n"):
            say(packer.compress(line) + packer.flush(zlib.Z_SYNC_FLUSH), line)


@pytest.mark.heavy
def test_a_huge_window_is_refused_before_it_is_allocated(pawl):
    xz = bytearray(PACKERS["xz"](b"k"))
    xz[16] = 36  # The dictionary size in the first block's header: 1 GiB.
    xz[20:24] = zlib.crc32(xz[12:20]).to_bytes(4, "little")
    for archive in (bytes(xz), zstd(b"k", "--long=30")):
        result = pawl("--decompress", "k", stdin=archive, preexec_fn=memory_cap(32 * MIB))
        assert "over the limit of 128 MiB" in error_of(result)


@pytest.mark.heavy
def test_memory_is_flat_however_far_an_archive_expands(pawl):
    archive = zstd(bytes(16 * MIB)) * 64 + zstd(b"KEY")
    result = pawl(
        "--decompress", "--offsets", "KEY", stdin=archive, preexec_fn=memory_cap(32 * MIB)
    )
    assert output_of(result) == b"%d:KEY\n" % (1 << 30)
