"""Times the command beside GNU grep, ugrep, ripgrep and sed, with hyperfine."""

import hashlib
import json
import os
import random
import re
import shlex
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from library_tables import markdown, ratio
from prepare import LINUX_FILE, LINUX_TREE, PEERS, RIPGREP, ROOT

PAWL = str(ROOT / "build/bench/pawl")
ENV = os.environ | {"LC_ALL": "C.UTF-8"}

Command = list[str]


@dataclass
class Work:
    name: str
    arguments: list[str]
    tree: bool = False

    def tools(self, threads: int) -> dict[str, list[Command]]:
        """Each tool's ways to do the work; the fastest counts."""
        recursive = ["-r"] if self.tree else []
        ripgrep = [str(RIPGREP), "-F", "--no-config", "-uuu", "--no-heading", f"-j{threads}"]
        prefixes = {
            "pawl": [[PAWL, f"-j{threads}", *recursive]],
            "ripgrep": [[*ripgrep, "--no-mmap"], [*ripgrep, "--mmap"]],
            "ugrep": [["ugrep", "-F", "--hidden", f"-J{threads}", *recursive]],
            "grep": [["grep", "-F", *recursive]],
        }
        return {tool: [[*p, *self.arguments] for p in ways] for tool, ways in prefixes.items()}


def word_list(count: int) -> str:
    """Identifiers of five letters or more, each as likely as any other."""
    with LINUX_FILE.open("rb") as source:
        words = sorted(set(re.findall(rb"[A-Za-z_]{5,}", source.read(100 << 20))))
    path = PEERS / f"words-{count}"
    path.write_bytes(b"\n".join(random.Random(count).sample(words, count)) + b"\n")
    return str(path)


def answer(command: Command, any_order: bool) -> bytes:
    output = subprocess.run(command, env=ENV, stdout=subprocess.PIPE, check=True).stdout
    return hashlib.sha256(b"".join(sorted(output.splitlines())) if any_order else output).digest()


def seconds(command: Command, runs: int) -> float:
    """The median, with output going to a pipe."""
    with tempfile.NamedTemporaryFile() as report:
        options = [
            "-N",
            "--style=none",
            "--output=pipe",
            f"--runs={runs}",
            f"--warmup={int(runs > 1)}",
        ]
        subprocess.run(
            ["hyperfine", *options, f"--export-json={report.name}", shlex.join(command)],
            env=ENV,
            check=True,
            capture_output=True,
        )
        return float(json.loads(Path(report.name).read_text())["results"][0]["median"])


def best_time(ways: list[Command]) -> float:
    """The first run also fills the page cache. Slow commands vary little, and are run once."""
    first, command = min((seconds(command, 1), command) for command in ways)
    return first if first > 2.5 else seconds(command, 5 if first > 0.02 else 1000)


def line(name: str, times: dict[str, float]) -> list[str]:
    best_peer = min(time for tool, time in times.items() if tool != "pawl")
    shown = (f"{t * 1000:,.0f}" if t > 0.01 else f"{t * 1000:.2f}" for t in times.values())
    return [name, ratio(best_peer / times["pawl"]), *shown]


def require_agreement(name: str, tools: dict[str, list[Command]], any_order: bool) -> None:
    answers = {tool: answer(ways[0], any_order) for tool, ways in tools.items()}
    if differing := [tool for tool in tools if answers[tool] != answers["pawl"]]:
        raise SystemExit(f"{name}: the output of {', '.join(differing)} differs from pawl's")


def searching() -> str:
    file = str(LINUX_FILE)
    works = [
        Work("`-c` of a rare word", ["-c", "PM_RESUME", file]),
        Work("`-n` of a common word", ["-n", "return", file]),
        Work("`-i` of a rare word", ["-i", "pm_resume", file]),
        Work("`-cf`, 100 words", ["-c", "-f", word_list(100), file]),
        Work("`-cf`, 10,000 words", ["-c", "-f", word_list(10000), file]),
        Work("`-rn` over the tree", ["-n", "PM_RESUME", str(LINUX_TREE)], tree=True),
    ]
    cores = len(os.sched_getaffinity(0))
    lines = []
    for work in works:
        require_agreement(work.name, work.tools(cores), work.tree)
        times: dict[str, float] = {}
        for threads in (1, cores):
            for tool, ways in work.tools(threads).items():
                # Only pawl shares one file between threads, and grep has none.
                if tool not in times or tool == "pawl" or (work.tree and tool != "grep"):
                    times[tool] = best_time(ways)
            lines.append(line(f"{work.name}, `-j{threads}`", times))

    tiny = Work("Start to exit on a tiny file", ["AABA", str(ROOT / "examples/sample.txt")])
    require_agreement(tiny.name, tiny.tools(cores), any_order=False)
    times = {tool: best_time(ways) for tool, ways in tiny.tools(cores).items()}
    return markdown(["ms", "Lead", *times], [*lines, line(tiny.name, times)])


def replacing() -> str:
    lines = []
    for name, word in (("A rare word", "PM_RESUME"), ("A common word", "return")):
        tools = {
            "pawl": [[PAWL, "--replace", "X", word, str(LINUX_FILE)]],
            "sed": [["env", "LC_ALL=C", "sed", f"s/{word}/X/g", str(LINUX_FILE)]],
        }
        require_agreement(name, tools, any_order=False)
        lines.append(line(name, {tool: best_time(ways) for tool, ways in tools.items()}))
    return markdown(["ms", "Lead", "pawl", "sed"], lines)
