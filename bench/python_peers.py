"""Times pawl's Python package beside its peers: python bench/python_peers.py ENGLISH RUSSIAN

All in a row do the same work and must give the same answer. Patterns are compiled beforehand.
A library with several ways to do the work is timed in each, and shown at its best.
"""

import argparse
import random
import re
import timeit
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

import ahocorasick_rs as ac
import pawl
import stringzilla as sz

LIBRARIES = ("pawl", "bytes, str", "stringzilla", "ahocorasick-rs")
TEXT_SIZE = 1 << 20
SAMPLE_SECONDS = 0.01
SAMPLES = 3

Call = Callable[[], Any]


@dataclass
class Row:
    """For each of LIBRARIES, its ways to do the work. `normalize` is not timed."""

    name: str
    ways: tuple[list[Call], list[Call], list[Call], list[Call]]
    normalize: Callable[[str, Any], object]


def automaton_calls(patterns: list[Any], text: str | bytes, overlap: bool) -> list[Call]:
    make: Any = ac.AhoCorasick if isinstance(text, str) else ac.BytesAhoCorasick
    kind = ac.MatchKind.Standard if overlap else ac.MatchKind.LeftmostLongest
    automata = (make(patterns, kind, implementation=i) for i in (None, ac.Implementation.DFA))
    return [partial(automaton.find_matches_as_indexes, text, overlap) for automaton in automata]


def find_row(name: str, text: Any, needle: Any) -> Row:
    """The needle occurs once at most, so to list its occurrences is to find the first."""

    def offset(library: str, answer: Any) -> object:
        if library == "ahocorasick-rs":
            return answer[0][1] if answer else -1
        return answer

    ours: list[Call] = [partial(pawl.find, text, needle), partial(pawl.Pattern(needle).find, text)]
    zilla: list[Call] = [partial(sz.find, text, needle), partial(sz.Str(text).find, needle)]
    if isinstance(text, str) and not text.isascii():
        zilla = []  # It gives offsets in bytes.
    automata = automaton_calls([needle], text, overlap=False)
    return Row(name, (ours, [partial(text.find, needle)], zilla, automata), offset)


def count_row(text: bytes, needle: bytes) -> Row:
    ours: list[Call] = [partial(pawl.Pattern(needle).count, text, overlap=False)]
    zilla: list[Call] = [partial(sz.count, text, needle), partial(sz.Str(text).count, needle)]
    return Row(
        f"Count `{needle.decode()}` in 1 MiB",
        (ours, [partial(text.count, needle)], zilla, []),
        lambda _, answer: answer,
    )


def wide_count_row(text: str, word: str) -> Row:
    ours: list[Call] = [partial(pawl.count, text, word, overlap=False)]
    return Row(
        f"Count `{word}` in a Cyrillic `str` of 1 Mi characters",
        (ours, [partial(text.count, word)], [partial(sz.count, text, word)], []),
        lambda _, answer: answer,
    )


def set_row(name: str, text: Any, words: list[Any], overlap: bool) -> Row:
    def spans(library: str, answer: Any) -> object:
        if library == "pawl":
            return sorted((index, start, start + length) for start, length, index in answer)
        return sorted(answer)

    ours: list[Call] = [partial(pawl.PatternSet(words).find_all, text, overlap=overlap)]
    return Row(name, (ours, [], [], automaton_calls(words, text, overlap)), spans)


def rows(english: bytes, russian: str) -> Iterator[Row]:
    english = english.decode("ascii", "ignore").encode()
    body = (english * (TEXT_SIZE // len(english) + 1))[:TEXT_SIZE]
    needle = b"the other pawl"
    text = body.replace(needle, needle.upper()) + needle
    wide = "\N{LEFT DOUBLE QUOTATION MARK}" + text.decode()
    yield find_row("Find at the end of 64 bytes", text[-64:], needle)
    yield find_row("Find at the end of 4 KiB", text[-4096:], needle)
    yield find_row("Find at the end of 1 MiB", text, needle)
    yield find_row("The same, ASCII `str`", text.decode(), needle.decode())
    yield find_row("The same, non-ASCII `str`", wide, needle.decode())
    yield count_row(text, b"the")
    yield count_row(text, b"something")
    russian = (russian * (TEXT_SIZE // len(russian) + 1))[:TEXT_SIZE]
    yield wide_count_row(russian, "что")
    yield wide_count_row(russian, "человек")

    vocabulary = sorted(set(re.findall(rb"[a-z]{5,}", text)))
    for size in (10, 1000):
        words = random.Random(1).sample(vocabulary, min(size, len(vocabulary)))
        yield set_row(f"List {len(words)} words in 1 MiB, overlapping", text, words, True)
        yield set_row("The same, leftmost-longest", text, words, False)
        yield set_row("The same, non-ASCII `str`", wide, [w.decode() for w in words], False)


def check(row: Row) -> None:
    expected = row.normalize("pawl", row.ways[0][0]())
    for library, calls in zip(LIBRARIES, row.ways, strict=True):
        if any(row.normalize(library, call()) != expected for call in calls):
            raise SystemExit(f"{row.name}: {library} gives another answer than pawl")


def seconds(call: Call) -> float:
    timer, number = timeit.Timer(call), 1
    while timer.timeit(number) < SAMPLE_SECONDS:
        number *= 2
    return min(timer.repeat(SAMPLES, number)) / number


def cell(calls: list[Call]) -> str:
    if not calls:
        return "-"
    microseconds = min(map(seconds, calls)) * 1e6
    return f"{microseconds:,.0f}" if microseconds >= 100 else f"{microseconds:.3g}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="a file of English text")
    parser.add_argument("russian", type=Path, help="a file of Russian text, in UTF-8")
    arguments = parser.parse_args()
    english = arguments.text.read_bytes()
    if not re.search(rb"[a-z]{5}", english):
        parser.error("the file holds no English words")

    peers = ", ".join(f"{name} {version(name)}" for name in LIBRARIES[2:])
    print(f"Microseconds a call; pawl on {pawl.backend()}, {peers}. A dash: no such call.\n")
    print(f"| Work | {' | '.join(LIBRARIES)} |\n| --- |{' ---: |' * len(LIBRARIES)}")
    for row in rows(english, arguments.russian.read_text("utf-8", "ignore")):
        check(row)
        print(f"| {row.name} | {' | '.join(map(cell, row.ways))} |", flush=True)


if __name__ == "__main__":
    main()
