"""Runs the benchmarks and rewrites their tables in docs/performance.md.

A table lies between <!-- NAME --> and <!-- end --> there. Arguments name the tables to run.
"""

import re
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

import chart
import command_tables
import library_tables as tables
import pipeline_tables
import sweep
from prepare import LINUX_FILE, PEERS, RIPGREP, ROOT, TEXTS

PAGE = ROOT / "docs/performance.md"

MILLISECONDS_PER_CELL = 200

# Only these have code for AVX-512. The others need not be run again for AVX2 where that is slow.
AVX512_PEERS = "StringZilla|Vectorscan|memmem"


@dataclass
class Grid:
    """A table of the library's cells. `labels` gives readable names to its rows and columns."""

    corner: str
    labels: dict[str, str] = field(default_factory=dict)
    figure: Callable[[float], float] = float
    milliseconds: int = MILLISECONDS_PER_CELL
    peers_on_avx2: str = "."

    def show(self, runs: tables.Runs) -> str:
        return tables.leads(runs, self.corner, self.labels, self.figure)


TEXT_LABELS = {"C": "C source", "executable": "Executable"}
WORD_LABELS = {str(size): f"{size:,}" for size in (1000, 10_000, 20_000, 30_000, 100_000)}

GRIDS = {
    "find_all": Grid("Pattern bytes", TEXT_LABELS),
    "huge": Grid("Pattern bytes", TEXT_LABELS, milliseconds=1000, peers_on_avx2=AVX512_PEERS),
    "hostile": Grid(
        "Pattern bytes",
        {
            "runs just short": "Runs one byte too short",
            "periodic": "Periodic text",
            "Fibonacci": "Fibonacci string",
            "Thue-Morse": "Thue-Morse string",
            "coin flips": "Random text",
            "near copies": "Copies with one error",
        },
    ),
    "dense": Grid("Pattern bytes", {"one letter": "One letter", "Fibonacci": "Fibonacci string"}),
    "one_shot": Grid(
        "Text bytes (ns per call)",
        {
            "present": "3–16 bytes, found",
            "absent": "3–16 bytes, absent",
            "present, 10 bytes": "10 bytes, found",
            "absent, 10 bytes": "10 bytes, absent",
            "absent, the same 10 bytes": "10 bytes, absent, pattern reused",
            "present, 3 bytes": "3 bytes, found",
            "absent, 3 bytes": "3 bytes, absent",
        },
        lambda speed: 1 / speed,
    ),
    "searcher": Grid("Pattern elements"),
    "stream": Grid(
        "Chunk bytes",
        {
            f"{text}, {size} bytes": f"{size}-byte pattern, {TEXT_LABELS.get(text, text)}"
            for text in ("English", "C", "Russian")
            for size in (4, 16, 64)
        },
    ),
    "set_stream": Grid("Chunk bytes"),
    "escapes": Grid("Bytes per call", TEXT_LABELS | {"524288": "512 KiB"}),
    "set_overlapping": Grid("Words, all matches", WORD_LABELS),
    "set_leftmost": Grid("Words, leftmost-longest", WORD_LABELS),
    "lists": Grid(
        "List",
        {
            "overlapping": "All matches",
            "leftmost-longest": "Leftmost-longest",
            "200 tokens": "200 API keys",
            "200 tokens and a short one": "The same, plus a 2-byte pattern",
        },
    ),
    "hostile_lists": Grid(
        "Patterns",
        WORD_LABELS
        | {
            "runs of spaces": "Starting with runs of spaces",
            "runs of zeros": "Starting with runs of zeros",
            "two letters": "Random, over two letters",
        },
    ),
    "keywords": Grid(
        "Keywords",
        WORD_LABELS
        | {
            "rare words": "Rare words",
            "words of the text": "Common words",
            "phrases": "Two-word phrases",
            "codes": "Codes of 2–4 letters",
        },
    ),
    "any_case": Grid(
        "Any case",
        {"1": "1 word", "1, whole": "1 whole word", "4": "4 words", "4, whole": "4 whole words"},
    ),
    "one_word": Grid(
        "One word",
        {word: f"`{word}`, whole, in English" for word in ("the", "water", "government")}
        | {
            "0000 in zeros": "`0000`, whole, in zeros",
            "kkkx in a run of k": "`kk…kx`, any case, in `kk…`",
            "lead": "Lead",
        },
    ),
    "folding": Grid("Keywords", WORD_LABELS),
    "signatures": Grid("Signatures", WORD_LABELS | {"executable": "git"}),
}

