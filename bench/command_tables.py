"""Times the command beside GNU grep, ugrep, ripgrep and sed, with hyperfine."""

import gzip
import json
import os
import random
import re
import shlex
import subprocess
import tempfile
import time
import zlib
from dataclasses import dataclass
from pathlib import Path

from library_tables import markdown, number, ratio
from prepare import LINUX_FILE, LINUX_TREE, PEERS, RIPGREP, ROOT, TEXTS, make

PAWL = str(ROOT / "build/bench/pawl")
ENV = os.environ | {"LC_ALL": "C.UTF-8"}

Command = list[str]


@dataclass
class Work:
    name: str
    arguments: list[str]
    tree: bool = False

    def tools(self, threads: int) -> dict[str, Command]:
        recursive = ["-r"] if self.tree else []
        ripgrep = [str(RIPGREP), "-F", "--no-config", "-uuu", "--no-heading", f"-j{threads}"]
        prefixes = {
            "pawl": [PAWL, f"-j{threads}", *recursive],
            "rg --no-mmap": [*ripgrep, "--no-mmap"],
            "rg --mmap": [*ripgrep, "--mmap"],
            "ugrep": ["ugrep", "-F", "--hidden", f"-J{threads}", *recursive],
            "grep": ["grep", "-F", *recursive],
        }
        return {tool: [*prefix, *self.arguments] for tool, prefix in prefixes.items()}


def word_list(count: int) -> str:
    """Identifiers of five letters or more, each as likely as any other."""
    with LINUX_FILE.open("rb") as source:
        words = sorted(set(re.findall(rb"[A-Za-z_]{5,}", source.read(100 << 20))))
    path = PEERS / f"words-{count}"
    path.write_bytes(b"\n".join(random.Random(count).sample(words, count)) + b"\n")
    return str(path)


def seconds(command: Command, runs: int) -> float:
    """The best, with output going to a pipe."""
    with tempfile.NamedTemporaryFile() as report:
        options = ["-N", "--style=none", "--output=pipe", f"--runs={runs}"]
        subprocess.run(
            ["hyperfine", *options, f"--export-json={report.name}", shlex.join(command)],
            env=ENV,
            check=True,
            capture_output=True,
        )
        return float(json.loads(Path(report.name).read_text())["results"][0]["min"])


