"""--decompress."""

import functools
import gzip
import random
import zlib

import pytest
from occurrences import MIB, conversation, error_of, memory_cap, output_of
from packing import PACKERS, RARER_PACKERS, need, zstd

TEXT = b"".join(b"line %d\n" % number for number in range(40_000))


@pytest.fixture(params=PACKERS)
def name(request, pawl):
    need(pawl, request.param)
    return request.param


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
    for name in PACKERS:
        need(pawl, name)
    archive = b"".join(pack(b"k\n") + bytes(4) for pack in PACKERS.values())
    assert output_of(pawl("--decompress", "-c", "k", stdin=archive)) == b"5\n"


@pytest.mark.parametrize("kind", RARER_PACKERS)
def test_the_rarer_formats(pawl, tmp_path, kind):
    need(pawl, kind)
    archive = RARER_PACKERS[kind](TEXT)
    (tmp_path / "log.br").write_bytes(archive)
    assert output_of(pawl("--decompress", "--redact", "k", "log.br")) == TEXT
    assert output_of(pawl("--decompress", "-rc", "line")) == b"log.br:40000\n"
    assert pawl("line 20000", "log.br").stderr.decode().endswith(f"{kind}; try --decompress\n")
    if kind != "compress":  # It has neither a length nor a checksum.
        (tmp_path / "log.br").write_bytes(archive[:-9])
        assert f"log.br: the {kind} data is " in error_of(pawl("--decompress", "k", "log.br"))


def test_text_that_is_named_like_brotli(pawl, tmp_path):
    (tmp_path / "messages.br").write_text("demat\n")
    assert output_of(pawl("--decompress", "demat", "messages.br")) == b"demat\n"


@pytest.mark.parametrize(
    ("kind", "magic"), [("snappy", b"\xff\6\0\0sNaPpY"), ("lrzip", b"LRZI\0\6")]
)
def test_what_cannot_be_read_is_named(pawl, tmp_path, kind, magic):
    (tmp_path / "log").write_bytes(magic + bytes(40))
    assert error_of(pawl("--decompress", "-r", "k")).startswith(
        f"pawl: log: it is compressed with {kind}, which pawl cannot read"
    )


@pytest.mark.parametrize("first", [0x50, 0x5E, 0x5F])
def test_skippable_frames(pawl, name, first):
    frame = bytes([first]) + b"*M\x18\3\0\0\0k k"
    archive = (frame + PACKERS[name](b"k\n")) * 2 + frame
    assert output_of(pawl("--decompress", "k", stdin=archive)) == b"k\nk\n"


def test_what_follows_the_data(pawl, name):
    member = PACKERS[name](b"k\n")
    for blanks in (b"\n", b"\r\n", b"\0\0 \n\0"):
        assert output_of(pawl("--decompress", "", stdin=(member + blanks) * 2)) == b"k\nk\n"
    for tail in (b"k, added later\n", b"Bk\n", b"Xk\n"):
        result = pawl("--decompress", "k", stdin=member + tail)
        assert (result.returncode, result.stdout) == (0, b"k\n" + tail)
        assert f"what follows the {name} data is not compressed" in result.stderr.decode()
        assert output_of(pawl("--decompress", "-sc", "k", stdin=member + tail)) == b"2\n"


@pytest.mark.parametrize("kind", ["lzip", "legacy lz4"])
def test_what_follows_a_rarer_format_is_searched_or_named(pawl, kind):
    need(pawl, kind)
    members = RARER_PACKERS[kind](b"k\n") * 2
    assert output_of(pawl("--decompress", "-c", "k", stdin=members + b"\n")) == b"2\n"
    for tail in (b"k, added later\n", bytes(100_000) + b"k\n"):
        result = pawl("--decompress", "-c", "k", stdin=members + b"\n\n\n\n" + tail)
        assert f"what follows the {kind} data is not" in result.stderr.decode()
        assert result.stdout == (b"2\n" if b"not searched" in result.stderr else b"3\n")


def test_zstd_that_needs_a_dictionary(pawl):
    frame = b"\x28\xb5\x2f\xfd\x21\x07\1" + b"\x09\0\0k"  # It names dictionary 7.
    assert "needs a dictionary" in error_of(pawl("--decompress", "k", stdin=frame))


def test_layers_and_their_limit(pawl):
    archive = gzip.compress(gzip.compress(zstd(gzip.compress(b"k\n"))))
    assert output_of(pawl("--decompress", "k", stdin=archive)) == b"k\n"
    assert "more than 4 times" in error_of(pawl("--decompress", "k", stdin=zstd(archive)))


def test_gzip_headers_with_every_field(pawl, tmp_path):
    # These are longer than a read, and the last two bytes are their own checksum.
    header = b"\x1f\x8b\x08\x1e" + bytes(6) + b"\xff\xff" + b"x" * 0xFFFF + b"n" * 70_000 + b"\0c\0"
    body = zlib.crc32(header).to_bytes(4, "little")[:2] + gzip.compress(b"k\n")[10:]
    assert output_of(pawl("--decompress", "k", stdin=(header + body) * 2)) == b"k\nk\n"
    assert "corrupt" in error_of(pawl("--decompress", "k", stdin=header.replace(b"c", b"d") + body))


def test_libraries_that_cannot_be_loaded(pawl, tmp_path):
    for library in ("libisal.so.2", "libarchive.so.13"):
        (tmp_path / library).touch()
    run = functools.partial(pawl, "--decompress", env={"LD_LIBRARY_PATH": str(tmp_path)})
    text = TEXT + random.Random(1).randbytes(100_000)
    assert output_of(run("--redact", "absent", stdin=gzip.compress(text) * 2)) == text * 2
    result = run("-c", "line", stdin=RARER_PACKERS["compress"](TEXT))
    if result.stdout != b"40000\n":  # As it is if libarchive is linked in.
        assert result.returncode == 2
        assert b"reading it needs libarchive" in result.stderr


@pytest.mark.parametrize(
    "data", [b"(", b"\x1f", b"plain\n", b"\xfd7zX", b"BZh9 is text", b"LZIP", b"]"]
)
def test_plain_files_pass_through(pawl, data):
    assert output_of(pawl("--decompress", "--redact", "k", stdin=data)) == data


def test_a_marked_file_within_an_archive(pawl):
    archive = gzip.compress("\ufeffaЖ".encode("utf-16be"))
    assert output_of(pawl("--decompress", "--offsets", "Ж", stdin=archive)).decode() == "4:Ж\n"


@pytest.mark.parametrize("mode", ["-c", "--offsets", "--redact"])
def test_damage_is_an_error(pawl, tmp_path, name, mode):
    archive = PACKERS[name](TEXT)
    middle = len(archive) // 2
    for damaged, cause in [
        (archive[:middle], "is cut short"),
        (archive[:-1], "is cut short"),
        (archive + archive[:1], "is cut short"),
        (archive[:middle] + b"damage" + archive[middle + 6 :], "is corrupt"),
    ]:
        (tmp_path / "log").write_bytes(damaged)
        result = pawl("--decompress", mode, "line 1", "log")
        assert result.returncode == 2
        assert result.stderr.decode() == f"pawl: log: the {name} data {cause}\n"


def test_what_precedes_the_damage_is_searched(pawl):
    result = pawl("--decompress", "-x", "line 39998", stdin=gzip.compress(TEXT)[:-1])
    assert (result.returncode, result.stdout) == (2, b"line 39998\n")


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
