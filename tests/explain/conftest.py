"""Fixtures that run `pawl --explain`."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def command():
    path = Path(os.environ.get("PAWL", ROOT / "build/dev/pawl")).resolve()
    assert path.is_file(), f"build {path} first, or set PAWL"
    return [path, "--explain"]


@pytest.fixture
def attempt(command, tmp_path):
    """Run in the test's own folder, and return the finished process."""

    def run(*args, stdin=b"", env=None):
        return subprocess.run(
            [*command, *args],
            input=stdin,
            env={**os.environ, "LC_ALL": "C.UTF-8", **(env or {})},
            cwd=tmp_path,
            capture_output=True,
            timeout=60,
            check=False,
        )

    return run


@pytest.fixture
def explain(attempt):
    """The output of a run that must succeed."""

    def run(*args, **options):
        done = attempt(*args, **options)
        assert (done.returncode, done.stderr) == (0, b"")
        return done.stdout.decode()

    return run


@pytest.fixture
def lesson(explain):
    """The same with --json, parsed."""
    return lambda *args, **options: json.loads(explain("--json", *args, **options))


@pytest.fixture
def refusal(attempt):
    """The message of a run that must fail."""

    def run(*args, **options):
        done = attempt(*args, **options)
        assert (done.returncode, done.stdout) == (2, b"")
        return done.stderr.decode()

    return run
