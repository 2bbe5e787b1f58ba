"""Memory stays flat, and hostile patterns stay linear: a quadratic search here would not end."""

import subprocess
import zlib

import pytest

pytestmark = pytest.mark.heavy

LIMIT = 32_000_000
LONG = 80_000_000


@pytest.fixture
def measured(pawl_path, tmp_path):
    """Run `SOURCE | pawl ARGS`. Give the output's size and checksum, and the peak memory."""

    def run(*args, source="true", tmpdir=tmp_path):
        script = f'{source} | TMPDIR="$0" /usr/bin/time -qf %M -o peak "$@"'
        command = ["sh", "-c", script, tmpdir, pawl_path, *args]
        size = checksum = 0
        with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) as process:
            while chunk := process.stdout.read(1 << 20):
                size, checksum = size + len(chunk), zlib.crc32(chunk, checksum)
        assert process.returncode in (0, 1)
        return (size, checksum), int((tmp_path / "peak").read_text()) * 1024

    return run


def digest(output):
    return len(output), zlib.crc32(output)


@pytest.fixture(scope="module")
def long_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("long") / "file"
    path.write_bytes(b"first\n" + b"." * LONG + b"key\nlast\n")
    yield path
    path.unlink()


@pytest.mark.parametrize("piped", [False, True])
@pytest.mark.parametrize(
    ("args", "before", "after"),
    [
        ("-n key", b"2:", b"key\n"),
        ("-B2 last", b"first\n", b"key\nlast\n"),
        ("-v st", b"", b"key\n"),
        ("-iw --color=always KEY", b"", b"\33[01;31m\33[Kkey\33[m\33[K\n"),
    ],
)
def test_a_long_line_is_printed(measured, long_file, piped, args, before, after):
    source = f"cat {long_file}" if piped else "true"
    output, peak = measured(*args.split(), "-" if piped else long_file, source=source)
    assert output == digest(before + b"." * LONG + after)
    assert peak < LIMIT


@pytest.mark.parametrize(
    ("args", "expected"),
    [
        ("-c key", b"1\n"),
        ("-l key", b"(standard input)\n"),
        ("-ob key", b"%d:key\n" % (LONG + 6)),
        ("-x last", b"last\n"),
        ("-v .", b"first\nlast\n"),
    ],
)
def test_a_line_that_cannot_be_printed_is_not_spilled(
    measured, long_file, tmp_path, args, expected
):
    output, peak = measured(*args.split(), source=f"cat {long_file}", tmpdir=tmp_path / "missing")
    assert output == digest(expected)
    assert peak < LIMIT


@pytest.mark.parametrize("options", ["-b", "-ob"])
def test_true_offsets_in_a_long_line_of_utf16(measured, tmp_path, options):
    line = "." * 20_000_000 + "key"
    (tmp_path / "file").write_text(f"a\n{line}\n", encoding="utf-16")
    output, peak = measured(options, "key", "file")
    assert output == digest((f"6:{line}\n" if options == "-b" else "40000006:key\n").encode())
    assert peak < LIMIT


@pytest.mark.parametrize("options", ["-e", "-se"])
def test_a_failed_spill_names_the_folder(pawl, tmp_path, options):
    result = pawl(
        options, "key", stdin=b"." * 8_000_000 + b"key\n", env={"TMPDIR": str(tmp_path / "no")}
    )
    assert result.returncode == 2
    assert b"/no (see TMPDIR)" in result.stderr


def test_much_context_from_a_pipe(measured):
    output, peak = measured("-B", "1000000", "-x", "6000000", source="seq 6000000")
    assert output == digest(b"".join(b"%d\n" % n for n in range(5_000_000, 6_000_001)))
    assert peak < LIMIT


@pytest.mark.parametrize("threads", ["-j2", "-j1000"])
@pytest.mark.parametrize(("copies", "lines"), [(2, 4_000_000), (80, 150_000)])
def test_much_output(measured, tmp_path, threads, copies, lines):
    (tmp_path / "file").write_bytes(b"k\n\n" * lines)
    output, peak = measured(threads, "-h", "k", *["file"] * copies)
    assert output == digest(b"k\n" * lines * copies)
    assert peak < LIMIT


def test_folded_words_in_long_lines_on_many_threads(measured, tmp_path):
    (tmp_path / "file").write_text("жук " * 100_000 + "\n")
    output, peak = measured("-j32", "-iwoh", "-e", "ЖУК", "-e", "x", *["file"] * 64)
    assert output == digest("жук\n".encode() * 6_400_000)
    assert peak < LIMIT


@pytest.mark.parametrize("options", ["-c", "-cx", "-cw"])
def test_a_million_patterns(measured, tmp_path, options):
    (tmp_path / "list").write_bytes(b"".join(b"%d\n" % n for n in range(1, 1_000_001)))
    output, peak = measured(options, "-f", "list", "list")
    assert output == digest(b"1000000\n")
    assert peak < 110_000_000


@pytest.mark.parametrize("options", ["-cw", "-ow", "-cx", "-cwi"])
@pytest.mark.parametrize("letter", ["a", "ж"])
def test_nested_patterns_take_linear_time(pawl, tmp_path, options, letter):
    (tmp_path / "list").write_text("".join(letter * size + "\n" for size in range(1, 2500)))
    text = (letter * 50_000 + "\n") * 30 + letter * 7 + "\n"
    result = pawl(options, "-f", "list", stdin=text.encode(), timeout=20)
    assert result.stdout.decode() == ("1\n" if "c" in options else letter * 7 + "\n")


@pytest.mark.parametrize(
    ("args", "expected"), [("--redact", b"***"), ("--offsets -m3", b"0:a\n0:aa\n0:aaa\n")]
)
def test_nested_occurrences_behind_a_long_near_miss(measured, tmp_path, args, expected):
    nested = "".join("a" * size + "\n" for size in range(1, 41))
    (tmp_path / "list").write_text(nested + "a" * 100_000 + "b\n")
    (tmp_path / "file").write_text("a" * 300_000)
    output, peak = measured(*args.split(), "-f", "list", "file")
    assert output == digest(expected)
    assert peak < LIMIT


@pytest.mark.parametrize("options", ["-ci", "-ciw"])
def test_a_long_folded_pattern_takes_linear_time(pawl, tmp_path, options):
    (tmp_path / "list").write_text("Σ" * 100_000 + "Ж")
    text = "ς" * 3_000_000 + " " + "σ" * 100_000 + "ж\n"
    assert pawl(options, "-f", "list", stdin=text.encode(), timeout=20).stdout == b"1\n"
