"""A long chain of folders costs memory and system calls in proportion to its depth."""

import os
import subprocess
import tempfile
from pathlib import Path

import pytest
from occurrences import output_of


@pytest.fixture
def tmp_path():
    """In memory if possible, as a disk can take milliseconds to remove each folder."""
    folder = tempfile.mkdtemp(dir="/dev/shm" if os.access("/dev/shm", os.W_OK) else None)
    yield Path(folder)
    subprocess.run(["rm", "-rf", folder], check=True)  # shutil would recurse too deeply.


@pytest.fixture
def chain(tmp_path):
    """Makes d/d/d/..., with a file f in each folder whose depth is a multiple of `every`."""

    def make(depth, every):
        folder = os.open(tmp_path, os.O_RDONLY)
        for level in range(1, depth + 1):
            os.mkdir("d", dir_fd=folder)
            above, folder = folder, os.open("d", os.O_RDONLY, dir_fd=folder)
            os.close(above)
            if level % every == 0:
                with open(os.open("f", os.O_WRONLY | os.O_CREAT, dir_fd=folder), "w") as file:
                    file.write("key\n")
        os.close(folder)
        return ["d/" * level + "f" for level in range(depth, 0, -every)]

    return make


@pytest.mark.heavy
def test_memory_for_ten_thousand_folders(pawl_path, chain, tmp_path):
    paths = chain(10_000, 100)
    command = ["/usr/bin/time", "-qf%M", pawl_path, "-rlj2", "key", "d"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert result.stdout.split() == paths
    assert int(result.stderr) < 20_000


def names_in(diff):
    return [line[4:] for line in diff.decode().splitlines() if line.startswith("+++ ")]


@pytest.mark.heavy
def test_diff_makes_a_few_calls_for_each_folder(pawl_path, chain, tmp_path):
    paths = chain(300, 1)
    strace = ["strace", "-f", "-o", "trace"]
    if subprocess.run([*strace, "true"], cwd=tmp_path, check=False).returncode != 0:
        pytest.skip("strace cannot trace here")
    command = [*strace, pawl_path, "-rj1", "--diff", "--replace=x", "key", "./d"]
    assert names_in(subprocess.check_output(command, cwd=tmp_path)) == paths
    assert (tmp_path / "trace").read_text().count("\n") < 60 * len(paths)


def test_diff_gives_real_paths_longer_than_the_system_takes(pawl, chain, tmp_path):
    paths = chain(2200, 100)
    (tmp_path / "link").symlink_to("d/d/../d")
    os.symlink(tmp_path / "top", tmp_path / ("d/" * 1100 + "g"))
    (tmp_path / "top").write_text("key\n")
    diff = output_of(pawl("-Rj1", "--diff", "--replace=x", "key", "link"))
    assert names_in(diff) == [*paths[:12], "top", *paths[12:]]


def test_the_way_back_up_through_more_symlinks_than_a_path_may_have(pawl, tmp_path):
    for level in range(100):
        (tmp_path / str(level)).mkdir()
        (tmp_path / f"{level}/f").write_text(f"key {level}\n")
        if level > 0:
            (tmp_path / f"{level - 1}/d").symlink_to(f"../{level}")
    lines = output_of(pawl("-Rh", "key", "0")).decode().splitlines()
    assert lines == [f"key {level}" for level in reversed(range(100))]
