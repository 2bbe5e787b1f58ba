"""pawl.dask on a real cluster: two worker processes on loopback."""

import importlib
import os
import random
import signal
import sys

import dask.bag
import naive_python as naive
import pytest
from distributed import Client, LocalCluster, WorkerPlugin
from package_support import code_blocks, run

pytestmark = pytest.mark.slow

PATTERNS = [b"aba", b"bb", b"ab" * 10]


@pytest.fixture(scope="module")
def client(pawl, tmp_path_factory):
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            local_directory=tmp_path_factory.mktemp("workers"),
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


@pytest.fixture
def search(client):
    return importlib.import_module("pawl.dask")


@pytest.fixture
def expected(pawl, tmp_path):
    """Writes the files *.txt, and gives their hits as one machine finds them."""
    rng, hits = random.Random(1), []
    for name in ["a.txt", "b.txt"]:
        text = (
            naive.random_text(rng, b"ab", 80, 80) + b"ab" * 15 + naive.random_text(rng, b"ab", 9, 9)
        )
        (tmp_path / name).write_bytes(text)
        matches = pawl.PatternSet(PATTERNS).find_all(text)
        assert matches == naive.occurrences(text, PATTERNS)
        hits += [(str(tmp_path / name), *match) for match in sorted(matches)]
    return hits


@pytest.mark.parametrize("blocksize", [2, 19, 20, 64, "1 MiB"])
def test_equals_one_machine(search, expected, blocksize, tmp_path):
    assert search.find_all(tmp_path / "*.txt", PATTERNS, blocksize).compute() == expected
    assert search.count(tmp_path / "*.txt", PATTERNS, blocksize) == len(expected)


def test_methods_travel_to_workers(client, pawl):
    words = pawl.PatternSet(["ёж"], ignore_case="unicode", whole_words=True)
    assert dask.bag.from_sequence(["ЁЖ", "ёжик"]).filter(words.contains).compute() == ["ЁЖ"]


def test_new_search_sees_new_contents(search, tmp_path):
    (tmp_path / "text").write_text("x.")
    held = search.find_all(tmp_path / "text", "x").persist()
    assert [hit.offset for hit in held.compute()] == [0]
    (tmp_path / "text").write_text(".x")
    assert [hit.offset for hit in search.find_all(tmp_path / "text", "x").compute()] == [1]


class DieOnce(WorkerPlugin):
    """The first worker to start its tenth task kills itself, and its results are lost with it."""

    def __init__(self, marker):
        self.marker, self.started = marker, 0

    def transition(self, key, start, finish, **kwargs):
        self.started += finish == "executing"
        if self.started == 10:
            try:
                with open(self.marker, "x") as file:
                    file.write(str(os.getpid()))
            except FileExistsError:
                return
            os.kill(os.getpid(), signal.SIGKILL)


@pytest.mark.parametrize("function", ["find_all", "count"])
def test_worker_killed_midway(client, search, expected, function, tmp_path):
    client.wait_for_workers(2)
    before = set(client.run(os.getpid).values())
    client.register_plugin(DieOnce(tmp_path / "killed"), name="die-once")
    try:
        if function == "count":
            assert search.count(tmp_path / "*.txt", PATTERNS, 4) == len(expected)
        else:
            assert search.find_all(tmp_path / "*.txt", PATTERNS, 4).compute() == expected
    finally:
        client.wait_for_workers(2)
        client.unregister_worker_plugin("die-once")
    assert before - set(client.run(os.getpid).values()) == {int((tmp_path / "killed").read_text())}


@pytest.mark.usefixtures("pawl")
def test_manual(tmp_path):
    log = tmp_path / "logs/a.log"
    log.parent.mkdir()
    log.write_text("refused\ntimeout\n")
    (tmp_path / "search.py").write_text(code_blocks("cluster.md", "python")[0])
    output = run(sys.executable, "search.py", cwd=tmp_path, env={"TMPDIR": tmp_path})
    assert output == f"1\n{log} 0 7 1\n{log} 8 7 0\n"
