"""--in-place: the file is either the old one or the new one, whatever goes wrong."""

import os
import re
import signal
import subprocess
import time

import pytest
from occurrences import error_of, output_of

REWRITE = ["--replace=new", "--in-place", "old"]
ORIGINAL = b"old and more\n" * 100_000


@pytest.fixture
def file(tmp_path):
    (tmp_path / "folder").mkdir()
    path = tmp_path / "folder/file"
    path.write_bytes(ORIGINAL)
    return path


@pytest.fixture
def with_faults(pawl_path, tmp_path, file):
    """The command that rewrites `file` while strace tampers with system calls."""
    if run(["strace", "-o", "/dev/null", "true"]).returncode != 0:
        pytest.skip("strace cannot trace here")
    no_leak_check = "ASAN_OPTIONS=detect_leaks=0"  # It cannot run under a tracer.
    strace = ["strace", "-f", "-o", tmp_path / "trace", "-E", no_leak_check]
    return lambda *faults: [*strace, *faults, pawl_path, *REWRITE, file]


def run(command):
    return subprocess.run(command, capture_output=True, check=False, timeout=60)


def assert_alone_with(file, contents):
    assert file.read_bytes() == contents
    assert os.listdir(file.parent) == [file.name]


def test_rewrites_and_keeps_the_mode(pawl, file):
    file.chmod(0o2751)
    assert output_of(pawl(*REWRITE, file)) == b""
    assert_alone_with(file, ORIGINAL.replace(b"old", b"new"))
    assert file.stat().st_mode & 0o7777 == 0o2751


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_keeps_the_owner(pawl, file):
    os.chown(file, 1234, 5678)
    file.chmod(0o4755)
    output_of(pawl(*REWRITE, file))
    status = file.stat()
    assert (status.st_uid, status.st_gid, status.st_mode & 0o7777) == (1234, 5678, 0o4755)
    assert file.read_bytes().startswith(b"new")


def test_keeps_extended_attributes(pawl, file):
    try:
        os.setxattr(file, "user.origin", b"here")
    except OSError:
        pytest.skip("this file system has no extended attributes")
    output_of(pawl(*REWRITE, file))
    assert os.getxattr(file, "user.origin") == b"here"


def test_follows_symlinks_and_rewrites_each_file_once(pawl, tmp_path):
    (tmp_path / "target").write_bytes(b"a")
    (tmp_path / "link").symlink_to("target")
    output_of(pawl("--replace=aa", "--in-place", "a", "link", "target", "./target"))
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "target").read_bytes() == b"aa"


def test_a_tree_keeps_its_files_without_a_match(pawl, tmp_path):
    for number in range(40):
        (tmp_path / str(number)).write_bytes(b"old" if number % 2 else b"other")
    before = (tmp_path / "0").stat()
    output_of(pawl(*REWRITE, "-r", "-j3", "."))
    after = (tmp_path / "0").stat()
    assert (after.st_ino, after.st_ctime_ns) == (before.st_ino, before.st_ctime_ns)
    contents = {int(path.name): path.read_bytes() for path in tmp_path.iterdir()}
    assert contents == {number: b"new" if number % 2 else b"other" for number in range(40)}


def test_other_hard_links_get_a_warning(pawl, file, tmp_path):
    os.link(file, tmp_path / "twin")
    result = pawl(*REWRITE, file)
    assert result.returncode == 0
    assert b"hard links keep the old text" in result.stderr


def test_a_device_is_refused(pawl):
    assert "regular files" in error_of(pawl(*REWRITE, "/dev/null"))


def test_a_fifo_is_refused_without_waiting_for_a_writer(pawl, tmp_path):
    os.mkfifo(tmp_path / "fifo")
    assert "regular files" in error_of(pawl(*REWRITE, "fifo", timeout=10))


def test_no_messages_hides_unreadable_files_but_not_failed_rewrites(pawl, file):
    result = pawl("-s", "--in-place", "--encoding=latin1", "--replace=ж", "old", "missing", file)
    assert "cannot be written in" in error_of(result)
    assert b"missing" not in result.stderr
    assert_alone_with(file, ORIGINAL)


@pytest.mark.parametrize("moment", ["pread64:when=6", "fsync", "/^rename"])
def test_a_kill_leaves_the_original(with_faults, file, moment):
    only_this_file = ["-P", file] if moment.startswith("pread") else []
    result = run(with_faults(*only_this_file, "-e", f"inject={moment}:signal=KILL"))
    assert result.returncode == -signal.SIGKILL
    assert file.read_bytes() == ORIGINAL


