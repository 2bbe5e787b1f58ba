"""--offsets and the options that go with it."""

import json
import os
import random
import re
import subprocess

import pytest
from occurrences import (
    MIB,
    ROUNDS,
    conversation,
    each_with_e,
    error_of,
    memory_cap,
    naive_matches,
    output_of,
    random_string,
    tiny_blocks,
)


@pytest.mark.parametrize(
    ("args", "text", "expected"),
    [
        (["AABA"], b"AABAACAADAABAABA", b"0:AABA\n9:AABA\n12:AABA\n"),
        (["--no-overlap", "aa"], b"aaaaa", b"0:aa\n2:aa\n"),
        (["-c", "aa"], b"aaaaa", b"4\n"),
        (["-m2", "aa"], b"aaaaa", b"0:aa\n1:aa\n"),
        (["-cm2", "aa"], b"aaaaa", b"2\n"),
        (["-q", "aa"], b"aaaaa", b""),
        (["-l", "aa"], b"aaaaa", b"(standard input)\n"),
        (["-H", "b", "-"], b"ab", b"(standard input):1:b\n"),
        (["-e", "b", "-e", "abc", "-e", "a"], b"abc", b"0:abc\n0:a\n1:b\n"),
        (["-i", "ab"], b"aB Ab", b"0:aB\n3:Ab\n"),
        (["-i", "σοφός"], "ΣΟΦΌΣ".encode(), "0:ΣΟΦΌΣ\n".encode()),
        (["a\nb"], b"a\nb", b"0:a\\nb\n"),
        (["--escapes", r"\n\t\r\0\\\x1b"], b"\n\t\r\0\\\x1b", rb"0:\n\t\r\0\\\x1b" + b"\n"),
        (["--around=4", "k"], b"\xff\xc2\x9b\x7fk\xc3\xa9", b"4:\\xff\\xc2\\x9b\\x7fk\xc3\xa9\n"),
        (["--around=1K", "k"], b"akb", b"1:akb\n"),
        (["--around=1", "--hex", "6b"], b"aakbb", b"2:616b62\n"),
        (["--range=1:3", "aa"], b"aaaaa", b"1:aa\n2:aa\n"),
        (["--range=0x3:", "aa"], b"aaaaa", b"3:aa\n"),
        (["--range=:1", "aa"], b"aaaaa", b"0:aa\n"),
    ],
)
def test_records(pawl, args, text, expected):
    assert output_of(pawl("--offsets", *args, stdin=text)) == expected


@pytest.mark.parametrize("spelling", ["ffd8ff", "FF D8 FF", "0xffd8ff", "0xFF, 0xd8, 0xff"])
def test_hex_spellings(pawl, spelling):
    assert output_of(pawl("--hex", spelling, stdin=b"\0\xff\xd8\xff")) == b"1:ffd8ff\n"


def test_pattern_from_takes_every_byte(pawl, tmp_path):
    (tmp_path / "needle").write_bytes(b"\xff\xfe\0\r\n")
    result = pawl("--pattern-from", "needle", stdin=b"\xff\xfe\0\r\n\xff\xfe\0\r")
    assert output_of(result) == b"0:\\xff\\xfe\\0\\r\\n\n"


def test_status_and_unreadable_files(pawl, tmp_path):
    (tmp_path / "a").write_bytes(b"xy")
    assert output_of(pawl("--offsets", "z", "a"), status=1) == b""
    result = pawl("--offsets", "y", "missing", "a")
    assert (result.returncode, result.stdout) == (2, b"a:1:y\n")
    assert b"missing: No such file" in result.stderr


def test_a_tree_and_awkward_names(pawl, tmp_path):
    (tmp_path / "d").mkdir()
    (tmp_path / "d/a\nb").write_bytes(b"k")
    (tmp_path / "d/c").write_bytes(b"xk")
    assert output_of(pawl("--offsets", "-r", "k", "d")) == b"d/a\\nb:0:k\nd/c:1:k\n"
    assert output_of(pawl("--offsets", "-rZ", "k", "d")) == b"d/a\nb\x000:k\nd/c\x001:k\n"


def test_colour_marks_the_match_alone(pawl):
    args = ["--offsets", "--around=1", "-H", "k"]
    coloured = output_of(pawl("--color=always", *args, stdin=b"akb"))
    assert b"a\x1b[01;31m\x1b[Kk\x1b[m\x1b[Kb" in coloured
    assert re.sub(rb"\x1b\[[0-9;]*[mK]", b"", coloured) == output_of(pawl(*args, stdin=b"akb"))


