"""Inputs and outputs that are not plain files, or do not hold still."""

import os
import select
import signal
import subprocess
import threading

import pytest

PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def outcome(result):
    return result.returncode, result.stdout


def read_soon(stream):
    assert select.select([stream], [], [], 20)[0], "nothing arrived"
    return os.read(stream.fileno(), 4096)


@pytest.mark.parametrize("options", [[], ["--line-buffered"], ["-A1", "-j4"]])
def test_a_line_shows_as_soon_as_it_arrives(pawl_path, options):
    with subprocess.Popen([pawl_path, *options, "x"], bufsize=0, **PIPES) as process:
        for line in (b"x\n", b"and x again\n"):
            process.stdin.write(line)
            assert read_soon(process.stdout) == line


def test_earlier_files_show_while_a_pipe_is_silent(pawl_path, tmp_path):
    (tmp_path / "file").write_text("x\n")
    with subprocess.Popen([pawl_path, "-h", "x", tmp_path / "file", "-"], **PIPES) as process:
        assert read_soon(process.stdout) == b"x\n"


@pytest.mark.parametrize("option", ["-q", "-l", "-m1"])
def test_an_answer_does_not_wait_for_the_end_of_a_pipe(pawl_path, option):
    with subprocess.Popen([pawl_path, option, "x"], bufsize=0, **PIPES) as process:
        process.stdin.write(b"x\n")
        assert process.wait(20) == 0


def test_a_fifo_operand_is_read(pawl, tmp_path):
    os.mkfifo(tmp_path / "fifo")
    writer = threading.Thread(target=(tmp_path / "fifo").write_text, args=["a\nkey\n"], daemon=True)
    writer.start()
    assert outcome(pawl("-n", "key", "fifo")) == (0, b"2:key\n")


def test_quiet_does_not_wait_for_a_later_fifo(pawl, tmp_path):
    os.mkfifo(tmp_path / "fifo")
    (tmp_path / "file").write_bytes(b"other\n" * 200_000 + b"key\n")
    assert pawl("-q", "-j4", "key", "file", "fifo").returncode == 0


@pytest.mark.parametrize("path", ["/proc/version", "/proc/filesystems", "/dev/null"])
def test_files_of_size_zero(pawl, grep, path):
    assert outcome(pawl("-nT", "s", path)) == outcome(grep("-nT", "s", path))


@pytest.mark.parametrize("options", ["-n", "-c", "-I"])
def test_a_hole_makes_a_file_binary(pawl, grep, tmp_path, options):
    with open(tmp_path / "sparse", "wb") as file:
        file.write(b"key\n" * 50_000)
        file.seek(5 << 20)
        file.write(b"key\n")
    assert outcome(pawl(options, "key", "sparse")) == outcome(grep(options, "key", "sparse"))


@pytest.mark.parametrize("options", ["-b", "-m1", "-m2 -A1", "-vm1", "-cm2", "-m9"])
def test_standard_input_is_left_where_grep_leaves_it(pawl, grep, tmp_path, options):
    (tmp_path / "file").write_bytes(b"key 0\nkey 1\nkey 2\na\nb\nkey 3\nc")

    def run(command):
        with open(tmp_path / "file", "rb", buffering=0) as file:
            file.seek(6)
            return outcome(command(*options.split(), "key", stdin=file)), file.tell()

    assert run(pawl) == run(grep)


@pytest.mark.parametrize("threads", ["-j1", "-j4"])
@pytest.mark.parametrize("line", [b"a key\n", b"key " * 2_000_000 + b"\n"], ids=["short", "long"])
@pytest.mark.parametrize("options", [["-n"], ["-C1", "--color=always"]])
def test_a_file_that_shrinks(pawl_path, tmp_path, threads, line, options):
    path = tmp_path / "file"
    path.write_bytes(line * (24_000_000 // len(line)))
    with subprocess.Popen([pawl_path, threads, *options, "key", path], **PIPES) as process:
        read_soon(process.stdout)  # The search now waits for its output to be read.
        os.truncate(path, 1000)
        output, errors = process.communicate(timeout=60)
    assert (process.returncode, errors) == (0, b"")
    assert output.count(b"key") < 2_000_000


@pytest.mark.parametrize("lines", [1, 1_000_000])
def test_a_full_disk_is_an_error(pawl, tmp_path, lines):
    (tmp_path / "file").write_bytes(b"key\n" * lines)
    with open("/dev/full", "wb") as full:
        result = pawl("key", "file", stdout=full)
    assert (result.returncode, result.stderr) == (
        2,
        b"pawl: write error: No space left on device\n",
    )


@pytest.mark.parametrize(("handler", "status"), [(signal.SIG_DFL, -13), (signal.SIG_IGN, 2)])
def test_a_closed_pipe_ends_quietly(pawl, tmp_path, handler, status):
    (tmp_path / "file").write_bytes(b"key\n" * 1_000_000)
    reader, writer = os.pipe()
    os.close(reader)
    result = pawl(
        "key", "file", stdout=writer, preexec_fn=lambda: signal.signal(signal.SIGPIPE, handler)
    )
    os.close(writer)
    assert (result.returncode, result.stderr) == (status, b"")


@pytest.mark.parametrize("options", ["-h", "-c", "-l", "-m1", "-s"])
def test_output_into_a_searched_file(pawl, grep, tmp_path, options):
    def run(command):
        (tmp_path / "in").write_text("key in\n")
        (tmp_path / "out").write_text("key out\n")
        with open(tmp_path / "out", "ab") as out:
            result = command(options, "key", "out", "in", stdout=out)
        return result.returncode, result.stderr[4:], (tmp_path / "out").read_text()

    assert run(pawl) == run(grep)


def test_discarded_output_still_reads_all_of_a_pipe(pawl_path):
    command = [pawl_path, "key"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        process.stdin.write(b"key\n" * 1_000_000)
    assert process.returncode == 0


def test_a_small_search_starts_no_thread(pawl_path, tmp_path):
    (tmp_path / "file").write_text("key\n")
    command = [pawl_path, "-j8", "key", tmp_path / "file", "-"]
    with subprocess.Popen(command, **PIPES) as process:
        read_soon(process.stdout)
        assert len(os.listdir(f"/proc/{process.pid}/task")) == 1