@pytest.mark.parametrize("name", ["HUP", "INT", "PIPE", "TERM"])
@pytest.mark.parametrize("moment", ["linkat", "fsync"])
def test_a_signal_leaves_no_other_file(with_faults, file, name, moment):
    """Without O_TMPFILE, for which the failed access() stands, the new file has a name early."""
    named_early = ["-e", "inject=/access:error=ENOENT"] if moment == "fsync" else []
    number = signal.Signals[f"SIG{name}"]
    result = subprocess.run(
        with_faults(*named_early, "-e", f"inject={moment}:signal={name}"),
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
        check=False,
    )
    assert result.returncode == -number
    assert_alone_with(file, ORIGINAL)


def test_an_ignored_signal_stays_ignored(with_faults, file):
    assert run(["nohup", *with_faults("-e", "inject=linkat:signal=HUP")]).returncode == 0
    assert_alone_with(file, ORIGINAL.replace(b"old", b"new"))


def test_a_signal_among_threads_leaves_no_other_file(with_faults, file):
    names = [str(number) for number in range(200)]
    for name in names:
        (file.parent / name).write_bytes(b"old")
    faults = ["-e", "inject=/access:error=ENOENT", "-e", "inject=fchmod:when=30:signal=TERM"]
    result = run([*with_faults(*faults), "-j4", "-r", file.parent])
    assert result.returncode == -signal.SIGTERM
    assert set(os.listdir(file.parent)) == {file.name, *names}
    assert {(file.parent / name).read_bytes() for name in names} == {b"old", b"new"}


def test_a_set_group_id_bit_that_cannot_be_kept_is_an_error(pawl_path, file):
    without_the_right = ["setpriv", "--bounding-set=-fsetid"]
    if os.geteuid() != 0 or run([*without_the_right, "true"]).returncode != 0:
        pytest.skip("only root can give a file to a group that it is not in")
    os.chown(file, -1, 5678)
    file.chmod(0o2755)
    result = run([*without_the_right, pawl_path, *REWRITE, file])
    assert "cannot keep its set-group-ID bit" in error_of(result)
    assert_alone_with(file, ORIGINAL)
    assert file.stat().st_mode & 0o7777 == 0o2755


def test_a_full_disk_leaves_the_original(pawl_path, file, tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    private = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    mount = 'mount -t tmpfs -o size=2m none "$1"'
    if run([*private, mount, "sh", disk]).returncode != 0:
        pytest.skip("cannot mount a small disk here")
    script = f"""{mount} && cp "$2" "$1" && cd "$1" || exit
        "$3" {" ".join(REWRITE)} file; echo $?; cmp file "$2" && ls -A"""
    result = run([*private, script, "sh", disk, file, pawl_path])
    assert result.stdout == b"2\nfile\n"
    assert b"No space left" in result.stderr


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("fsync:error=ENOSPC", "No space left"),
        ("fchmod:error=EPERM", "cannot keep its mode"),
        ("/^rename:error=EBUSY", "cannot be replaced"),
    ],
)
def test_a_late_refusal_leaves_the_original(with_faults, file, fault, cause):
    result = run(with_faults("-e", f"inject={fault}"))
    assert cause in error_of(result)
    assert_alone_with(file, ORIGINAL)


def test_a_read_error_leaves_the_original(with_faults, glibc, file):
    command = with_faults("-P", file, "-e", "inject=pread64:when=6:error=EIO")
    result = run(command)
    assert ("Input/output error" if glibc else "I/O error") in error_of(result)
    assert_alone_with(file, ORIGINAL)


def test_works_where_every_file_needs_a_name(with_faults, file, tmp_path):
    command = with_faults("-P", f"{file.parent}/", "-e", "inject=openat:when=2:error=EOPNOTSUPP")
    assert run(command).returncode == 0
    assert re.search("O_TMPFILE.*INJECTED", (tmp_path / "trace").read_text())
    assert_alone_with(file, ORIGINAL.replace(b"old", b"new"))


def test_the_folder_is_synced_after_the_rename(with_faults, file, tmp_path):
    assert run(with_faults("-y", "-e", "trace=fsync,/^rename")).returncode == 0
    calls = re.findall(r"(fsync|rename)\w*\(\d+<(.*?)>", (tmp_path / "trace").read_text())
    assert calls[1:] == [("rename", str(file.parent)), ("fsync", str(file.parent))]
    file.write_bytes(ORIGINAL)
    result = run(with_faults("-e", "inject=fsync:when=2:error=EIO"))
    assert "rewritten, but its folder cannot be synced" in error_of(result)


def test_a_change_by_another_program_is_not_lost(with_faults, file, tmp_path):
    command = with_faults("-e", "inject=fsync:signal=STOP")
    trace = tmp_path / "trace"
    with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as process:
        while not trace.exists() or "stopped by SIGSTOP" not in trace.read_text():
            assert process.poll() is None
            time.sleep(0.01)
        with open(file, "ab") as log:
            log.write(b"a late line\n")
        os.killpg(process.pid, signal.SIGCONT)
        assert b"another program changed it" in process.stderr.read()
    assert process.returncode == 2
    assert_alone_with(file, ORIGINAL + b"a late line\n")
