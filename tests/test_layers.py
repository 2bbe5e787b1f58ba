"""Includes point one way, in the library and in the command, as docs/architecture.md says."""

import graphlib
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]

# Bottom first: each folder may use those before it.
CORE = ["base", "unicode", "simd", "text", "kmp", "set", "engine"]
LIBRARY = {layer: set(CORE[:index]) for index, layer in enumerate(CORE)}
LIBRARY |= {layer: set(CORE) for layer in ("stream", "secrets", "c")}

BASE = {"system", "text"}
COMMAND = {
    "system": set(),
    "text": set(),
    "input": BASE,
    "output": BASE,
    "explain": BASE | {"input"},
    "search": BASE | {"input", "output"},
    "options": BASE | {"input", "output", "search"},
    "run": BASE | {"input", "output", "search", "options"},
}


def includes(folder, pattern):
    """For each source file, the project's files that it includes, found as a compiler would."""
    found = {}
    for path in sorted(folder.glob(pattern)):
        if path.suffix in (".cpp", ".hpp", ".h", ".inc"):
            names = re.findall(r'^ *# *include *["<](.+?)[">]', path.read_text(), re.MULTILINE)
            places = [path.parent, folder, ROOT / "include", ROOT / "src"]
            files = ([p / name for p in places if (p / name).is_file()][:1] for name in names)
            found[path] = [file.resolve() for first in files for file in first]
    assert any(found.values())
    return found


@pytest.mark.parametrize(("name", "may_use"), [("src", LIBRARY), ("cli", COMMAND)])
def test_includes_point_one_way(name, may_use):
    folder = ROOT / name
    found = includes(folder, "*/**/*")
    assert {path.relative_to(folder).parts[0] for path in found} == set(may_use)
    upward = []
    for path, files in found.items():
        layer = path.relative_to(folder).parts[0]
        allowed = {layer} | may_use[layer]
        upward += [
            f"{path.relative_to(ROOT)} includes {file.relative_to(ROOT)}"
            for file in files
            if file.is_relative_to(folder) and file.relative_to(folder).parts[0] not in allowed
        ]
    assert upward == []


def test_no_files_of_the_library_include_one_another():
    found = includes(ROOT / "src", "**/*") | includes(ROOT / "include", "**/*")
    graphlib.TopologicalSorter(found).prepare()  # Raises CycleError, which names the files.


def test_public_headers_include_nothing_private():
    public = ROOT / "include"
    used = {file for files in includes(public, "**/*").values() for file in files}
    assert [file for file in used if not file.is_relative_to(public)] == []