OWN_CALLS = {
    "redact": "`redact` on a clean log line, with 50 secrets",
    "Redactor": "A `Redactor` on the same",
    "tally of 100": "`tally` of 100 common words",
    "tally of 10000": "`tally` of 10,000",
}


def every_column(_: str) -> bool:
    return True


# The rows of the summary: each one's table, and which of its columns count.
HEADLINES: dict[str, tuple[str, Callable[[str], bool]]] = {
    "One pattern of up to 64 bytes": ("find_all", lambda size: int(size) <= 64),
    "One longer pattern": ("find_all", lambda size: int(size) > 64),
    "One call on a short text": ("one_shot", every_column),
    "One pattern in a stream": ("stream", every_column),
    "A list in a stream": ("set_stream", every_column),
    "Real lists, all matches": ("lists", lambda kind: kind == "overlapping"),
    "Real lists, leftmost-longest": ("lists", lambda kind: kind != "overlapping"),
    "Searching with a blocklist": ("blocklists", lambda kind: kind == "search"),
    "Compiling a blocklist": ("blocklists", lambda kind: kind == "compile"),
    "Case-insensitive search, 1 or 4 words": ("any_case", every_column),
    "Keywords as whole words": ("keywords", every_column),
    "Ignoring accents": ("folding", every_column),
    "Hex signatures with wildcards": ("signatures", every_column),
}


@cache
def held_to_avx2() -> list[bool]:
    """A machine that has AVX-512 also stands in for one that has not."""
    return [False, True] if "avx512" in output_of(command_tables.PAWL, "--version") else [False]


def measure(table: str, milliseconds: int, peers_on_avx2: str = ".") -> tables.Runs:
    return [
        tables.measure(table, avx2, milliseconds, peers_on_avx2 if avx2 else ".")
        for avx2 in held_to_avx2()
    ]


def grid(table: str) -> str:
    layout = GRIDS[table]
    runs = measure(table, layout.milliseconds, layout.peers_on_avx2)
    text = layout.show(runs)
    if table == "find_all":
        chart.draw(runs[0], ROOT / "docs/speed.svg")
        text += f"\n\n{tables.mean_speeds(runs[0])}\n{tables.own_variants(runs[0])}"
    if table == "folding":
        lists = {key: cell for key, cell in runs[0].items() if "pawl unfolded" in cell.speeds}
        speed = tables.relative_speed(lists, "pawl", "pawl unfolded")
        text += f"\n\nThe lists run at {speed} their speed with only case ignored."
    return text


def blocklists() -> str:
    return tables.blocklists(measure("blocklists", 500, peers_on_avx2="^$"))


def compiling() -> str:
    return tables.compiling(tables.measure("compile", False, MILLISECONDS_PER_CELL))


def own_calls() -> str:
    return tables.own_calls(measure("own_calls", MILLISECONDS_PER_CELL), OWN_CALLS)


def run_sweep() -> str:
    cells = tables.measure("sweep", False, 10)
    print(sweep.details(cells))
    return sweep.summary(cells)


def summary() -> str:
    """From the latest results of the other tables."""
    rows = (
        [name, *tables.headline([tables.load(table, avx2) for avx2 in held_to_avx2()], columns)]
        for name, (table, columns) in HEADLINES.items()
    )
    return tables.markdown(["Work", "Mean lead", "Lowest"], rows)


