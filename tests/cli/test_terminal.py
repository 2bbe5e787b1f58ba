"""Progress and colour, on a pseudo-terminal."""

import contextlib
import os
import pty
import select
import subprocess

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


def test_progress_needs_the_terminal_to_itself_and_makes_way(pawl_path, terminal, tmp_path):
    other_screen, other_device = pty.openpty()
    screen, device = terminal
    pipe = subprocess.PIPE
    # The search that shows its line starts last, so by then the others would have.
    with contextlib.ExitStack() as stack:

        def start(*files, **streams):
            process = subprocess.Popen([pawl_path, "-h", "key", *files], bufsize=0, **streams)
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        stack.callback(os.close, other_screen)
        stack.callback(os.close, other_device)
        (tmp_path / "big").write_bytes(b"other\n" * 500_000)
        (tmp_path / "small").write_bytes(b"a key\n")
        os.mkfifo(tmp_path / "fifo")
        files = [tmp_path / name for name in ("big", "fifo", "small")]
        reader = start(stdin=pipe, stdout=other_device, stderr=other_device)
        reader.stdin.write(b"other\n" * 500_000)
        start(*files, stdout=pipe, stderr=other_device)
        # It waits to open the FIFO, as it might for a slow disk.
        shown = start("-j1", *files, stdout=device, stderr=device)
        assert read_until(screen, b" s\33[K\r").startswith(b"\rpawl: searched 3.0 MB")
        assert rest(other_screen) == b""
        (tmp_path / "fifo").write_bytes(b"")
        assert shown.wait() == 0
        assert read_until(screen, b"a key\r\n").endswith(ERASE + b"a key\r\n")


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
