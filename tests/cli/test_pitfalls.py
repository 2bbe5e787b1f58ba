"""Inputs that other search commands have got wrong."""

import json
import subprocess

import pytest
from occurrences import MIB, memory_cap, output_of


@pytest.mark.heavy
def test_memory_does_not_follow_line_length(pawl):
    producer = "dd if=/dev/zero bs=1M count=5120 status=none; printf KEY"
    with subprocess.Popen(["sh", "-c", producer], stdout=subprocess.PIPE) as source:
        capped = {"preexec_fn": memory_cap(32 * MIB), "timeout": 300}
        result = pawl("--offsets", "KEY", stdin=source.stdout, **capped)
    assert output_of(result) == b"5368709120:KEY\n"


@pytest.mark.heavy
def test_replace_in_one_giant_line(pawl, tmp_path):
    (tmp_path / "corpus").write_bytes(b"some <unk> words " * 4_000_000)
    result = pawl("--replace", "X", "<unk>", "corpus", preexec_fn=memory_cap(32 * MIB))
    assert output_of(result) == b"some X words " * 4_000_000


def test_the_longer_pattern_wins(pawl):
    assert output_of(pawl("-o", "-e", "ab", "-e", "abc", stdin=b"abc")) == b"abc\n"


def test_newline_byte_inside_a_match(pawl):
    result = pawl("--hex", "070a00", stdin=bytes.fromhex("01 00 07 0a 00 05 0a"))
    assert output_of(result) == b"2:070a00\n"


def test_offsets_count_the_byte_order_mark(pawl):
    assert output_of(pawl("--offsets", "Ж", stdin=b"\xff\xfe\x16\x04")).decode() == "2:Ж\n"


def test_which_pattern_matched(pawl):
    record = json.loads(output_of(pawl("--json", "-e", "foo", "-e", "bar", stdin=b"bar")))
    assert (record["pattern"], record["offset"]) == (1, 0)


def test_excerpt_of_a_long_line(pawl):
    result = pawl("--offsets", "--around", "2", "KEY", stdin=b"aaaaKEYbbbb")
    assert output_of(result) == b"4:aaKEYbb\n"


@pytest.mark.heavy
def test_huge_pattern_list(pawl, tmp_path):
    (tmp_path / "numbers").write_bytes(b"".join(b"%d\n" % n for n in range(1, 1_000_001)))
    result = pawl("-j2", "-c", "-f", "numbers", "numbers", preexec_fn=memory_cap(128 * MIB))
    assert output_of(result) == b"1000000\n"


def test_pattern_list_saved_on_windows(pawl, tmp_path):
    (tmp_path / "list").write_bytes(b"\xef\xbb\xbfone\r\ntwo\r\n")
    assert output_of(pawl("-f", "list", stdin=b"one\ntwo\nthree\n")) == b"one\ntwo\n"


def test_looking_for_the_cr_itself(pawl):
    assert output_of(pawl("-e", "\r", stdin=b"one\r\ntwo\r\n")) == b"one\r\ntwo\r\n"