def output_of(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True, cwd=ROOT).strip()


@cache
def python_site() -> Path:
    """Kept out of the tools' environment, where the tests of installing would find it."""
    site = PEERS / "python"
    output_of(sys.executable, "-m", "pip", "install", "-q", "--upgrade", "--target", site, ".")
    return site


def python(script: str, *texts: str) -> str:
    interpreter = ["env", f"PYTHONPATH={python_site()}", sys.executable]
    return output_of(*interpreter, f"bench/{script}", *(TEXTS / text for text in texts))


def setting() -> str:
    def version(*command: str | Path) -> str:
        return str(re.findall(r"\d+(?:\.\d+)+", output_of(*command))[0])

    def debian(package: str) -> str:
        return version("dpkg-query", "-Wf", "${Version}", package)

    cpu = dict(re.findall(r"^(.+?): +(.+)$", output_of("lscpu"), re.MULTILINE))
    lock = (ROOT / "bench/rust/Cargo.lock").read_text()
    crates = dict(re.findall(r'name = "(.+)"\nversion = "(.+)"', lock))
    backend = output_of(command_tables.PAWL, "--version")
    backend = ", ".join(line for line in backend.splitlines() if "libraries" not in line)
    return (
        f"Measured on {cpu['CPU(s)']} cores of {cpu['Model name']} "
        f"(family {cpu.get('CPU family')}, model {cpu.get('Model')}), "
        f"with GCC {version('g++', '-dumpfullversion')}: {backend}.\n"
        f"Peers: StringZilla {(PEERS / 'stringzilla/VERSION').read_text().strip()}, "
        f"memchr {crates['memchr']}, aho-corasick {crates['aho-corasick']}, "
        f"daachorse {crates['daachorse']}, regex {crates['regex']}, "
        f"Vectorscan {debian('libvectorscan-dev')}, glibc {debian('libc6')}, "
        f"ICU {debian('libicu-dev')}, YARA {debian('libyara-dev')}, "
        f"Boost {debian('libboost-dev')},\nripgrep {version(RIPGREP, '--version')}, "
        f"ugrep {debian('ugrep')}, GNU grep {debian('grep')}, GNU sed {debian('sed')}, "
        f"gawk {debian('gawk')}, mawk {debian('mawk')}. "
        f"The Linux source is {LINUX_FILE.stat().st_size / 1e9:.1f} GB."
    )


PARTS: dict[str, Callable[[], str]] = {
    "setting": setting,
    **{table: partial(grid, table) for table in GRIDS},
    "blocklists": blocklists,
    "compile": compiling,
    "own_calls": own_calls,
    "summary": summary,
    "sweep": run_sweep,
    "command": command_tables.searching,
    "replace": command_tables.replacing,
    "awk": pipeline_tables.blocklist,
    "fasta": pipeline_tables.fasta,
    "python": partial(python, "python_peers.py", "English", "Russian"),
    "columns": partial(python, "python_columns.py", "English"),
    "jobs": partial(python, "python_jobs.py", "."),
    "cluster": partial(python, "dask_cost.py", "English"),
}


def publish(name: str, table: str) -> None:
    marker = f"<!-- {name} -->\n"
    before, rest = PAGE.read_text().split(marker)
    PAGE.write_text(f"{before}{marker}{table}\n{rest[rest.index('<!-- end -->') :]}")


def main(parts: list[str]) -> None:
    if unknown := [part for part in parts if part not in PARTS]:
        raise SystemExit(f"no benchmark is called {unknown[0]}; there are: {', '.join(PARTS)}")
    for part in parts or PARTS:
        start = time.monotonic()
        table = PARTS[part]()
        print(f"\n{part}, in {time.monotonic() - start:.0f} s\n\n{table}", flush=True)
        publish(part, table)


if __name__ == "__main__":
    main(sys.argv[1:])
