"""pawl.dask in this process: block edges, naming of files, and bad input."""

import bz2
import gzip
import importlib
import lzma
import os
import random
import tracemalloc
import zipfile

import dask
import naive_python as naive
import pytest


@pytest.fixture
def search(pawl, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with dask.config.set(scheduler="synchronous"):
        yield importlib.import_module("pawl.dask")


def places(bag):
    return [(os.path.basename(hit.path), hit.offset) for hit in bag.compute()]


@pytest.mark.parametrize("name", ["text", "text.gz"])
def test_any_block_and_window_size(search, name, tmp_path, monkeypatch):
    for rng in map(random.Random, range(60)):
        monkeypatch.setattr("pawl._blocks._WINDOW_SIZE", rng.randint(1, 9))
        text, patterns = naive.random_text(rng, b"ab", 0, 40), naive.random_patterns(rng, b"ab")
        (tmp_path / name).write_bytes(gzip.compress(text) if name.endswith("gz") else text)
        expected = [(str(tmp_path / name), *m) for m in sorted(naive.occurrences(text, patterns))]
        blocksize = rng.choice([1, 2, 3, 7, 20, 100])
        assert search.find_all(name, patterns, blocksize).compute() == expected
        assert search.count(name, patterns, blocksize) == len(expected)


def test_ways_to_give_patterns(search, pawl, tmp_path):
    (tmp_path / "text").write_text("é Éa éA", encoding="utf-8")
    assert [hit[1:] for hit in search.find_all("text", "é").compute()] == [(0, 2, 0), (7, 2, 0)]
    assert search.count("text", ["é", b"a"]) == 3
    assert search.count("text", pawl.Pattern("éa", ignore_case=True)) == 1
    assert search.count("text", pawl.PatternSet([b"a", b" "], ignore_case=True)) == 4
    assert search.count("text", []) == 0


def test_ways_to_name_files(search, tmp_path):
    (tmp_path / "sub").mkdir()
    for name, text in {"b": ".x", "a[1]": "x", "empty": "", "sub/c": "..x"}.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "link").symlink_to("b")
    assert places(search.find_all("*", "x")) == [("a[1]", 0), ("b", 1), ("link", 1)]
    assert places(search.find_all(["sub/?", tmp_path / "a[1]"], "x")) == [("c", 2), ("a[1]", 0)]
    assert search.count(f"file://{tmp_path}/**", "x", blocksize="1 KiB") == 4
    assert search.count("empty", "x") == 0

    with zipfile.ZipFile("all.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("inner", "..xx")
    assert places(search.find_all("zip://**::all.zip", "x", 3)) == [("inner", 2), ("inner", 3)]
    assert search.count("zip://inner", "x", storage_options={"fo": "all.zip"}) == 2


@pytest.mark.parametrize(("suffix", "codec"), [("gz", gzip), ("bz2", bz2), ("xz", lzma)])
def test_compressed_files(search, suffix, codec, tmp_path):
    path, stored = tmp_path / f"log.{suffix}", codec.compress(b"." * 500 + b"key")
    path.write_bytes(stored)
    assert places(search.find_all(path, "key", 8)) == [(path.name, 500)]
    assert places(search.find_all(path, stored[:6], decompress=False)) == [(path.name, 0)]
    path.write_bytes(stored[:-9])
    with pytest.raises(OSError, match=path.name):
        search.count(path, "key")


def test_utf16_is_not_silently_missed(search, tmp_path):
    (tmp_path / "text").write_text("a key", encoding="utf-16")
    with pytest.raises(ValueError, match="UTF-16"):
        search.count("text", "key")
    assert places(search.find_all("text", "key".encode("utf-16-le"))) == [("text", 6)]


def test_file_that_changes_after_the_call(search, tmp_path):
    (tmp_path / "text").write_text("xx")
    hits = search.find_all("text", "x")
    (tmp_path / "text").write_text("xxx")
    assert len(hits.compute()) == 2
    (tmp_path / "text").write_text("x")
    with pytest.raises(OSError, match="text: the file became shorter"):
        hits.compute()


def test_count_keeps_neither_the_block_nor_its_hits(search, tmp_path):
    (tmp_path / "text").write_bytes((b"x" + b"." * 63) * (1 << 18))
    tracemalloc.start()
    try:
        assert search.count("text", "x") == 1 << 18
        assert tracemalloc.get_traced_memory()[1] < 4 << 20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        (("absent", "x"), FileNotFoundError, "absent"),
        (("*.absent", "x"), FileNotFoundError, "No file matches"),
        ((".", "x"), IsADirectoryError, r"/\*\*"),
        (("pipe", "x"), ValueError, "no known size"),
        (("all.zip", "x"), ValueError, "zip://"),
        (("all.zip", ""), ValueError, "empty"),
        (("all.zip", "x", 0), ValueError, "blocksize"),
    ],
)
def test_bad_input_fails_before_any_task(search, arguments, error, message, tmp_path):
    os.mkfifo("pipe")
    (tmp_path / "all.zip").touch()
    with pytest.raises(error, match=message):
        search.find_all(*arguments)
