"""Times searches of a column beside Polars and pyarrow: python bench/python_columns.py ENGLISH

Each line of the file is a row. All run on one thread, from a column to a column, and must give the
same answer. The peers take their patterns in each call, so pawl's time includes compiling them.
"""

import argparse
import os
import random
import re
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

os.environ["POLARS_MAX_THREADS"] = "1"

import pawl
import polars
import pyarrow
import pyarrow.compute

COLUMNS = ("pawl, Polars column", "Polars", "pawl, pyarrow column", "pyarrow", "pawl, list")
SAMPLES = 3

Call = Callable[[], Any]


def contains(words: list[str], column: Any) -> Any:
    return pawl.PatternSet(words).contains_each(column)


def replace(pairs: dict[str, str], column: Any) -> Any:
    return pawl.PatternSet(pairs).replace_each(column, pairs)


def rows(lines: list[str]) -> Iterator[tuple[str, list[list[Call]]]]:
    """For each of COLUMNS, its ways to do the work."""
    series, array = polars.Series(lines), pyarrow.array(lines)

    def beside(
        ours: Callable[[Any], Any], polars: list[Call], arrow: list[Call]
    ) -> list[list[Call]]:
        return [
            [partial(ours, series)],
            polars,
            [partial(ours, array)],
            arrow,
            [partial(ours, lines)],
        ]

    vocabulary = sorted(set(re.findall(r"[a-z]{5,}", " ".join(lines))))
    for size in (1, 8, 1000):
        words = random.Random(1).sample(vocabulary, min(size, len(vocabulary)))
        name = "1 word" if size == 1 else f"{len(words):,} words"
        regex = "|".join(words)
        in_polars: list[Call] = [
            partial(series.str.contains_any, words),
            partial(series.str.contains, regex, literal=size == 1),
        ]
        in_arrow: list[Call] = [partial(pyarrow.compute.match_substring_regex, array, regex)]
        if size == 1:
            in_arrow.append(partial(pyarrow.compute.match_substring, array, regex))
        yield f"Contains, {name}", beside(partial(contains, words), in_polars, in_arrow)

        # Of the words at one place Polars takes the first listed, so the longest must come first.
        pairs = {word: word.upper() for word in sorted(words, key=len, reverse=True)}
        in_polars = [partial(series.str.replace_many, pairs, leftmost=True)]
        in_arrow = []
        if size == 1:
            in_polars.append(partial(series.str.replace_all, regex, regex.upper(), literal=True))
            in_arrow.append(partial(pyarrow.compute.replace_substring, array, regex, regex.upper()))
        yield f"Replace, {name}", beside(partial(replace, pairs), in_polars, in_arrow)


def cell(name: str, calls: list[Call], expected: polars.Series) -> str:
    if not calls:
        return "-"
    if not all(polars.Series(call()).equals(expected) for call in calls):
        raise SystemExit(f"{name}: the answers differ")
    return f"{min(min(timeit.repeat(call, number=1, repeat=SAMPLES)) for call in calls) * 1e3:,.1f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="a file of English text")
    lines = list(filter(None, parser.parse_args().text.read_text("utf-8", "ignore").split("\n")))
    pyarrow.set_cpu_count(1)

    peers = ", ".join(f"{name} {version(name)}" for name in ("polars", "pyarrow"))
    print(f"Milliseconds for {len(lines):,} lines, on one thread; {peers}. A dash: no such call.\n")
    print(f"| Work | {' | '.join(COLUMNS)} |\n| --- |{' ---: |' * len(COLUMNS)}")
    for name, ways in rows(lines):
        expected = ways[0][0]()
        print(
            f"| {name} | {' | '.join(cell(name, calls, expected) for calls in ways)} |", flush=True
        )


if __name__ == "__main__":
    main()
