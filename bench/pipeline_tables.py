"""Times the command beside what people otherwise put together: awk's hash tables, and tr."""

import random
import shlex
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from command_tables import ENV, PAWL, Command, compare, lead
from library_tables import markdown, number, ratio
from prepare import PEERS, TEXTS, make

HASHES = 1_000_000
LINES = 2_000_000
LINES_PER_HIT = 20


@dataclass
class Usage:
    output: bytes
    seconds: float
    megabytes: float


def usage_of(command: Command) -> Usage:
    """Of one run, as these take long enough to vary little."""
    with tempfile.NamedTemporaryFile("r") as report:
        timed = ["time", "-f", "%e %M", "-o", report.name, *command]
        output = subprocess.check_output(timed, env=ENV)
        seconds, kibibytes = map(float, report.read().split())
    return Usage(output, seconds, kibibytes * 1024 / 1e6)


def write_hashes(scratch: Path) -> None:
    """A list, a file with a hash on each line, and logs with one in either case as field 3."""
    rng = random.Random(1)
    listed = [rng.randbytes(16).hex() for _ in range(HASHES)]
    seen = [
        rng.choice(listed) if at % LINES_PER_HIT == 0 else rng.randbytes(16).hex()
        for at in range(LINES)
    ]
    log = "".join(f"2024-05-01T10:00:00Z download {digest} status=200\n" for digest in seen)
    folder = scratch / "out"
    folder.mkdir()
    (folder / "list").write_text("\n".join(listed) + "\n")
    (folder / "lines").write_text("\n".join(seen) + "\n")
    (folder / "log").write_text(log)
    (folder / "uppercase").write_text(log.upper())


def blocklist() -> str:
    folder = PEERS / "hashes"
    make(folder, write_hashes)

    def awk(file: str, key: str) -> list[Usage]:
        program = f"NR == FNR {{ list[$0]; next }} {key} in list {{ ++n }} END {{ print n }}"
        arguments = [program, str(folder / "list"), str(folder / file)]
        return [usage_of(["env", "LC_ALL=C", tool, *arguments]) for tool in ("mawk", "gawk")]

    def line(flags: str, file: str, peers: list[Usage]) -> list[str]:
        own = usage_of([PAWL, "-j1", flags, str(folder / "list"), str(folder / file)])
        if any(peer.output != own.output for peer in peers):
            raise SystemExit(f"pawl {flags}: awk gives another count")
        best = min(peers, key=lambda peer: peer.seconds)
        speed = f"{ratio(best.seconds / own.seconds)} ({number(own.seconds * 1e3)})"
        return [f"`{flags}`", speed, number(own.megabytes), number(best.megabytes)]

    by_field = awk("log", "$3")
    return markdown(
        ["A million hashes", "Lead (ms)", "Peak MB", "awk's peak MB"],
        [
            line("-cf", "log", by_field),
            line("-wcf", "log", by_field),
            line("-xcf", "lines", awk("lines", "$0")),
            line("-icf", "uppercase", awk("uppercase", "tolower($3)")),
        ],
    )


def write_fasta(scratch: Path) -> None:
    genome = (TEXTS / "DNA").read_bytes()
    wrapped = b"".join(genome[at : at + 70] + b"\n" for at in range(0, len(genome), 70))
    (scratch / "out").write_bytes(b">genome\n" + wrapped * 40)


def fasta() -> str:
    path = PEERS / "genome.fasta"
    make(path, write_fasta)

    def line(motif: str) -> list[str]:
        count = [PAWL, "-j1", "--offsets", "-c", motif]
        pipeline = f"tr -d '\\n' < {shlex.quote(str(path))} | {shlex.join(count)}"
        times = compare(
            {"pawl": [*count, "--skip", r"\r\n", str(path)], "tr": ["sh", "-c", pipeline]}
        )
        return [f"`{motif}`", lead(times)]

    return markdown(["Motif", "Lead (ms)"], map(line, ["GAATTC", "AGAGTTTGATCATGGCTCAG"]))