def measure(command: Command, any_order: bool) -> tuple[int, float]:
    """A checksum of the output, and the time. The run for the checksum fills the page cache."""
    start = time.perf_counter()
    with subprocess.Popen(command, env=ENV, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        checksum = sum(map(zlib.crc32, process.stdout)) if any_order else 0
        while block := process.stdout.read(1 << 20):
            checksum = zlib.crc32(block, checksum)
    first = time.perf_counter() - start
    if process.returncode != 0:
        raise SystemExit(f"{shlex.join(command)} failed")
    # A peer that takes this long varies little. pawl runs first, and may have read the disk.
    if first > 1 and command[0] != PAWL:
        return checksum, first
    return checksum, seconds(command, 3 if first > 0.02 else 200)


def compare(tools: dict[str, Command], any_order: bool = False) -> dict[str, float]:
    results = {tool: measure(command, any_order) for tool, command in tools.items()}
    if differing := [tool for tool in tools if results[tool][0] != results["pawl"][0]]:
        raise SystemExit(f"the output of {shlex.join(tools[differing[0]])} differs from pawl's")
    return {tool: taken for tool, (_, taken) in results.items()}


def best_peer(times: dict[str, float]) -> str:
    return min((tool for tool in times if tool != "pawl"), key=times.__getitem__)


def lead(times: dict[str, float]) -> str:
    return f"{ratio(times[best_peer(times)] / times['pawl'])} ({number(times['pawl'] * 1e3)})"


def line(name: str, threaded: dict[str, float], alone: dict[str, float] | None = None) -> list[str]:
    return [name, lead(alone) if alone else "", lead(threaded), best_peer(threaded)]


def ignoring_case(threads: int) -> list[list[str]]:
    """Russian prose, repeated to 256 MB. Only ripgrep is near enough to be worth the wait."""
    path = PEERS / "russian.txt"
    prose = (TEXTS / "Russian").read_bytes().decode(errors="ignore").encode()
    make(path, lambda scratch: (scratch / "out").write_bytes(prose * (256_000_000 // len(prose))))
    one = ["человек", str(path)]
    four = ["-eлюбовь", "-eвремя", "-eженщина", "-e", *one]
    works = [
        Work("`-ic` of a Cyrillic word", ["-ic", *one]),
        Work("`-ic` of four Cyrillic words", ["-ic", *four]),
        Work("`-iwc` of one word", ["-iwc", *one]),
        Work("`-ion` of one word", ["-ion", *one]),
        Work("`--offsets -ic` of one word", ["-i", *one]),
    ]
    lines = []
    for work in works:
        tools = {tool: run for tool, run in work.tools(threads).items() if "grep" not in tool}
        if work is works[-1]:
            for tool, command in tools.items():
                command += ["--offsets", "-c"] if tool == "pawl" else ["--count-matches"]
        lines.append(line(work.name, compare(tools)))
    return lines


def log_text() -> str:
    """20 MB of a web server's log. Repeating it gains gzip nothing, as its window is 32 KiB."""
    rng = random.Random(1)
    paths = [f"/api/v{rng.randint(1, 3)}/items/{rng.getrandbits(20)}" for _ in range(2000)]
    return "".join(
        f"2024-05-01T{at // 7200 % 24:02}:{at // 120 % 60:02}:{at // 2 % 60:02}Z "
        f"{'ERROR' if rng.random() < 0.001 else 'INFO'} request={rng.getrandbits(48):012x} "
        f"GET {rng.choice(paths)} status=200 bytes={rng.getrandbits(14)} "
        f"took={rng.expovariate(0.05):.1f}ms\n"
        for at in range(190_000)
    )


def write_sparse(scratch: Path) -> None:
    with (scratch / "out").open("wb") as image:
        image.seek(4 << 30)
        image.write(b"ERROR\n")


def other_files(threads: int) -> list[list[str]]:
    """Each is searched by the tools that can read it in reasonable time."""
    packed, wide, sparse = (PEERS / name for name in ("log.gz", "log.utf16", "sparse.img"))
    make(packed, lambda to: (to / "out").write_bytes(gzip.compress(log_text().encode() * 10, 6)))
    make(wide, lambda to: (to / "out").write_bytes((log_text() * 10).encode("utf-16")))
    make(sparse, write_sparse)

    def tools(path: Path) -> dict[str, Command]:
        return Work("", ["-c", "ERROR", str(path)]).tools(threads)

    unpacking = {
        tool: [*command, "--decompress" if tool == "pawl" else "-z"]
        for tool, command in tools(packed).items()
    }
    unpacking["grep"] = ["sh", "-c", f"igzip -dc {shlex.quote(str(packed))} | grep -Fc ERROR"]
    decoding = {tool: command for tool, command in tools(wide).items() if tool != "grep"}
    skipping = {tool: tools(sparse)[tool] for tool in ("pawl", "grep")}
    return [
        line("`-c` in a gzip log (grep reads from `igzip -dc`)", compare(unpacking)),
        line("`-c` in a UTF-16 log", compare(decoding)),
        line("`-c` in a 4 GiB sparse file", compare(skipping)),
    ]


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
        times = compare(work.tools(1), work.tree)
        # Only pawl shares one file between threads, and grep has none.
        threaded = {
            tool: command
            for tool, command in work.tools(cores).items()
            if tool == "pawl" or (work.tree and tool != "grep")
        }
        lines.append(line(work.name, times | compare(threaded, work.tree), times))

    lines += ignoring_case(cores) + other_files(cores)
    tiny = Work("Start to exit on a tiny file", ["AABA", str(ROOT / "examples/sample.txt")])
    lines.append(line(tiny.name, compare(tiny.tools(cores))))
    return markdown(["Work", "1 thread (ms)", f"{cores} threads (ms)", "Best peer"], lines)


def replacing() -> str:
    lines = []
    for name, word in (("A rare word", "PM_RESUME"), ("A common word", "return")):
        tools = {
            "pawl": [PAWL, "--replace", "X", word, str(LINUX_FILE)],
            "sed": ["env", "LC_ALL=C", "sed", f"s/{word}/X/g", str(LINUX_FILE)],
        }
        lines.append([name, lead(compare(tools))])
    return markdown(["Replacing", "Lead (ms)"], lines)
