"""Times whole jobs beside the usual tools for them: python bench/python_jobs.py TEXT_FOLDER

Each runs on one thread, from a list of patterns to the result, so compiling counts.
"""

import argparse
import os
import random
import re
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

os.environ["POLARS_MAX_THREADS"] = "1"

import ahocorasick_rs as ac
import flashtext2
import numpy
import pawl
import polars
from library_tables import markdown, number, ratio
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

ROWS = 200_000
TERMS = 20_000
TOKENS = 20_000_000
SEQUENCES = 100_000
SEQUENCE_TOKENS = 13

Tokens = NDArray[Any]


@dataclass
class Job:
    name: str
    ours: Callable[[], Any]
    peers: dict[str, Callable[[], Any]]


def label_with_pawl(labels: dict[str, str], rows: Any) -> Any:
    return pawl.PatternSet(labels, ignore_case="unicode", whole_words=True).extract_each(rows)


def label_with_flashtext(labels: dict[str, str], rows: list[str]) -> list[list[str]]:
    processor = flashtext2.KeywordProcessor(case_sensitive=False)
    processor.add_keywords_with_clean_word_from_iter(labels.items())
    return list(map(processor.extract_keywords, rows))


def label_with_automaton(labels: dict[str, str], rows: list[str]) -> list[list[str]]:
    """Testing the ends afterwards loses no match, as each term is one word."""
    names = list(labels.values())
    find = ac.AhoCorasick(list(labels), ac.MatchKind.LeftmostLongest).find_matches_as_indexes
    return [
        [
            names[i]
            for i, start, end in find(row)
            if not (row[start - 1].isalpha() or row[end].isalpha())
        ]
        for row in (f" {row.lower()} " for row in rows)
    ]


def label_with_polars(labels: dict[str, str], rows: polars.Series) -> polars.Series:
    """Polars knows no word boundaries, so each term takes the spaces around it along."""
    padded = {f" {term} ": label for term, label in labels.items()}
    text = " " + rows.str.to_lowercase().str.replace_all(",", " ", literal=True) + " "
    found = text.str.extract_many(list(padded), overlapping=True)
    return found.list.eval(polars.element().replace_strict(padded))


def labelling(english: str) -> Iterator[Job]:
    """The rows have only letters, spaces and commas, on which all tools' rules for words agree."""
    words = re.findall("[A-Za-z]+,?", english[: ROWS * 120])
    rows = [" ".join(words[at : at + 12]) for at in range(0, 12 * ROWS, 12)]
    vocabulary = sorted(set(re.findall("[a-z]{4,}", " ".join(rows).lower())))
    labels = {term: term.title() for term in random.Random(1).sample(vocabulary, TERMS)}
    column = polars.Series(rows)
    name = f"Label {ROWS:,} rows with {TERMS:,} whole words"
    yield Job(
        f"{name}, from a list",
        partial(label_with_pawl, labels, rows),
        {
            "flashtext2": partial(label_with_flashtext, labels, rows),
            "ahocorasick-rs": partial(label_with_automaton, labels, rows),
            "Polars": lambda: label_with_polars(labels, polars.Series(rows)).to_list(),
        },
    )
    yield Job(
        "The same from a Polars column",
        partial(label_with_pawl, labels, column),
        {"Polars": partial(label_with_polars, labels, column)},
    )


def fold_with_polars(column: polars.Series) -> polars.Series:
    lower = column.str.normalize("NFKD").str.to_lowercase().str.replace_all(r"\p{Mn}", "")
    return lower.str.replace_all("đ", "d", literal=True).str.replace_all(r"\s\s+", " ")


def contains_folded(keywords: list[str], column: polars.Series) -> Any:
    return pawl.PatternSet(
        keywords, ignore_case="unicode", normalize="NFKC", ignore_accents=True, any_space=True
    ).contains_each(column)


