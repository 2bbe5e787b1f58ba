"""Runs the library's benchmark program and turns its cells into Markdown tables."""

import json
import os
import re
import statistics
import subprocess
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from prepare import ROOT

PROGRAM = ROOT / "build/bench/bench/pawl_bench"

Speeds = dict[str, float]
"""Units (bytes or calls) per nanosecond, by engine."""

Cells = dict[tuple[str, str], Speeds]
"""By row and column."""

# glibc picks its string functions by these flags.
AVX2_ONLY = {
    "PAWL_BACKEND": "avx2",
    "GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX512F,-AVX512VL,-AVX512BW,-AVX512DQ,-AVX512CD",
}


def names_like(cells: str, engines: str) -> list[str]:
    """Each TABLE/ROW/COLUMN/ENGINE whose two parts hold these regular expressions."""
    listed = subprocess.check_output([PROGRAM, "--benchmark_list_tests"], text=True).splitlines()
    parts = (name.rpartition("/") for name in listed)
    return [f"{c}/{e}" for c, _, e in parts if re.search(cells, c) and re.search(engines, e)]


def measure(names: str, output: Path, avx2: bool, repetitions: int) -> Cells:
    """Engines take turns in random order, so that a slow spell of the machine hits them all."""
    options = {
        "filter": names,
        "enable_random_interleaving": "true",
        "repetitions": str(repetitions),
        "min_time": "0.005",
        "out": str(output),
    }
    result = subprocess.run(
        [PROGRAM, *(f"--benchmark_{name}={value}" for name, value in options.items())],
        env=os.environ | (AVX2_ONLY if avx2 else {}),
        check=False,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
    )
    if result.returncode != 0:
        raise SystemExit(f"{PROGRAM.name} failed:\n{result.stderr}")
    return load(output)


def load(output: Path) -> Cells:
    """The median of each engine's repetitions."""
    samples: dict[str, list[float]] = defaultdict(list)
    runs = json.loads(output.read_text())["benchmarks"]
    for run in sorted(runs, key=lambda run: run["family_index"]):
        if run["run_type"] == "iteration":
            samples[run["run_name"]].append(run["units"] / run["real_time"])
    cells: Cells = defaultdict(dict)
    for name, speeds in samples.items():
        _, row, column, engine = name.split("/")
        cells[row, column][engine] = statistics.median(speeds)
    return cells


def peers(speeds: Speeds) -> Speeds:
    return {e: s for e, s in speeds.items() if not e.startswith("pawl") and e != "bare read"}


def lead(speeds: Speeds) -> float:
    return speeds["pawl"] / max(peers(speeds).values())


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"


def ratio(value: float) -> str:
    text = f"{value:.2f}×" if value < 10 else f"{value:.0f}×"
    return f"**{text}**" if round(value, 2) < 1 else text


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] + ["---:"] * (len(header) - 1), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def grid(cells: Cells, corner: str, show: Callable[[Speeds], str]) -> str:
    rows = dict.fromkeys(row for row, _ in cells)
    columns = list(dict.fromkeys(column for _, column in cells))
    return markdown([corner, *columns], ([r, *(show(cells[r, c]) for c in columns)] for r in rows))


def summary(ratios: Sequence[float]) -> str:
    return (
        f"Geometric mean {ratio(statistics.geometric_mean(ratios))}, "
        f"lowest cell {ratio(min(ratios))}."
    )


def leads(cells: Cells, corner: str, in_nanoseconds: bool = False) -> str:
    def show(speeds: Speeds) -> str:
        own = 1 / speeds["pawl"] if in_nanoseconds else speeds["pawl"]
        return f"{ratio(lead(speeds))} ({number(own)})"

    return f"{grid(cells, corner, show)}\n\n{summary([lead(s) for s in cells.values()])}"


def headline(cells: Cells, columns: Callable[[str], bool]) -> str:
    """The geometric mean of the leads in some columns, and the lowest of them."""
    ratios = [lead(speeds) for (_, column), speeds in cells.items() if columns(column)]
    return f"{ratio(statistics.geometric_mean(ratios))}, lowest {ratio(min(ratios))}"


def engines(cells: Cells) -> list[str]:
    return list(next(iter(cells.values())))


def by_engine(cells: Cells, statistic: Callable[[list[float]], float]) -> str:
    """One line per engine, and one column per row of the cells."""
    rows = list(dict.fromkeys(row for row, _ in cells))

    def figure(engine: str, row: str) -> str:
        return number(statistic([s[engine] for (r, _), s in cells.items() if r == row]))

    shown = [e for e in engines(cells) if not e.startswith("pawl ")]
    return markdown(["GB/s", *rows], ([e, *(figure(e, row) for row in rows)] for e in shown))


def hostile(cells: Cells) -> str:
    slowest = {engine: min(s[engine] for s in cells.values()) for engine in engines(cells)}
    steadiest = max(peers(slowest), key=lambda engine: slowest[engine])
    return (
        f"{leads(cells, 'Pattern bytes')}\n\nEach engine's slowest pattern length:\n\n"
        f"{by_engine(cells, min)}\n\npawl's slowest cell is {ratio(lead(slowest))} the slowest "
        f"cell of the steadiest peer, {steadiest}."
    )


def own_variants(cells: Cells) -> str:
    def line(name: str, engine: str, base: str) -> list[str]:
        ratios = [speeds[engine] / speeds[base] for speeds in cells.values()]
        return [name, f"{statistics.geometric_mean(ratios):.2f}×", f"{min(ratios):.2f}×"]

    return markdown(
        ["", "Geometric mean", "Lowest cell"],
        [
            line("ASCII folding, against exact `find_all`", "pawl folded", "pawl"),
            line("A loop of `rfind`, against a loop of `find`", "pawl rfind", "pawl find"),
            line("A loop of `rfind`, against `find_all`", "pawl rfind", "pawl"),
            line("`count`, against `find_all`", "pawl count", "pawl"),
        ],
    )


def plain(cells: Cells, unit: str, convert: Callable[[float], float]) -> str:
    """One line per cell, and one column per engine."""
    names = list(dict.fromkeys(e for speeds in cells.values() for e in speeds if e != "bare read"))
    return markdown(
        [unit, *names],
        (
            [f"{row}, {column}", *(number(convert(s[e])) if e in s else "" for e in names)]
            for (row, column), s in cells.items()
        ),
    )
