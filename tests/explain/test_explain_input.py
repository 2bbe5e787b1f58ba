"""Texts from files as people save them, and requests that are refused."""

import subprocess

import pytest

TEXT = "café 日本\ncafé"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("ending", ["", "\n"])
def test_saved_forms_give_the_clean_lesson(lesson, tmp_path, encoding, newline, ending):
    saved = (TEXT + ending).replace("\n", newline).encode(encoding)
    (tmp_path / "text").write_bytes(saved)
    clean = lesson("café", "--text", TEXT)
    assert clean["matches"] == [0, 8]
    assert lesson("café", "text") == clean
    assert lesson("café", "-", stdin=saved) == clean


def test_line_ends_stay_when_the_pattern_asks_for_them(lesson):
    assert lesson("a\r", "-", stdin=b"a\r\na\r\n")["matches"] == [0, 3]
    assert lesson("a\n", "-", stdin=b"a\r\na\r\n")["matches"] == [0, 2]


def test_standard_input_is_left_alone_unless_named(lesson):
    assert lesson("a", stdin=b"aaa")["text"] is None


@pytest.mark.parametrize(
    ("encoding", "cause"),
    [("cp1252", "not valid UTF-8: byte 0xE9 at character 3"), ("utf-16le", "looks like UTF-16LE")],
)
def test_an_unmarked_encoding_must_be_named(lesson, refusal, encoding, cause):
    saved = "café au lait, café noir".encode(encoding)
    message = refusal("café", "-", stdin=saved)
    assert cause in message
    assert "--encoding" in message
    assert lesson("café", "--encoding", encoding, "-", stdin=saved)["matches"] == [0, 14]


def test_damaged_utf16_is_refused(refusal):
    assert "not valid UTF-16LE" in refusal("a", "-", stdin=b"\xff\xfea\0\0\xd8a\0")


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        ([""], "the pattern is empty"),
        (["--html", ""], "the pattern is empty"),
        ([], "no pattern was given"),
        (["--json"], "no pattern was given"),
        (["--html", "a", "--text", "a" * 1001], "the limit is 1000"),
        (["a" * 65], "the pattern is too long to explain: the limit is 64 characters"),
        (["a", "--text", "a" * 1001], "the text is too long to explain: the limit is 1000"),
        ([b"a\xff"], "the pattern is not valid UTF-8: byte 0xFF at character 1"),
        (["a", "--text", b"\xed\xa0\x80"], "the text is not valid UTF-8"),
        (["a", "--method", "fast"], "choose lps, knuth or naive"),
        (["a", "--text", "a", "file"], "--text"),
        (["a", "missing"], "missing: No such file or directory"),
        (["a", "."], "Is a directory"),
    ],
)
def test_refusals_name_their_cause(refusal, args, cause):
    assert cause in refusal(*args)


def test_limits_count_characters(lesson, refusal):
    saved = ("😀" * 1000 + "\r\n").encode()
    assert len(lesson("😀" * 64, "-", stdin=saved)["matches"]) == 937
    for extra in ("a", "😀" * 9):
        assert "limit is 1000" in refusal("a", "-", stdin=saved + extra.encode())


@pytest.mark.parametrize("args", [[], ["<" * 64, "--text", "<" * 1000, "--method", "naive"]])
def test_the_page_is_one_small_file(explain, args):
    page = explain("--html", *args)
    assert len(page.encode()) < 200_000
    assert [link for link in (" src=", " href=", "url(", "file:") if link in page] == []


def test_a_long_input_is_refused_before_it_ends(command):
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*command, "a", "-"], **pipes) as process:
        process.stdin.write(b"a" * 20_000)
        process.stdin.flush()
        assert process.wait(timeout=30) == 2
        assert b"limit is 1000" in process.stderr.read()