def folding(language: str, text: str) -> Job:
    rows = text.splitlines()
    column = polars.Series(rows * (ROWS // len(rows) + 1))[:ROWS]
    phrases = sorted(set(re.findall(r"[^\W\d]{3,} [^\W\d]{3,}", text)))
    keywords = random.Random(1).sample(phrases, 1000)
    folded = fold_with_polars(polars.Series(keywords)).to_list()
    return Job(
        f"Find 1,000 phrases in {language} rows, ignoring accents",
        partial(contains_folded, keywords, column),
        {"Polars": lambda: fold_with_polars(column).str.contains_any(folded)},
    )


def find_with_pawl(sequences: Tokens, tokens: Tokens) -> list[int]:
    found = pawl.PatternSet(sequences, dtype=tokens.dtype.name).find_all(tokens)
    return [match.offset for match in found]


def window_hashes(tokens: Tokens) -> Tokens:
    """Of each 13 tokens along the last axis, from those of 2, 4 and 8."""
    one = tokens.astype(numpy.uint32)
    two = one[..., :-1] * numpy.uint32(0x9E3779B1) + one[..., 1:]
    four = two[..., :-2] * numpy.uint32(0x85EBCA6B) + two[..., 2:]
    eight = four[..., :-4] * numpy.uint32(0xC2B2AE35) + four[..., 4:]
    twelve = eight[..., :-5] * numpy.uint32(0x27D4EB2F) + four[..., 8:-1]
    hashes: Tokens = (twelve + one[..., 12:]) * numpy.uint32(0x165667B1)
    return hashes


def find_with_numpy(sequences: Tokens, tokens: Tokens) -> list[int]:
    """A rolling hash, in blocks that fit the cache. Two tables filter it before any comparison."""
    block, shift, mask = 1 << 16, 10, (1 << 22) - 1
    wanted = window_hashes(sequences)[:, 0]
    by_high, by_low = numpy.zeros((2, mask + 1), bool)
    by_high[wanted >> shift] = by_low[wanted & mask] = True
    exact = {sequence.tobytes() for sequence in sequences}
    found: list[int] = []
    for start in range(0, len(tokens) - SEQUENCE_TOKENS + 1, block):
        hashes = window_hashes(tokens[start : start + block + SEQUENCE_TOKENS - 1])
        places = numpy.flatnonzero(by_high.take(hashes >> shift))
        places = places[by_low.take(hashes[places] & mask)] + start
        found += (
            at for at in places.tolist() if tokens[at : at + SEQUENCE_TOKENS].tobytes() in exact
        )
    return found


def find_with_automaton(sequences: Tokens, tokens: Tokens) -> list[int]:
    automaton = ac.BytesAhoCorasick([sequence.tobytes() for sequence in sequences])
    found = automaton.find_matches_as_indexes(tokens.tobytes(), overlapping=True)
    return [start // tokens.itemsize for _, start, _ in found if start % tokens.itemsize == 0]


def token_ids(dtype: str, vocabulary: int) -> Job:
    """The ids follow Zipf's law. One sequence in a hundred is taken from the text."""
    generator = numpy.random.default_rng(vocabulary)

    def draw(*shape: int) -> Tokens:
        ids: Tokens = (vocabulary ** generator.random(shape, numpy.float32)).astype(dtype)
        return ids

    tokens, sequences = draw(TOKENS), draw(SEQUENCES, SEQUENCE_TOKENS)
    windows = sliding_window_view(tokens, SEQUENCE_TOKENS)
    sequences[::100] = windows[generator.choice(len(windows), SEQUENCES // 100, replace=False)]
    return Job(
        f"Find {SEQUENCES:,} sequences of {SEQUENCE_TOKENS} in {TOKENS:,} `{dtype}` token ids",
        partial(find_with_pawl, sequences, tokens),
        {
            "NumPy": partial(find_with_numpy, sequences, tokens),
            "ahocorasick-rs": partial(find_with_automaton, sequences, tokens),
        },
    )


def jobs(texts: Path) -> Iterator[Job]:
    yield from labelling((texts / "English").read_text("ascii", "ignore"))
    for language in ("French", "Vietnamese"):
        yield folding(language, (texts / language).read_text("utf-8"))
    yield token_ids("uint16", 50_000)
    yield token_ids("uint32", 200_000)


def measure(call: Callable[[], Any]) -> tuple[object, float]:
    """The answer, and the best of up to three times."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 1:
        start = time.process_time()
        answer = call()
        times.append(time.process_time() - start)
    return answer.to_list() if isinstance(answer, polars.Series) else answer, min(times)


def line(job: Job) -> list[str]:
    expected, own = measure(job.ours)
    times = {}
    for peer, call in job.peers.items():
        answer, times[peer] = measure(call)
        if answer != expected:
            raise SystemExit(f"{job.name}: {peer} gives another answer than pawl")
    best = min(times, key=times.__getitem__)
    return [job.name, f"{ratio(times[best] / own)} ({number(own * 1e3)})", best]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("texts", type=Path, help="the folder of texts that prepare.py makes")
    print(markdown(["Job", "Lead (ms)", "Best peer"], map(line, jobs(parser.parse_args().texts))))
    peers = ", ".join(
        f"{p} {version(p)}" for p in ("flashtext2", "ahocorasick-rs", "polars", "numpy")
    )
    print(f"\nPeers: {peers}.")


if __name__ == "__main__":
    main()
