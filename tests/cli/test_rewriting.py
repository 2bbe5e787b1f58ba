"""--replace and --redact, to standard output."""

import random

import pytest
from occurrences import (
    ROUNDS,
    conversation,
    each_with_e,
    error_of,
    naive_rewrite,
    output_of,
    random_string,
    rewritten_by,
    tiny_blocks,
)


@pytest.mark.parametrize(
    ("args", "text", "expected"),
    [
        (["--replace", "X", "aa"], b"aaaaa", b"XXa"),
        (["--replace", "aa", "a"], b"aba", b"aabaa"),
        (["--replace", "", "b"], b"abc", b"ac"),
        (["--replace", "X", "zz"], b"abz", b"abz"),
        (["--replace", "X", "z"], b"", b""),
        (["--replace", "X", "-e", "ab", "-e", "abc"], b"abcab", b"XX"),
        (["--replace", r"&\1\n", "b"], b"abc", rb"a&\1\nc"),
        (["--replace", r"\t\0", "--escapes", r"\n"], b"a\nb", b"a\t\0b"),
        (["--replace", r"\xff", "--escapes", "--hex", "00"], b"a\0b", b"a\xffb"),
        (["--replace", "X", "-i", "été"], "À l'ÉTÉ".encode(), "À l'X".encode()),
        (["--redact", "-e", "abc123", "-e", "123xyz"], b"abc123xyz", b"***"),
        (["--redact", "ab"], b"abab", b"******"),
        (["--redact=#", "aa"], b"baaaaab", b"b#b"),
        (["--redact=", "a"], b"bab", b"bb"),
        (["--redact", "-sf", "/dev/null"], b"text", b"text"),
    ],
)
def test_output(pawl, args, text, expected):
    assert output_of(pawl(*args, stdin=text)) == expected


def test_files_follow_each_other_and_no_match_spans_two(pawl, tmp_path):
    (tmp_path / "a").write_bytes(b"key k")
    (tmp_path / "b").write_bytes(b"ey key")
    result = pawl("--redact", "key", "a", "missing", "b")
    assert (result.returncode, result.stdout) == (2, b"*** key ***")


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (["--replace=X", ""], "empty pattern"),
        (["--replace=X", "--redact", "a"], "--redact"),
        (["--replace=X", "-c", "a"], "--count"),
        (["--replace", r"\y", "--escapes", "a"], r"'\y' at position 1"),
        (["--in-place", "a", "file"], "--in-place"),
        (["--redact", "--in-place", "a"], "--in-place"),
        (["--redact", "--in-place", "--decompress", "a", "file"], "--decompress"),
    ],
)
def test_refusals_name_the_cause(pawl, args, cause):
    assert cause in error_of(pawl(*args, stdin=b"a"))


@pytest.mark.parametrize("option", ["--replace=***", "--redact"])
def test_only_undecided_bytes_are_held_back(pawl_path, option):
    with conversation(pawl_path, option, "secret") as say:
        say(b"a", b"a")
        say(b" sec", b" ")
        say(b"ret", b"***")
        say(b" se", b" ")
        say(b"t se", b"set ")
        say(None, b"se")


def test_a_failed_write_is_an_error(pawl):
    with open("/dev/full", "wb") as full:
        result = pawl("--redact", "a", stdin=b"abc", stdout=full)
    assert result.returncode == 2
    assert b"No space left" in result.stderr


def test_output_appended_to_the_input_is_refused(pawl, tmp_path):
    (tmp_path / "text").write_bytes(b"abc")
    with open(tmp_path / "text", "ab") as same:
        assert pawl("--redact", "a", "text", stdout=same).returncode == 2
    assert (tmp_path / "text").read_bytes() == b"abc"


@pytest.mark.parametrize("seed", range(8 * ROUNDS))
def test_agrees_with_the_definitions(pawl, tmp_path, seed):
    rng = random.Random(seed)
    for _ in range(40):
        alphabet = rng.choice([b"ab", b"abc", b"a\n\xff"])
        text = random_string(rng, alphabet, 0, rng.choice([12, 400]))
        patterns = [random_string(rng, alphabet, 1, 7) for _ in range(rng.choice([1, 2, 5]))]
        replacement = random_string(rng, b"aX", 0, 3)
        redact = rng.random() < 0.5
        (tmp_path / "text").write_bytes(text)
        option = (b"--redact=" if redact else b"--replace=") + replacement
        args = [option, *each_with_e(patterns), rng.choice(["text", "-"])]
        result = pawl(*args, stdin=text, env=tiny_blocks(rng))
        expected = naive_rewrite(text, patterns, replacement, redact)
        assert rewritten_by(result, patterns, redact) == expected, (args, text)