def test_json_is_valid_for_every_byte(pawl, tmp_path):
    name = b'"\\\n\xff'
    data = bytes(range(256)) + "\u2028é".encode()
    (tmp_path / os.fsdecode(name)).write_bytes(data)
    output = output_of(pawl("--json", "--color=always", "--pattern-from", name, name))
    (line,) = output.decode().splitlines()
    assert json.loads(line) == {
        "path": '"\\\n\ufffd',
        "path_hex": name.hex(),
        "offset": 0,
        "length": len(data),
        "pattern": 0,
        "text": data.decode(errors="replace"),
        "text_hex": data.hex(),
    }


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (["--hex", "ffg0"], "'g' at position 3 is not a hex digit"),
        (["--hex", "ff d"], "odd number of digits starts at position 4"),
        (["--hex", "0x"], "no digits follow the 0x"),
        (["--hex", " "], "empty pattern"),
        ([""], "empty pattern"),
        (["--escapes", r"a\q"], r"'\q' at position 2"),
        (["--escapes", r"\x4"], "needs two hex digits"),
        (["--escapes", "a\\"], "ends in a backslash"),
        (["--range=5", "a"], "START:END"),
        (["--range=4X:", "a"], "'4X' is not a size"),
        (["--range=-1:", "a"], "'-1' is not a size"),
        (["--range=2K:1K", "a"], "ends before it starts"),
        (["--range=:16E", "a"], "'16E' is too large"),
        (["--around=2M", "a"], "limit is 1 MiB"),
        (["--range=1:", "--no-overlap", "a"], "--no-overlap"),
        (["--range=1:", "-m1", "a"], "--max-count"),
        (["--range=1:", "--decompress", "a"], "--decompress"),
        (["--range=1:", "--replace=b", "a"], "--replace"),
        (["-v", "a"], "--invert-match"),
        (["-o", "a"], "--only-matching"),
        (["-x", "a"], "--line-regexp"),
        (["-A1", "a"], "--after-context"),
        (["--hex", "--encoding=latin1", "61"], "--encoding"),
    ],
)
def test_refusals_name_the_cause(pawl, args, cause):
    assert cause in error_of(pawl("--offsets", *args, stdin=b"a"))


def test_records_come_while_the_pipe_is_open(pawl_path):
    with conversation(pawl_path, "--offsets", "-e", "key", "-e", "a long one") as say:
        say(b"key", b"0:key\n")
        say(b" ke", b"")
        say(b"y", b"4:key\n")


@pytest.mark.parametrize("args", [["-q"], ["-m1"], ["--range=1G:1073741825"]])
def test_an_endless_input_is_left_early(pawl, args):
    assert pawl("--hex", "00", *args, "/dev/zero").returncode == 0


@pytest.mark.parametrize("seed", range(12 * ROUNDS))
def test_agrees_with_a_naive_search(pawl, tmp_path, seed):
    rng = random.Random(seed)
    for _ in range(25):
        alphabet = rng.choice([b"a", b"ab", b"abAB", b"a\n\0\xff"])
        text = random_string(rng, alphabet, 0, rng.choice([20, 600, 6000]))
        patterns = [random_string(rng, alphabet, 1, 6) for _ in range(rng.choice([1, 1, 2, 5]))]
        if len(text) > 2000 and rng.random() < 0.3:
            patterns.append(text[50:1500])
        around = rng.choice([0, 0, 1, 9])
        args = ["--json", "--hex", f"--around={around}", f"-j{rng.choice([1, 3])}"]
        args += each_with_e(pattern.hex() for pattern in patterns)
        searched = text
        if rng.random() < 0.3:
            args.append("-i")
            searched, patterns = text.lower(), [pattern.lower() for pattern in patterns]
        extra = rng.choice(["", "", "--no-overlap", "-m", "--range"])
        matches = naive_matches(searched, patterns, overlap=extra != "--no-overlap")
        if extra == "-m":
            extra, matches = "-m7", matches[:7]
        if extra == "--range":
            start, end = sorted(rng.randint(0, len(text) + 3) for _ in range(2))
            extra = f"--range={start}:{end}"
            matches = [match for match in matches if start <= match[0] < end]
        (tmp_path / "text").write_bytes(text)
        path = rng.choice(["text", "text", "-"])
        args += [extra, path] if extra else [path]

        expected = []
        for offset, index, length in matches:
            end = offset + length
            record = {"path": "text" if path == "text" else "(standard input)", "offset": offset}
            record |= {"length": length, "pattern": index, "text": text[offset:end].hex()}
            if around:
                record["before"] = text[max(0, offset - around) : offset].hex()
                record["after"] = text[end : end + around].hex()
            expected.append(record)
        run = {"stdin": text, "env": tiny_blocks(rng)}
        status = 0 if matches else 1
        lines = output_of(pawl(*args, **run), status).splitlines()
        assert json.loads(b"[" + b",".join(lines) + b"]") == expected, (args, run)
        args.remove("--json")
        args.remove(f"--around={around}")
        assert int(output_of(pawl("-c", *args, **run), status)) == len(matches), (args, run)


