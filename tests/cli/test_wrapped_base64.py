"""--encoded on base64 whose lines break at any column."""

import base64
import gzip
import json
import random
import re

import pytest

TINY = {"PAWL_TEST_BLOCK_SIZE": "7"}
BREAKS = [b"\n", b"\r\n", b"\n    ", b"\r\n\t", b" \n \t"]
SECRETS = [b"correct horse battery staple", b"horse", b"0123456789" * 12]
ARGS = ["--encoded", *(arg for secret in SECRETS for arg in (b"-e", secret))]


@pytest.mark.parametrize("line_end", BREAKS)
@pytest.mark.parametrize("env", [{}, TINY])
def test_base64_is_masked_wherever_lines_break(pawl, line_end, env):
    # The shorter secret starts the longer, and must not leave the rest of that showing.
    secret = b"correct horse battery staple"
    args = ["--redact", "--encoded", "-e", secret, "-e", secret[:7]]
    for before in (b"user:", b"token=", b"secret:"):
        code = base64.b64encode(before + secret + b" and more")
        head, tail = pawl(*args, stdin=code).stdout.split(b"***")
        cuts = range(len(head) + 1, len(code) - len(tail))
        text = b" ".join(code[:cut] + line_end + code[cut:] for cut in cuts)
        masked = pawl(*args, stdin=text, env=env).stdout
        assert masked == b" ".join([head + b"***" + tail] * len(cuts))
    plain = b"corr" + line_end + b"ect"
    assert pawl(*args, stdin=plain).stdout == plain


def test_wrapped_base64_is_seen_in_a_compressed_file(pawl, tmp_path):
    (tmp_path / "f.gz").write_bytes(gzip.compress(b"aHVud\nGVyMg=="))
    result = pawl("--redact", "--encoded", "hunter2", "f.gz")
    assert (result.returncode, result.stdout) == (2, b"")


def cores(secret):
    """The characters of base64 that the secret alone decides, at each alignment."""
    for lead in range(3):
        code = base64.b64encode(bytes(lead) + secret)
        yield code[(0, 2, 3)[lead] : (lead + len(secret)) * 4 // 3]


def naive(text):
    found = set()
    for index, secret in enumerate(SECRETS):
        wrapped = [
            rb"[ \t\r\n]*".join(re.escape(bytes([c])) for c in core) for core in cores(secret)
        ]
        for form in [secret, *wrapped]:
            found |= {(m.start(), len(m[1]), index) for m in re.finditer(b"(?=(%b))" % form, text)}
    return sorted(found)


def document(seed):
    rng = random.Random(seed)
    parts = []
    for width in [76, 64, 1000, *range(1, 30)]:
        secret = rng.choice(SECRETS)
        lead = b"" if width > 60 else rng.randbytes(rng.randrange(9))
        code = base64.b64encode(lead + secret + rng.randbytes(3))
        line_end = b"\n" if width > 60 else rng.choice(BREAKS)
        parts += [line_end.join(code[i : i + width] for i in range(0, len(code), width)), secret]
    return b": ".join(parts)


def records(result):
    assert result.stderr == b""
    rows = map(json.loads, result.stdout.splitlines())
    return [(row["offset"], row["length"], row["pattern"]) for row in rows]


@pytest.mark.parametrize("env", [{}, TINY, {"PAWL_TEST_BLOCK_SIZE": "1"}])
@pytest.mark.parametrize("seed", range(3))
def test_every_search_for_occurrences_finds_it(pawl, tmp_path, seed, env):
    text = document(seed)
    (tmp_path / "f").write_bytes(text)
    expected = naive(text)

    def run(*args):
        return pawl(*ARGS, *args, "f", env=env)

    found = records(run("--json"))
    assert sorted(found) == expected
    assert [offset for offset, _, _ in found] == [offset for offset, _, _ in expected]
    assert records(pawl(*ARGS, "--json", stdin=text, env=env)) == found
    assert records(run("--json", "-m9")) == found[:9]
    assert int(run("--offsets", "-c").stdout) == len(expected)
    halves = ("0:2000", "2000:")
    assert [one for half in halves for one in records(run("--json", "--range", half))] == found
    tally = [json.loads(line)["count"] for line in run("--tally", "--json").stdout.splitlines()]
    assert tally == [sum(one[2] == index for one in expected) for index in range(3)]

    apart = []
    for one in sorted(expected, key=lambda one: (one[0], -one[1])):
        if not apart or one[0] >= apart[-1][0] + apart[-1][1]:
            apart.append(one)
    assert records(run("--json", "--no-overlap")) == apart


def test_it_selects_files(pawl, tmp_path):
    (tmp_path / "both").write_text("key: |\n  aHVud\n  GVyMg==\nadmin\n")
    (tmp_path / "one").write_text("key: |\n  aHVud\n  GVyMg==\n")
    (tmp_path / "none").write_text("hun\n  ter2\n")
    args = ["--offsets", "--encoded", "-l", "-e", "hunter2", "both", "one", "none"]
    assert pawl(*args).stdout == b"both\none\n"
    assert pawl(*args, "--all-patterns", "-e", "admin").stdout == b"both\n"


def test_offsets_in_utf16_are_the_files_own(pawl):
    text = "k:\r\n  aHVud\r\n  GVyMg==".encode("utf-16")
    assert records(pawl("--json", "--encoded", "hunter2", stdin=text)) == [(14, 26, 0)]


def test_skip_adds_to_the_white_space(pawl):
    result = pawl("--redact", "--encoded", "--skip=>", "hunter2", stdin=b"> aHVud\n> GVyMg==")
    assert result.stdout == b"> ***g=="
