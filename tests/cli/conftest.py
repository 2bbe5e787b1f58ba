"""Fixtures that run the command under test."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session", autouse=True)
def _plain_environment():
    """Keep the user's settings away from every process that a test starts."""
    with pytest.MonkeyPatch.context() as patch:
        for name in ("GREP_COLOR", "GREP_COLORS", "NO_COLOR", "POSIXLY_CORRECT", "LANGUAGE"):
            patch.delenv(name, raising=False)
        patch.setenv("LC_ALL", "C.UTF-8")
        yield


@pytest.fixture(scope="session")
def pawl_path():
    path = Path(os.environ.get("PAWL", ROOT / "build/dev/pawl")).resolve()
    assert path.is_file(), f"build {path} first, or set PAWL"
    return path


@pytest.fixture(scope="session")
def glibc(pawl_path):
    """Whether the command runs on glibc. musl words its errors otherwise, and has less of iconv."""
    return b"GLIBC_2" in pawl_path.read_bytes()


@pytest.fixture(scope="session")
def pawl_build():
    return Path(os.environ.get("PAWL_BUILD", ROOT / "build/dev")).resolve()


def runner(command, default_cwd):
    def run(*args, stdin=b"", env=None, cwd=default_cwd, timeout=60, **popen):
        source = {"input": stdin} if isinstance(stdin, bytes) else {"stdin": stdin}
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.run(
            [*command, *args],
            env={**os.environ, **(env or {})},
            cwd=cwd,
            timeout=timeout,
            check=False,
            **{**source, **streams, **popen},
        )

    return run


@pytest.fixture
def pawl(pawl_path, tmp_path):
    """Run pawl in the test's own folder. `stdin` is bytes for a pipe, or an open file."""
    return runner([pawl_path], tmp_path)


@pytest.fixture
def grep(tmp_path):
    """Run GNU `grep -F` as the `pawl` fixture runs pawl."""
    return runner(["grep", "-F"], tmp_path)


@pytest.fixture
def git(tmp_path):
    """Run git in the test's own folder, with none of the user's settings. Returns its output."""
    run = runner(["git", "-c", "user.name=test", "-c", "user.email=test@example.org"], tmp_path)
    env = {
        "GIT_CONFIG_GLOBAL": os.devnull,
        "GIT_CONFIG_NOSYSTEM": "1",
        "GIT_CEILING_DIRECTORIES": str(tmp_path.parent),
    }

    def succeed(*args, stdin=b""):
        result = run(*args, stdin=stdin, env=env)
        assert result.returncode == 0, (result.stderr, stdin)
        return result.stdout

    return succeed
