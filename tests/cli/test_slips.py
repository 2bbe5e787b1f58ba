"""Command lines as people half remember them."""

import pytest
from occurrences import error_of, output_of


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("--inplace", "--in-place"),
        ("--in_place", "--in-place"),
        ("--IgnoreCase", "--ignore-case"),
        ("--recusrive", "--recursive"),
        ("--replce=x", "--replace"),
        ("--line-numbers", "--line-number"),
        ("--decompression", "--decompress"),
        ("--jsno", "--json"),
    ],
)
def test_the_nearest_option_is_named(pawl, typed, meant):
    assert f"pawl: did you mean {meant}?\n" in error_of(pawl("key", typed, "file"))


@pytest.mark.parametrize("args", ["--zzz", "--qwertyuiop", "--replace", "--ex", "-e --inplace -@i"])
def test_nothing_far_fetched_is_suggested(pawl, args):
    assert "did you mean" not in error_of(pawl(*args.split()))


@pytest.mark.parametrize(
    "text", [r"\xde\xad", r"\xDE \xAD", r"\xdead", "0xde0xad", r"de\xad", "DE-AD"]
)
def test_hex_as_other_tools_write_it(pawl, text):
    assert output_of(pawl("--hex", text, stdin=b"a\xde\xad")) == b"1:dead\n"


@pytest.mark.parametrize("text", [r"\xd\xad", r"\xde\x", r"\de"])
def test_hex_that_could_mean_two_things(pawl, text):
    assert "bad hex" in error_of(pawl("--hex", text))
