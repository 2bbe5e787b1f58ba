"""Prints pawl beside the best peer for some cells, and changes no page. It is meant for tuning.

Cells are named TABLE/ROW/COLUMN; `pawl_bench --benchmark_list_tests` lists them.
"""

import argparse
import statistics
import tempfile
from pathlib import Path

import library_tables as tables

# These are never the best peer, or are no peer.
SKIPPED = {"Boost KMP", "bare read", "pawl find", "pawl rfind", "pawl count", "pawl folded"}


def figure(table: str, speed: float) -> str:
    if table in ("one_shot", "compile"):
        return f"{1 / speed:9.1f} ns  "
    return f"{speed:9.3f} GB/s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cells", help="a regular expression, such as 'lists/.*URLs' or '^stream'")
    parser.add_argument("--avx2", action="store_true", help="hold every engine to AVX2")
    parser.add_argument("--peers", default="", help="a regular expression for the peers to run")
    parser.add_argument("--repetitions", type=int, default=5)
    arguments = parser.parse_args()

    names = tables.names_like(arguments.cells, f"^pawl$|{arguments.peers}")
    names = [name for name in names if name.rpartition("/")[2] not in SKIPPED]
    if not names:
        raise SystemExit(f"no cell matches {arguments.cells}")
    width = max(name.rindex("/") for name in names)
    leads = []
    # One process for each row gives results as they come, and frees what the peers compiled.
    for table, row in dict.fromkeys(tuple(name.split("/")[:2]) for name in names):
        chosen = "|".join(name for name in names if name.startswith(f"{table}/{row}/"))
        with tempfile.TemporaryDirectory() as scratch:
            output = Path(scratch) / "cells.json"
            cells = tables.measure(f"^({chosen})$", output, arguments.avx2, arguments.repetitions)
        for (_, column), speeds in cells.items():
            line = f"{f'{table}/{row}/{column}':{width}} {figure(table, speeds['pawl'])}"
            if peers := tables.peers(speeds):
                best = max(peers, key=peers.__getitem__)
                leads.append(tables.lead(speeds))
                line += f" {leads[-1]:7.2f}× {figure(table, peers[best])}  {best}"
            print(line, flush=True)
    if leads:
        print(f"Geometric mean {statistics.geometric_mean(leads):.2f}×, lowest {min(leads):.2f}×")


if __name__ == "__main__":
    main()
