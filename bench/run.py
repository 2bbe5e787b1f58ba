"""Runs the benchmarks and rewrites their tables in docs/performance.md.

A table lies between <!-- NAME --> and <!-- end --> there. Arguments name the parts to run.
"""

import re
import statistics
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import chart
import command_tables
import library_tables as tables
from prepare import LINUX_FILE, PEERS, RIPGREP, ROOT, TEXTS

PAGE = ROOT / "docs/performance.md"

Tables = dict[str, str]

ON_AVX2 = "\n\nWith pawl and its peers held to AVX2:\n\n"


# The rows of the summary: each one's table, and which of its columns count.
HEADLINES: dict[str, tuple[str, Callable[[str], bool]]] = {
    "One pattern of up to 64 bytes": ("find_all", lambda size: int(size) <= 64),
    "One longer pattern": ("find_all", lambda size: int(size) > 64),
    "Real lists, overlapping": ("lists", lambda kind: kind == "overlapping"),
    "Real lists, leftmost-longest": ("lists", lambda kind: kind != "overlapping"),
    "One word or four, in any case": ("any_case", lambda _: True),
    "One-shot calls on 16 to 1,024 bytes": ("one_shot", lambda _: True),
    "Streams": ("stream", lambda _: True),
}


def results(table: str, avx2: bool) -> Path:
    return PEERS / f"{table}{'_avx2' if avx2 else ''}.json"


def cells(table: str, avx2: bool = False, engines: str = "", repetitions: int = 7) -> tables.Cells:
    return tables.measure(f"^{table}/.*/.*/{engines}", results(table, avx2), avx2, repetitions)


def held_to_avx2() -> list[bool]:
    """A machine that has AVX-512 also stands in for one that has not."""
    return [False, True] if "avx512" in output_of(command_tables.PAWL, "--version") else [False]


def on_both(table: str, corner: str, in_nanoseconds: bool = False) -> Tables:
    measured = (tables.leads(cells(table, avx2), corner, in_nanoseconds) for avx2 in held_to_avx2())
    return {table: ON_AVX2.join(measured)}


def summary() -> Tables:
    """From the latest results of the other parts."""
    settings = held_to_avx2()
    rows = (
        [name, *(tables.headline(tables.load(results(table, a)), columns) for a in settings)]
        for name, (table, columns) in HEADLINES.items()
    )
    header = ["Work", *("Held to AVX2" if avx2 else "Lead" for avx2 in settings)]
    return {"summary": tables.markdown(header, rows)}


def find_all() -> Tables:
    rivals = "(pawl|StringZilla|memchr|Vectorscan|memmem|string_view)$"
    runs = [cells("find_all", avx2, rivals if avx2 else "") for avx2 in held_to_avx2()]
    measured = runs[0]
    chart.draw(measured, ROOT / "docs/speed.svg")
    return {
        "find_all": ON_AVX2.join(tables.leads(run, "Pattern bytes") for run in runs),
        "engines": tables.by_engine(measured, statistics.geometric_mean),
        "variants": tables.own_variants(measured),
    }


def output_of(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True, cwd=ROOT).strip()


def python() -> Tables:
    # Kept out of the tools' environment, where the tests of installing would find it.
    site = PEERS / "python"
    output_of(sys.executable, "-m", "pip", "install", "-q", "--upgrade", "--target", site, ".")
    interpreter = ["env", f"PYTHONPATH={site}", sys.executable]
    texts = output_of(*interpreter, "bench/python_peers.py", TEXTS / "English", TEXTS / "Russian")
    columns = output_of(*interpreter, "bench/python_columns.py", TEXTS / "English")
    return {
        "python": f"{texts}\n\n{columns}",
        "cluster": output_of(*interpreter, "bench/dask_cost.py", TEXTS / "English"),
    }


def setting() -> Tables:
    def version(*command: str | Path) -> str:
        return str(re.findall(r"\d+(?:\.\d+)+", output_of(*command))[0])

    def debian(package: str) -> str:
        return version("dpkg-query", "-Wf", "${Version}", package)

    cpu = dict(re.findall(r"^(.+?): +(.+)$", output_of("lscpu"), re.MULTILINE))
    lock = (ROOT / "bench/rust/Cargo.lock").read_text()
    crates = dict(re.findall(r'name = "(.+)"\nversion = "(.+)"', lock))
    backend = output_of(command_tables.PAWL, "--version")
    backend = ", ".join(line for line in backend.splitlines() if "libraries" not in line)
    return {
        "setting": f"Measured on {cpu['CPU(s)']} cores of {cpu['Model name']} "
        f"(family {cpu.get('CPU family')}, model {cpu.get('Model')}), "
        f"with GCC {version('g++', '-dumpfullversion')}: {backend}.\n"
        f"Peers: StringZilla {(PEERS / 'stringzilla/VERSION').read_text().strip()}, "
        f"memchr {crates['memchr']}, aho-corasick {crates['aho-corasick']}, "
        f"daachorse {crates['daachorse']}, regex {crates['regex']}, "
        f"Vectorscan {debian('libvectorscan-dev')}, glibc {debian('libc6')}, "
        f"Boost {debian('libboost-dev')},\nripgrep {version(RIPGREP, '--version')}, "
        f"ugrep {debian('ugrep')}, GNU grep {debian('grep')}, GNU sed {debian('sed')}. "
        f"The Linux source is {LINUX_FILE.stat().st_size / 1e9:.1f} GB."
    }


PARTS: dict[str, Callable[[], Tables]] = {
    "setting": setting,
    "find_all": find_all,
    "huge": lambda: {"huge": tables.leads(cells("huge", repetitions=3), "Pattern bytes")},
    "hostile": lambda: {"hostile": tables.hostile(cells("hostile"))},
    "one_shot": lambda: on_both("one_shot", "Text bytes", True),
    "stream": lambda: on_both("stream", "Chunk bytes"),
    "sets": lambda: {
        name: tables.leads(cells(name), "Words") for name in ("set_overlapping", "set_leftmost")
    },
    "lists": lambda: on_both("lists", "List"),
    "any_case": lambda: on_both("any_case", "Words"),
    "summary": summary,
    "dense": lambda: {"dense": tables.plain(cells("dense"), "GB/s", float)},
    "compile": lambda: {"compile": tables.plain(cells("compile"), "µs", lambda s: 0.001 / s)},
    "command": lambda: {"command": command_tables.searching()},
    "replace": lambda: {"replace": command_tables.replacing()},
    "python": python,
}


def publish(name: str, table: str) -> None:
    marker = f"<!-- {name} -->\n"
    before, rest = PAGE.read_text().split(marker)
    PAGE.write_text(f"{before}{marker}{table}\n{rest[rest.index('<!-- end -->') :]}")


def main(parts: list[str]) -> None:
    if unknown := [part for part in parts if part not in PARTS]:
        raise SystemExit(f"no benchmark is called {unknown[0]}; there are: {', '.join(PARTS)}")
    for part in parts or PARTS:
        for name, table in PARTS[part]().items():
            print(f"\n{name}\n\n{table}", flush=True)
            publish(name, table)


if __name__ == "__main__":
    main(sys.argv[1:])
