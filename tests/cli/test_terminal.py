"""Progress and colour, on a pseudo-terminal."""

import os
import pty
import select
import subprocess
import time

import pytest

ERASE = b"\r\33[K"


@pytest.fixture
def terminal(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    screen, device = pty.openpty()
    yield screen, device
    os.close(screen)
    os.close(device)


def read_until(screen, wanted):
    shown = b""
    while wanted not in shown:
        assert select.select([screen], [], [], 20)[0], shown
        shown += os.read(screen, 4096)
    return shown


def rest(screen):
    shown = b""
    while select.select([screen], [], [], 0.1)[0]:
        shown += os.read(screen, 4096)
    return shown


def test_progress_shows_on_a_terminal_only_and_makes_way(pawl_path, terminal):
    screen, device = terminal
    start = time.monotonic()
    command = [pawl_path, "key"]
    pipe = subprocess.PIPE
    with (
        subprocess.Popen(command, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe) as piped,
        subprocess.Popen(command, bufsize=0, stdin=pipe, stdout=device, stderr=device) as shown,
    ):
        shown.stdin.write(b"other\n" * 500_000)
        assert read_until(screen, b" s\33[K\r").startswith(b"\rpawl: searched 3.0 MB, ")
        assert time.monotonic() - start >= 2
        shown.stdin.write(b"a key\n")
        assert ERASE + b"a key\r\n" in read_until(screen, b"a key\r\n")
        read_until(screen, b"searched")
        assert piped.communicate(b"key\n") == (b"key\n", b"")
    assert rest(screen).endswith(ERASE)


def test_a_quick_search_shows_no_progress(pawl, terminal):
    screen, device = terminal
    assert pawl("key", stdin=b"key\n", stderr=device).stdout == b"key\n"
    assert rest(screen) == b""


@pytest.mark.parametrize(
    ("args", "env", "colored"),
    [
        ("key", {}, False),
        ("--color key", {}, True),
        ("--color=auto key", {"TERM": "dumb"}, False),
        ("--explain ab", {}, True),
        ("--explain ab", {"NO_COLOR": "1"}, False),
        ("--explain --color=always ab", {"NO_COLOR": "1"}, True),
    ],
)
def test_when_colour_is_used(pawl, terminal, args, env, colored):
    screen, device = terminal
    assert pawl(*args.split(), stdin=b"key\n", stdout=device, env=env).returncode == 0
    assert (b"\33[" in rest(screen)) == colored
