"""Few descriptors, long paths, and a quota of processor time."""

import os
import resource
import subprocess

import pytest
from occurrences import output_of


def descriptor_cap(count):
    return lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (count, count))


@pytest.mark.parametrize(("limit", "threads"), [(32, 2), (32, 24), (12, 4), (6, 2)])
def test_many_folders_with_few_descriptors(pawl, tmp_path, limit, threads):
    folders = [f"{number:03}" for number in range(600)]
    for folder in folders:
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "f").write_bytes(b"key\n")
    for operands in ([], folders):
        result = pawl(f"-rlj{threads}", "key", *operands, preexec_fn=descriptor_cap(limit))
        assert output_of(result).decode().split() == [f"{folder}/f" for folder in folders]


def test_a_tree_deeper_than_the_descriptors_and_longer_than_a_path(pawl, tmp_path):
    name = "d" * 100
    folder = os.open(tmp_path, os.O_RDONLY)
    for _ in range(100):
        file = os.open("f", os.O_WRONLY | os.O_CREAT, dir_fd=folder)
        os.write(file, b"key\n")
        os.mkdir(name, dir_fd=folder)
        below = os.open(name, os.O_RDONLY, dir_fd=folder)
        os.close(file)
        os.close(folder)
        folder = below
    os.close(folder)
    paths = [f"{name}/" * depth + "f" for depth in reversed(range(100))]
    result = pawl("-rlj2", "key", preexec_fn=descriptor_cap(16))
    assert output_of(result).decode().split() == paths
    assert output_of(pawl("key", paths[0])) == b"key\n"


V1 = "sys/fs/cgroup/cpu"
V2 = "sys/fs/cgroup"


@pytest.mark.parametrize(
    ("groups", "files", "cores"),
    [
        ("0::/\n", {f"{V2}/cpu.max": "100000 100000\n"}, 1),
        ("0::/\n", {f"{V2}/cpu.max": "150000 100000\n"}, 2),
        ("0::/\n", {f"{V2}/cpu.max": "max 100000\n"}, 24),
        ("0::/a/b\n", {f"{V2}/a/cpu.max": "5 10\n", f"{V2}/a/b/cpu.max": "max 10\n"}, 1),
        ("0::/a\n", {f"{V2}/other/cpu.max": "5 10\n"}, 24),
        (
            "5:cpuset:/\n4:cpu,cpuacct:/docker/1\n",
            {f"{V1}/cpu.cfs_quota_us": "50000\n", f"{V1}/cpu.cfs_period_us": "100000\n"},
            1,
        ),
        ("4:cpu:/\n", {f"{V1}/cpu.cfs_quota_us": "-1\n", f"{V1}/cpu.cfs_period_us": "10\n"}, 24),
    ],
)
def test_the_quota_bounds_the_threads(pawl_path, tmp_path, groups, files, cores):
    for name, text in {"proc/self/cgroup": groups, **files, "big": "x\n" * 500_000}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    # Once the count of the first file has come, the threads have started, and one waits for input.
    with subprocess.Popen(
        [pawl_path, "-c", "x", "big", "-"],
        cwd=tmp_path,
        env={**os.environ, "PAWL_TEST_ROOT": str(tmp_path)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    ) as process:
        assert process.stdout.readline() == b"big:500000\n"
        threads = len(os.listdir(f"/proc/{process.pid}/task"))
        process.communicate()
    assert threads == min(cores, len(os.sched_getaffinity(0)))
