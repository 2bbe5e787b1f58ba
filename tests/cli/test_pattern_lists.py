"""-f and --pattern-from: lists as people save them, and the limits."""

import subprocess

import pytest
from occurrences import MIB, error_of, memory_cap, output_of

TEXT = "café\ntea\nwater\n".encode()


@pytest.mark.parametrize("words", ["café\ntea\n", "café\r\ntea\r\n", "café\r\ntea"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])
def test_marked_lists(pawl, tmp_path, encoding, words):
    (tmp_path / "list").write_bytes(("\ufeff" + words).encode(encoding))
    assert output_of(pawl("-xf", "list", stdin=TEXT)).decode() == "café\ntea\n"


def test_exact_bytes_keep_the_mark_and_the_cr(pawl, tmp_path):
    (tmp_path / "list").write_bytes(b"\xef\xbb\xbfa\nb\r\n")
    assert output_of(pawl("-Uf", "list", stdin=b"a\nb\nb\r\n")) == b"b\r\n"


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16le"])
def test_encoding_applies_to_a_list_that_needs_it(pawl, tmp_path, encoding):
    text = TEXT.decode().encode(encoding)
    for saved_as in (encoding, "utf-8"):
        (tmp_path / "list").write_bytes("café\n".encode(saved_as))
        result = pawl(f"--encoding={encoding}", "-f", "list", stdin=text)
        assert output_of(result).decode() == "café\n"


@pytest.mark.parametrize(
    ("saved", "note"),
    [
        ("tea\n".encode("utf-16le"), b"looks like UTF-16LE"),
        ("café\ntea\n".encode("cp1252"), b"is not UTF-8"),
        (b"tea\rwater\r", b"end in CR alone"),
    ],
)
def test_a_doubtful_list_gets_a_note(pawl, tmp_path, saved, note):
    (tmp_path / "list").write_bytes(saved)
    assert note in pawl("-f", "list", stdin=TEXT).stderr
    assert pawl("-Uf", "list", stdin=TEXT).stderr == b""


def test_blank_lines(pawl, tmp_path):
    (tmp_path / "list").write_bytes(b"x\r\n\r\n\r\ntea\r\n")
    result = pawl("-f", "list", stdin=TEXT)
    assert result.stdout == TEXT
    assert result.stderr.decode().splitlines() == [
        "pawl: list: line 2 is blank, and an empty pattern matches every line"
    ]
    assert output_of(pawl("-sf", "list", stdin=TEXT)) == TEXT
    assert output_of(pawl("--offsets", "-f", "list", stdin=TEXT)) == b"6:tea\n"
    assert output_of(pawl("--redact", "-f", "list", stdin=TEXT)) == TEXT.replace(b"tea", b"***")


def test_hex_and_escapes_apply_to_each_line(pawl, tmp_path):
    (tmp_path / "text").write_bytes(b"a\tb\n")
    assert output_of(pawl("--hex", "-f-", "text", stdin=b"61 09\n\n0a\n")) == b"0:6109\n3:0a\n"
    assert output_of(pawl("--escapes", "-f-", "text", stdin=b"a\\tb\n")) == b"a\tb\n"
    assert "-: line 2: bad hex 'zz'" in error_of(pawl("--hex", "-f-", "text", stdin=b"61\nzz\n"))
    assert "add --offsets" in error_of(pawl("--escapes", r"b\n", "text"))


@pytest.mark.parametrize("option", ["-f", "--pattern-from"])
def test_unreadable_pattern_files(pawl, option):
    assert "missing: No such file" in error_of(pawl(option, "missing"))
    assert ".: Is a directory" in error_of(pawl(option, "."))


@pytest.mark.parametrize("contents", [b"", b"\xef\xbb\xbf\r\n\r\n"])
def test_an_empty_list_of_secrets_gets_a_note(pawl, tmp_path, contents):
    (tmp_path / "list").write_bytes(contents)
    result = pawl("--redact", "-f", "list", stdin=TEXT)
    assert (result.returncode, result.stdout) == (0, TEXT)
    assert result.stderr == b"pawl: list: the list holds no patterns\n"
    assert pawl("--redact", "-sf", "list", stdin=TEXT).stderr == b""


def test_an_empty_file_is_no_pattern(pawl):
    assert "/dev/null: an empty pattern" in error_of(pawl("--pattern-from", "/dev/null"))


@pytest.mark.heavy
@pytest.mark.parametrize("folder", [".", "missing"])
def test_a_big_pattern_arrives_whole(pawl, tmp_path, folder):
    pattern = b"".join(b"%d," % number for number in range(1_400_000))
    (tmp_path / "text").write_bytes(pattern[:-1] + pattern)
    result = pawl("--pattern-from=-", "-c", "text", stdin=pattern, env={"TMPDIR": folder})
    assert output_of(result) == b"1\n"


@pytest.mark.heavy
@pytest.mark.parametrize("option", ["-f", "--pattern-from"])
def test_an_endless_pattern_is_refused_in_little_memory(pawl, option):
    result = pawl(option, "/dev/zero", preexec_fn=memory_cap(32 * MIB))
    assert "/dev/zero: a pattern is over the limit of 256 MiB" in error_of(result)


@pytest.mark.heavy
def test_a_list_over_the_limit_is_refused_in_little_memory(pawl, tmp_path):
    with open(tmp_path / "list", "wb") as file:
        file.truncate(1024 * MIB + 1)
    capped = {"preexec_fn": memory_cap(32 * MIB)}
    assert "limit of 1 GiB" in error_of(pawl("-f", "list", **capped))
    with subprocess.Popen(["yes", ""], stdout=subprocess.PIPE) as endless:
        assert "million lines" in error_of(pawl("-f-", "list", stdin=endless.stdout, **capped))
