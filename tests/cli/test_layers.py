"""The command's includes point one way, as docs/architecture.md says."""

import re
from pathlib import Path

CLI = Path(__file__).resolve().parents[2] / "cli"

BASE = {"system", "text"}
MAY_USE = {
    "system": set(),
    "text": set(),
    "input": BASE,
    "output": BASE,
    "explain": BASE | {"input"},
    "search": BASE | {"input", "output"},
    "options": BASE | {"input", "output", "search"},
    "run": BASE | {"input", "output", "search", "options"},
}


def test_includes_point_one_way():
    sources = sorted(CLI.glob("*/**/*.[ch]pp"))
    assert {path.relative_to(CLI).parts[0] for path in sources} == set(MAY_USE)
    upward = []
    for path in sources:
        layer = path.relative_to(CLI).parts[0]
        for used in re.findall(r'^#include "([^/"]+)/', path.read_text(), re.MULTILINE):
            if used != layer and used not in MAY_USE[layer]:
                upward.append(f"{path.relative_to(CLI)} includes {used}/")
    assert upward == []
