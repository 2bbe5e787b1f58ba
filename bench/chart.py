"""Draws speed against pattern length, for each text."""

from pathlib import Path

import matplotlib
from library_tables import Cells
from matplotlib.figure import Figure

# Each line has its own marker, so the chart does not rely on colour.
STYLES = {
    "pawl": ("#d55e00", "o"),
    "StringZilla": ("#0072b2", "s"),
    "memchr": ("#009e73", "^"),
    "Vectorscan": ("#cc79a7", "D"),
    "memmem": ("#e69f00", "v"),
    "bare read": ("#888888", ""),
}


def draw(cells: Cells, path: Path) -> None:
    matplotlib.rcParams["svg.fonttype"] = "none"
    matplotlib.rcParams["svg.hashsalt"] = "pawl"
    figure = Figure(figsize=(9, 5.6), layout="constrained")
    panels = figure.subplots(2, 3, sharex=True, sharey=True, squeeze=False).flatten()
    for panel, text in zip(panels, dict.fromkeys(row for row, _ in cells), strict=True):
        sizes = [int(column) for row, column in cells if row == text]
        for engine, (color, marker) in STYLES.items():
            panel.plot(
                sizes,
                [cells[text, str(size)].speeds[engine] for size in sizes],
                label=engine,
                color=color,
                marker=marker,
                markersize=4,
                linestyle="-" if marker else ":",
                linewidth=2.4 if engine == "pawl" else 1.2,
            )
        panel.set(title=text, xscale="log", yscale="log")
        panel.set_xticks([2, 8, 32, 256, 1024], ["2", "8", "32", "256", "1024"])
        panel.set_yticks([1, 10, 100, 1000], ["1", "10", "100", "1000"])
        panel.minorticks_off()
        panel.grid(alpha=0.25)
    figure.supxlabel("pattern length in bytes", fontsize=10)
    figure.supylabel("GB/s", fontsize=10)
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=6)
    figure.savefig(path, metadata={"Date": None})
