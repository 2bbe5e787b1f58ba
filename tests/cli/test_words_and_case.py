"""-w and -i with --offsets and rewriting, and counts that do not visit each occurrence."""

import random

import pytest
from occurrences import MIB, ROUNDS, each_with_e, output_of, random_string, tiny_blocks


def is_word(character):
    return character.isalnum() or character == "_"


def occurrences(text, patterns, flags):
    """(start, end) in characters, by start and then by pattern."""
    fold = str.upper if "i" in flags else str
    return [
        (start, start + len(pattern))
        for start in range(len(text))
        for pattern in dict.fromkeys(map(fold, patterns))
        if fold(text[start : start + len(pattern)]) == pattern
        and not (
            "w" in flags
            and (is_word(text[:start][-1:]) or is_word(text[start + len(pattern) :][:1]))
        )
    ]


def leftmost_longest(spans):
    chosen = []
    for start, end in sorted(spans, key=lambda span: (span[0], -span[1])):
        if not chosen or start >= chosen[-1][1]:
            chosen.append((start, end))
    return chosen


def spliced(text, spans):
    result, done = "", 0
    for start, end in spans:
        if start >= done:
            result += text[done:start] + "#"
        done = max(done, end)
    return result + text[done:]


def cases(seed):
    rng = random.Random(seed)
    for _ in range(15):
        alphabet = rng.choice(["a ", "aA-_ ", "ıiIſs .", "ɐⱯ€ ", "𐐨𐐀中 -"])
        text = random_string(rng, alphabet, 0, rng.choice([10, 300]))
        patterns = [random_string(rng, alphabet, 1, 4) for _ in range(rng.choice([1, 2, 8]))]
        flags = rng.choice(["-w", "-wi", "-i"])
        yield rng, text, [flags, *each_with_e(patterns)], occurrences(text, patterns, flags)


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_offsets_and_counts_agree_with_a_naive_search(pawl, tmp_path, seed):
    for rng, text, args, all_spans in cases(seed):
        encoding = rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"])
        (tmp_path / "text").write_bytes(text.encode(encoding))
        extra = rng.choice(["-s", "--no-overlap", "--range"])
        spans = leftmost_longest(all_spans) if extra == "--no-overlap" else all_spans
        records = [(len(text[:start].encode(encoding)), text[start:end]) for start, end in spans]
        if extra == "--range":
            low, high = sorted(rng.randint(0, 2 * len(text)) for _ in range(2))
            extra = f"--range={low}:{high}"
            records = [record for record in records if low <= record[0] < high]
        command = ["--offsets", rng.choice(["-j1", "-j3"]), extra, *args, "text"]
        env = tiny_blocks(rng)
        printed = pawl(*command, env=env).stdout.decode().splitlines()
        assert printed == [f"{offset}:{match}" for offset, match in records], (command, text, env)
        assert int(pawl("-c", *command, env=env).stdout) == len(records), (command, text, env)


@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_replacing_agrees_with_a_naive_search(pawl, seed):
    for rng, text, args, spans in cases(seed):
        result = pawl("--replace=#", *args, stdin=text.encode(), env=tiny_blocks(rng))
        assert output_of(result).decode() == spliced(text, leftmost_longest(spans)), (args, text)


@pytest.mark.parametrize(
    ("args", "text", "expected"),
    [
        (["--replace=dog", "-w", "cat"], "cat category cat", "dog category dog"),
        (["--redact", "-wi", "münchen"], "MÜNCHEN Münchener", "*** Münchener"),
        (["--offsets", "-w", "-e", "new", "-e", "new york"], "new yorker", "0:new\n"),
        (["--offsets", "-w", "a"], "éa a", "4:a\n"),
        (["--hex", "-w", "61"], "éa ba", "2:61\n"),
        (["--offsets", "-i", "--escapes", r"x\xc3"], "Xé", "0:X\\xc3\n"),
    ],
)
def test_examples(pawl, args, text, expected):
    assert output_of(pawl(*args, stdin=text.encode())).decode() == expected


def test_the_c_locale_has_only_the_letters_of_ascii(pawl):
    result = pawl(
        "--offsets", "-wi", "-e", "a", "-e", "É", stdin="éA".encode(), env={"LC_ALL": "C"}
    )
    assert output_of(result) == b"2:A\n"


@pytest.mark.parametrize(
    ("flags", "letter", "source"),
    [("-c", "a", "text"), ("-c", "a", "-"), ("-ci", "ж", "text"), ("-cw", "-", "text")],
)
def test_billions_of_nested_occurrences_are_counted(pawl, tmp_path, flags, letter, source):
    """To visit each of them would outlast the timeout."""
    size, longest = 8 * MIB, 1500
    text = (letter * size).encode()
    (tmp_path / "text").write_bytes(text)
    (tmp_path / "list").write_text("\n".join(letter * n for n in range(1, longest + 1)))
    result = pawl("--offsets", flags, "-f", "list", source, stdin=text if source == "-" else b"")
    assert int(output_of(result)) == sum(size - n + 1 for n in range(1, longest + 1))
