"""Helpers for tests that build and install pawl as a user would. tests/python uses them too."""

import os
import re
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def run(*command, cwd=None, env=None):
    """Returns the output of a command that must succeed."""
    result = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env={**os.environ, **{name: str(value) for name, value in (env or {}).items()}},
        capture_output=True,
        text=True,
        timeout=900,
    )
    assert result.returncode == 0, f"{command}\n{result.stdout}\n{result.stderr}"
    return result.stdout


def code_blocks(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    blocks = re.findall(rf"^```{language}\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)
    assert blocks, f"{page} has no {language} block"
    return blocks


def make_repository(folder):
    """Commits the working tree, with its uncommitted changes, to a new repository."""
    unwanted = ["build", "dist", "node_modules", "__pycache__", ".git", ".venv", ".*_cache"]
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(*unwanted))
    alone = {"GIT_CONFIG_GLOBAL": os.devnull}
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for words in (["init", "-b", "main"], ["add", "."], [*author, "commit", "-m", "Snapshot"]):
        run("git", *words, cwd=folder, env=alone)
    return folder


def build_environment(base):
    """Lets builds in different folders under `base` share their objects, if there is ccache."""
    env = {"CMAKE_BUILD_PARALLEL_LEVEL": os.cpu_count(), "TMPDIR": base}
    if shutil.which("ccache"):
        env["CMAKE_CXX_COMPILER_LAUNCHER"] = "ccache"
        env |= {"CCACHE_DIR": base / "ccache", "CCACHE_BASEDIR": base, "CCACHE_NOHASHDIR": 1}
    return env


def check_files(prefix, *patterns):
    for pattern in patterns:
        assert [path.stat().st_size > 0 for path in prefix.glob(pattern)] == [True], pattern


def check_command(prefix, scratch):
    """The command under `prefix` searches, and has its manual, completions and licence."""
    (scratch / "text").write_text("AABAABA\n")
    assert run(prefix / "bin/pawl", "--offsets", "AABA", scratch / "text") == "0:AABA\n3:AABA\n"
    check_files(
        prefix,
        "share/man/man1/pawl.1*",
        "share/bash-completion/completions/pawl",
        "share/zsh/*/_pawl",
        "share/fish/*/pawl.fish",
        "share/doc/pawl/copyright",
    )
