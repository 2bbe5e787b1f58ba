"""Runs the library's benchmark program and turns its cells into Markdown tables."""

import json
import os
import statistics
import subprocess
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from prepare import PEERS, ROOT

PROGRAM = ROOT / "build/bench/bench/pawl_bench"

# glibc picks its string functions by these flags.
AVX2_ONLY = {
    "PAWL_BACKEND": "avx2",
    "GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX512F,-AVX512VL,-AVX512BW,-AVX512DQ,-AVX512CD",
}

Key = tuple[str, str]
"""A cell's row and column."""


@dataclass
class Cell:
    count: int
    checksum: int
    speeds: dict[str, float]
    """Units (bytes or calls) per nanosecond, by engine."""

    def best_peer(self) -> str:
        peers = (e for e in self.speeds if not e.startswith("pawl") and e != "bare read")
        return max(peers, key=self.speeds.__getitem__)

    def lead(self) -> float:
        return self.speeds["pawl"] / self.speeds[self.best_peer()]


Cells = dict[Key, Cell]

Runs = list[Cells]
"""A table on the best back end, and then on AVX2 if that is another."""


def results(table: str, avx2: bool) -> Path:
    return PEERS / f"{table}{'_avx2' if avx2 else ''}.jsonl"


def measure(table: str, avx2: bool, milliseconds: int, peers: str = ".") -> Cells:
    """Also keeps the results, for load. The program says why if it fails."""
    command = [str(PROGRAM), "--json", "--ms", str(milliseconds), "--peers", peers, f"^{table}/"]
    environment = os.environ | (AVX2_ONLY if avx2 else {})
    result = subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=False)
    if result.returncode != 0:
        raise SystemExit(f"{PROGRAM.name} failed on {table}")
    results(table, avx2).write_bytes(result.stdout)
    return load(table, avx2)


def load(table: str, avx2: bool) -> Cells:
    """The latest results. A peer that was not run again for AVX2 keeps its first figure."""
    if not results(table, avx2).exists():
        raise SystemExit(f"there are no results yet for {table}: run ./dev bench {table}")
    cells = load(table, False) if avx2 else {}
    for line in map(json.loads, results(table, avx2).read_text().splitlines()):
        _, row, column = line["cell"].split("/")
        cell = cells.setdefault((row, column), Cell(line["count"], line["checksum"], {}))
        if (cell.count, cell.checksum) != (line["count"], line["checksum"]):
            raise SystemExit(f"{line['cell']}: the two back ends' answers differ")
        cell.speeds |= line["speeds"]
    return cells


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"


def is_lost(lead: float) -> bool:
    return round(lead, 2) < 1


def ratio(*leads: float) -> str:
    """One lead, or one for each back end."""

    def show(lead: float) -> str:
        text = f"{lead:.2f}×" if lead < 1.1 else f"{lead:.1f}×" if lead < 10 else f"{lead:.0f}×"
        return f"**{text}**" if is_lost(lead) else text

    return "/".join(map(show, leads))


def markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] + ["---:"] * (len(header) - 1), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def leads(
    runs: Runs, corner: str, labels: dict[str, str], figure: Callable[[float], float] = float
) -> str:
    """A grid of leads, each with `figure` of pawl's speed. `labels` renames rows and columns."""

    def show(key: Key) -> str:
        if key not in runs[0]:
            return ""
        own = figure(runs[0][key].speeds["pawl"])
        return f"{ratio(*(cells[key].lead() for cells in runs))} ({number(own)})"

    rows = dict.fromkeys(row for row, _ in runs[0])
    columns = list(dict.fromkeys(column for _, column in runs[0]))
    return markdown(
        [corner, *(labels.get(column, column) for column in columns)],
        ([labels.get(row, row), *(show((row, column)) for column in columns)] for row in rows),
    )


def headline(runs: Runs, columns: Callable[[str], bool]) -> list[str]:
    """The geometric mean of the leads in some columns, and the lowest of them."""
    chosen = [[cell.lead() for (_, c), cell in cells.items() if columns(c)] for cells in runs]
    return [ratio(*map(statistics.geometric_mean, chosen)), ratio(*map(min, chosen))]


def mean_speeds(cells: Cells) -> str:
    engines = [e for e in next(iter(cells.values())).speeds if not e.startswith("pawl ")]
    means = (statistics.geometric_mean(c.speeds[e] for c in cells.values()) for e in engines)
    listed = ", ".join(f"{e} {number(mean)}" for e, mean in zip(engines, means, strict=True))
    return f"Mean GB/s over all cells: {listed}."


def relative_speed(cells: Cells, engine: str, base: str) -> str:
    ratios = [cell.speeds[engine] / cell.speeds[base] for cell in cells.values()]
    return f"{statistics.geometric_mean(ratios):.2f}× (at worst {min(ratios):.2f}×)"


def own_variants(cells: Cells) -> str:
    def speed(engine: str) -> str:
        return relative_speed(cells, engine, "pawl")

    return (
        f"Against the speed of `find_all`, `count` runs at {speed('pawl count')}, "
        f"ignoring ASCII case at {speed('pawl folded')},\n"
        f"a loop of `find` at {speed('pawl find')} and a loop of `rfind` at {speed('pawl rfind')}."
    )


def blocklists(runs: Runs) -> str:
    def show(row: str, column: str) -> str:
        cell = runs[0][row, column]
        own = cell.speeds["pawl"]
        if column == "search":
            return f"{ratio(*(cells[row, column].lead() for cells in runs))} ({number(own)})"
        return f"{ratio(cell.lead())} ({number(1 / own)})"

    def line(row: str) -> list[str]:
        stream = 1 / runs[0][row, "memory"].speeds["pawl stream"]
        return [row, *(show(row, c) for c in ("search", "compile", "memory")), f"{stream:.1f}"]

    return markdown(
        [
            "List",
            "Search (GB/s)",
            "Compile (ms)",
            "Memory (bytes per pattern byte)",
            "A stream adds",
        ],
        map(line, dict.fromkeys(row for row, _ in runs[0])),
    )


def compiling(cells: Cells) -> str:
    names = {"one pattern": "A pattern of {:,} bytes", "set of words": "A set of {:,} words"}
    lines = (
        [
            names[row].format(int(size)),
            f"{ratio(cell.lead())} ({number(0.001 / cell.speeds['pawl'])})",
            cell.best_peer(),
        ]
        for (row, size), cell in cells.items()
    )
    return markdown(["Compiling", "Lead (µs)", "Best peer"], lines)


def own_calls(runs: Runs, labels: dict[str, str]) -> str:
    """Each cell's one peer is a simpler call of pawl's."""

    def line(key: Key) -> list[str]:
        times = "/".join(f"{1 / cells[key].lead():.1f}×" for cells in runs)
        return [labels[key[0]], f"{times} that of `{runs[0][key].best_peer()}`"]

    return markdown(["Call", "Time"], map(line, runs[0]))
