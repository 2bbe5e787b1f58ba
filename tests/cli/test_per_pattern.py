"""--tally, --all-patterns, -n for occurrences, and -m for replacements."""

import gzip
import json
import random
import re

import pytest

BLOCKS = [{}, {"PAWL_TEST_BLOCK_SIZE": "5"}]


@pytest.mark.parametrize("env", BLOCKS)
def test_tally_sums_files_in_list_order(pawl, tmp_path, env):
    (tmp_path / "list").write_text("US\nnone\nus\naa\nC:\\x\n")
    (tmp_path / "one").write_text("us US aaa a")
    (tmp_path / "two").write_bytes("a Us C:\\x".encode("utf-16"))
    args = ["--tally", "-i", "-flist", "one", "two"]
    result = pawl(*args, env=env)
    assert (result.returncode, result.stdout) == (0, b"3\tUS\n0\tnone\n3\tus\n2\taa\n1\tC:\\x\n")
    assert b"1\taa\n" in pawl("--no-overlap", *args, env=env).stdout
    objects = [json.loads(line) for line in pawl("--json", *args, env=env).stdout.splitlines()]
    assert [each["count"] for each in objects] == [3, 0, 3, 2, 1]
    assert objects[1] == {"pattern": 1, "text": "none", "count": 0}


def test_tally_with_no_match_or_a_damaged_file(pawl, tmp_path):
    result = pawl("--tally", "a", stdin=b"b")
    assert (result.returncode, result.stdout) == (1, b"0\ta\n")
    (tmp_path / "good").write_text("aa")
    (tmp_path / "cut.gz").write_bytes(gzip.compress(b"a")[:-4])
    result = pawl("--tally", "--decompress", "a", "good", "cut.gz", "missing")
    assert (result.returncode, result.stdout) == (2, b"3\ta\n")


def test_tally_counts_each_spelling_once(pawl):
    result = pawl("--tally", "-e", "a\nb", "-e", "b", stdin=b"a\r\nb a\nb")
    assert result.stdout == b"2\ta\\nb\n2\tb\n"
    result = pawl("--tally", "--encoded", "hunter2", stdin=b"hunter2 aHVudGVyMg==")
    assert result.stdout == b"2\thunter2\n"


@pytest.mark.parametrize("env", BLOCKS)
@pytest.mark.parametrize("invert", [False, True])
def test_all_patterns_selects_lines(pawl, tmp_path, env, invert):
    rng = random.Random(1)
    lines = ["abc", *("".join(rng.choices("abcx", k=rng.randrange(150))) for _ in range(300))]
    (tmp_path / "f").write_text("\n".join(lines))
    words = ["ab", "bc", "ab", "abc"]
    args = ["--all-patterns", *["-v"] * invert, *(f"-e{word}" for word in words)]
    wanted = [line for line in lines if all(word in line for word in words) != invert]
    assert pawl(*args, "f", env=env).stdout.decode().splitlines() == wanted
    piped = pawl(*args, stdin="\n".join(lines).encode(), env=env)
    assert piped.stdout.decode().splitlines() == wanted


@pytest.mark.parametrize("env", BLOCKS)
def test_all_patterns_selects_files(pawl, tmp_path, env):
    for name, text in {"both": "ab\n\n\n\nBC", "overlap": "abc", "one": "ab ab"}.items():
        (tmp_path / name).write_text(text)
    args = ["--all-patterns", "--offsets", "-i", "-eab", "-ebc", "-eAB", "both", "one", "overlap"]
    assert pawl("-l", *args, env=env).stdout == b"both\noverlap\n"
    assert pawl("-L", *args, env=env).stdout == b"one\n"


@pytest.mark.parametrize("env", BLOCKS)
@pytest.mark.parametrize("start", [0, 1000])
def test_occurrences_have_line_numbers(pawl, tmp_path, env, start):
    text = b"\n" + bytes(random.Random(2).choices(b"ab\n", k=5000))
    (tmp_path / "f").write_bytes(text)
    places = [m.start() for m in re.finditer(b"(?=b\na|aab|bb)", text) if m.start() >= start]
    wanted = [(text.count(b"\n", 0, at) + 1, at) for at in places]
    args = ["-n", f"--range={start}:", "-eb\na", "-eaab", "-ebb", "f"]
    plain = pawl("--offsets", "-H", *args, env=env).stdout.splitlines()
    assert [tuple(map(int, line.split(b":")[1:3])) for line in plain] == wanted
    objects = map(json.loads, pawl("--json", *args, env=env).stdout.splitlines())
    assert [(each["line"], each["offset"]) for each in objects] == wanted


@pytest.mark.parametrize("count", [0, 1, 2, 9])
def test_max_count_limits_the_replacements_of_each_file(pawl, tmp_path, count):
    for name in "fg":
        (tmp_path / name).write_bytes(b"a a\na\n")
    wanted = b"a a\na\n".replace(b"a", b"b", count)
    args = [f"-m{count}", "--replace=b", "a", "f", "g"]
    result = pawl(*args)
    assert (result.returncode, result.stdout) == (0, 2 * wanted)
    assert pawl("--in-place", *args).returncode == 0
    assert (tmp_path / "f").read_bytes() == (tmp_path / "g").read_bytes() == wanted


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ("--redact -m1 a", "cannot be used with --redact"),
        ("--tally -c a", "--tally cannot be used with -c"),
        ("--tally -m1 a", "--tally counts whole files"),
        ("--tally -v a", "has no meaning with --tally"),
        ("--all-patterns --offsets a", "needs -l, -L or -q"),
        ("--all-patterns -x a", "cannot be used with -x"),
    ],
)
def test_refusals(pawl, args, message):
    result = pawl(*args.split())
    assert result.returncode == 2
    assert message in result.stderr.decode()
