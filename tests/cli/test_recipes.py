"""Runs the console blocks of the docs on files, and compares what they print."""

import os
import re
import subprocess
from pathlib import Path

import pytest

DOCS = Path(__file__).resolve().parents[2] / "docs"


def sessions(page):
    for section in re.split(r"^## ", (DOCS / page).read_text(), flags=re.MULTILINE):
        if blocks := re.findall(r"```console\n(.*?)```", section, flags=re.DOTALL):
            yield pytest.param("".join(blocks), id=section.splitlines()[0])


@pytest.mark.parametrize(
    "session",
    [
        one
        for page in ("command", "recipes", "files", "rewriting")
        for one in sessions(f"{page}.md")
    ],
)
def test_commands_print_what_is_shown(pawl_path, tmp_path, session):
    env = {**os.environ, "PATH": f"{pawl_path.parent}{os.pathsep}{os.environ['PATH']}"}
    steps = re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]
    assert steps
    for step in steps:
        command, shown = step.split("\n", 1)
        merged = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        result = subprocess.run(
            ["bash", "-c", command], cwd=tmp_path, env=env, input=b"", check=False, **merged
        )
        assert result.stdout.decode() == shown, command
