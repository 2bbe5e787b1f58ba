"""Finds the sweep's lost cells and cliffs. sweep_cells.cpp says how its cells are named."""

import itertools
import re
import statistics
from collections import Counter
from collections.abc import Iterator

from library_tables import Cell, Cells, is_lost, markdown, ratio

AXES = ("list size", "pattern length", "options", "streaming", "call size", "match density")
OPTIONS = AXES.index("options")
CLIFF = 3

LABELS = {
    "exact": "Exact",
    "any case": "Any case",
    "whole words": "Whole words in any case",
    "folded": "Any case, accents, NFKC and any space",
}

Point = tuple[str, ...]
"""A cell's value on each of AXES."""

Surface = dict[Point, Cell]


def surface_of(cells: Cells) -> Surface:
    return {
        tuple(re.split(r" x |, | (?=\d)", f"{row}, {column}")): cell
        for (row, column), cell in cells.items()
    }


def name_of(point: Point) -> str:
    return "sweep/{} x {}/{}, {} {}, {}".format(*point)


def cliffs(surface: Surface) -> Iterator[tuple[float, Point, int, Point]]:
    """How much slower, which cell, along which axis, and than which neighbour."""
    for axis in range(len(AXES)):
        values = list(dict.fromkeys(point[axis] for point in surface))
        steps = list(itertools.pairwise(values))
        if axis == OPTIONS:  # The last two each add to the second.
            steps = [(values[0], values[1]), *((values[1], value) for value in values[2:])]
        for here, there in steps + [(b, a) for a, b in steps]:
            for point, cell in surface.items():
                other = (*point[:axis], there, *point[axis + 1 :])
                if point[axis] != here or other not in surface:
                    continue
                factor = surface[other].speeds["pawl"] / cell.speeds["pawl"]
                # Every match is planted, so only the density changes their number.
                if factor > CLIFF and (here, there) != ("dense", "rare"):
                    yield factor, point, axis, other


def details(cells: Cells) -> str:
    """Every lost cell and every cliff, the worst first."""
    surface = surface_of(cells)
    lines = ["Lost cells:"]
    for point, cell in sorted(surface.items(), key=lambda item: item[1].lead()):
        if is_lost(cell.lead()):
            own = cell.speeds["pawl"]
            lines.append(
                f"{cell.lead():7.2f}x of {cell.best_peer()}: {name_of(point)} ({own:.3f} GB/s)"
            )
    lines.append("Cliffs:")
    for factor, point, axis, other in sorted(cliffs(surface), reverse=True):
        lines.append(
            f"{factor:7.1f}x slower than with {AXES[axis]} {other[axis]}: {name_of(point)}"
        )
    return "\n".join(lines)


def summary(cells: Cells) -> str:
    surface = surface_of(cells)
    found = list(cliffs(surface))

    def line(options: str) -> list[str]:
        leads = [cell.lead() for point, cell in surface.items() if point[OPTIONS] == options]
        return [
            LABELS[options],
            ratio(statistics.geometric_mean(leads)),
            ratio(min(leads)),
            f"{sum(map(is_lost, leads))} of {len(leads)}",
            str(len({point for _, point, _, _ in found if point[OPTIONS] == options})),
        ]

    table = markdown(
        ["Options", "Mean lead", "Lowest", "Lost cells", "Cliffs"],
        map(line, dict.fromkeys(point[OPTIONS] for point in surface)),
    )
    by_axis = Counter(AXES[axis] for _, axis in {(point, axis) for _, point, axis, _ in found})
    causes = ", ".join(f"{axis} ({count})" for axis, count in by_axis.most_common())
    return f"{table}\n\nThe cliffs come with a change of {causes}." if found else table