@pytest.mark.parametrize("seed", range(3 * ROUNDS))
def test_ignoring_case_keeps_offsets_true_where_capitals_differ_in_size(pawl, tmp_path, seed):
    rng = random.Random(seed)
    for _ in range(25):
        alphabet = rng.choice(["iıIsſ", "ɐⱯıi.", "σςΣéÉ", "𐐨𐐀ı中"])
        text = random_string(rng, alphabet, 0, 500)
        letters = rng.choice([alphabet, "iS"])
        patterns = [random_string(rng, letters, 1, 4) for _ in range(rng.randint(1, 3))]
        (tmp_path / "text").write_bytes(text.encode())
        overlap = rng.random() < 0.5
        args = ["-i", "-j2", *each_with_e(patterns), "text"] + ([] if overlap else ["--no-overlap"])
        matches = naive_matches(text.upper(), [pattern.upper() for pattern in patterns], overlap)
        expected = [f"{len(text[:at].encode())}:{text[at : at + size]}" for at, _, size in matches]
        result = pawl("--offsets", *args, env=tiny_blocks(rng))
        assert result.stdout.decode().splitlines() == expected, (args, text)


def test_standard_input_counts_from_where_it_stands(pawl, tmp_path):
    (tmp_path / "text").write_bytes(b"k" * 10 + b"." * 9000 + b"k")
    for args in (["-j1"], ["-j2"], ["--range=8000:"]):
        with open(tmp_path / "text", "rb", buffering=0) as file:
            file.seek(10)
            result = pawl("--offsets", "k", *args, stdin=file, env={"PAWL_TEST_BLOCK_SIZE": "16"})
        assert output_of(result) == b"9000:k\n"


def test_range_seeks(pawl, tmp_path):
    with open(tmp_path / "sparse", "wb") as file:  # Reading all of it would outlast the timeout.
        file.seek((1 << 40) - 1)
        file.write(b"KEY")
    assert output_of(pawl("--offsets", "--range=1099511627775:1T", "KEY", "sparse")) == (
        b"1099511627775:KEY\n"
    )
    assert output_of(pawl("--offsets", "--range=1T:", "KEY", "sparse"), status=1) == b""
    assert output_of(pawl("--offsets", "--range=15E:", "KEY", "sparse"), status=1) == b""


def test_range_on_a_block_device(pawl, tmp_path):
    (tmp_path / "disk").write_bytes(bytes(MIB - 1) + b"KEY" + bytes(MIB - 2))
    attach = ["sh", "-c", "losetup --find --show --read-only disk"]
    loop = subprocess.run(attach, cwd=tmp_path, capture_output=True, text=True, check=False)
    if loop.returncode != 0:
        pytest.skip("cannot make a loop device here")
    device = loop.stdout.strip()
    try:
        for part, expected in [("512K:1M", b"1048575:KEY\n"), ("1M:", b""), ("9G:", b"")]:
            result = pawl("--offsets", f"--range={part}", "KEY", device)
            assert output_of(result, status=0 if expected else 1) == expected
    finally:
        subprocess.run(["losetup", "--detach", device], check=True)


@pytest.mark.heavy
def test_dense_output_from_threads_is_whole_and_flat(pawl, tmp_path):
    size = 24 * MIB
    (tmp_path / "text").write_bytes(b"k......." * (size // 8))
    result = pawl("--offsets", "-j2", "k", "text", preexec_fn=memory_cap(32 * MIB))
    assert output_of(result) == b"".join(b"%d:k\n" % offset for offset in range(0, size, 8))
