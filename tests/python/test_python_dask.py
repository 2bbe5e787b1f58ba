"""pawl.dask in this process: block edges, naming of files, and bad input."""

import bz2
import gzip
import http.server
import importlib
import io
import lzma
import os
import random
import sys
import tarfile
import threading
import tracemalloc
import zipfile

import dask
import fsspec
import lz4.frame
import naive_python as naive
import pytest
from python_support import repickled

zstd = importlib.import_module(
    "compression.zstd" if sys.version_info >= (3, 14) else "backports.zstd"
)
CODECS = {"gzip": gzip, "bzip2": bz2, "xz": lzma, "zstd": zstd, "lz4": lz4.frame}


def places(bag):
    return [(os.path.basename(hit.path), hit.offset) for hit in bag.compute()]


def make_tar(path, mode, members):
    with tarfile.open(path, mode) as archive:
        for name, data in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))


def hits_in_bytes(text, patterns, rules, encoding):
    return [
        (len(text[:at].encode(encoding)), len(text[at : at + length].encode(encoding)), pattern)
        for at, length, pattern in sorted(naive.occurrences(text, patterns, **rules))
    ]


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
    assert search.count("text", pawl.Pattern("éa".encode(), ignore_case=True)) == 1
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


@pytest.mark.parametrize("codec", [*CODECS, "zstandard"])
def test_every_member_is_read_or_the_damage_is_named(search, codec, tmp_path, monkeypatch):
    if codec == "zstandard":  # The package that is used if Python's own zstd is missing.
        monkeypatch.setitem(sys.modules, zstd.__name__.split(".")[0], None)
    monkeypatch.setattr("pawl._compression._STEP", 2000)
    text = random.Random(1).randbytes(5000) + b"key" * 5000
    member, path = CODECS.get(codec, zstd).compress(text), tmp_path / "log.1"
    for padding in (b"", b"\r\n", bytes(4), bytes(5000)):
        path.write_bytes((member + padding) * 2)
        assert search.count(path, "key", 3000) == 10000
    for damaged in (member[:-1], member[:3000], member + member[:20], member + b"a key, appended"):
        path.write_bytes(damaged)
        with pytest.raises(OSError, match=path.name):
            search.count(path, "key")


def test_compression_goes_by_content(search, tmp_path):
    (tmp_path / "plain.gz").write_text("BZh9 key")
    (tmp_path / "log.gz.1").write_bytes(gzip.compress(b"key" * 2))
    make_tar("a.tgz", "w:gz", {"inner": b"key" * 4})
    assert [search.count(name, "key", 5) for name in ("plain.gz", "log.gz.1", "a.tgz")] == [1, 2, 4]


def test_rarer_formats_are_read_or_refused(search, tmp_path):
    (tmp_path / "old").write_bytes(lzma.compress(b"key" * 99, lzma.FORMAT_ALONE))
    assert search.count("old", "key") == 99
    with zipfile.ZipFile("logs.1", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("inner", "key" * 99)
    with pytest.raises(ValueError, match="logs.1 is a zip file; give zip://"):
        search.count("logs.1", "key")
    assert search.count("logs.1", "inner", decompress=False) == 2


def test_layers_of_compression(search, tmp_path):
    data, path = b"key" * 99, tmp_path / "log"
    for codec in (gzip, lzma, gzip, zstd):
        path.write_bytes(data := codec.compress(data))
        assert search.count(path, "key", 20) == 99
    path.write_bytes(gzip.compress(data))
    with pytest.raises(ValueError, match="more than 4 layers"):
        search.count(path, "key")
    path.write_bytes(gzip.compress(b"LZIP\1"))
    with pytest.raises(ValueError, match="is a lzip file"):
        search.count(path, "key")


def test_brotli_is_known_by_its_name(search, tmp_path):
    (tmp_path / "log.br").write_bytes(b"\x0f\x01\x80key\x03")
    with pytest.raises(ValueError, match="is a brotli file"):
        search.count("log.br", "key")
    (tmp_path / "log.br").write_text("é key", encoding="utf-8")
    assert search.count("log.br", "key") == 1


@pytest.mark.parametrize("codec", [*CODECS, "none"])
def test_compression_of_a_tar_goes_by_content(search, codec, tmp_path):
    make_tar("plain", "w", {"b": b"key" * 400, "a": b"key"})
    tar, compress = (tmp_path / "plain").read_bytes(), getattr(CODECS.get(codec), "compress", bytes)
    for name in ("a.tgz", "a.tar.gz"):
        (tmp_path / name).write_bytes(compress(tar))
        assert search.count(f"tar://**::{name}", "key", 500) == 401
    assert len(repickled(search.find_all("tar://**::a.tgz", "key")).compute()) == 401
    in_second_header = tar[: 4 * tarfile.BLOCKSIZE + 100]
    for damaged in (compress(in_second_header), compress(tar[:1000]), compress(tar)[:90]):
        (tmp_path / "a.tgz").write_bytes(damaged)
        with pytest.raises(OSError, match="a.tgz"):
            search.count("tar://**::a.tgz", "key")


def test_each_member_counts_once_or_is_refused(search, tmp_path):
    (tmp_path / "a").write_text("key")
    os.link("a", "hard")
    os.symlink("a", "soft")
    with tarfile.open("all.tar", "w") as archive:
        for name in ("a", "hard", "soft"):
            archive.add(name)
    assert search.count("tar://**::all.tar", "key") == 1
    for hidden, cause in {"a": "more than once", "/b": "absolute name"}.items():
        make_tar("all.tar", "w", {"a": b"key", "c": b"key"})
        make_tar("all.tar", "a", {hidden: b"key"})
        with pytest.raises(ValueError, match=f"all.tar: the member {hidden} .*{cause}"):
            search.count("tar://**::all.tar", "key")
        assert search.count("tar://c::all.tar", "key") == 1


def test_url_with_a_query(search):
    stored = gzip.compress(b"key" * 50)

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_HEAD(self):
            self.send_response(200)
            self.send_header("Content-Length", str(len(stored)))
            self.end_headers()

        def do_GET(self):
            self.do_HEAD()
            self.wfile.write(stored)

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            assert search.count(f"http://127.0.0.1:{server.server_port}/a.gz?v=[1]", "key") == 50
        finally:
            server.shutdown()


@pytest.mark.parametrize(
    "url", ["tar://**::many.tar", "tar://**::many.tar.gz", "zip://**::many.zip", "memory://many/*"]
)
def test_threads_do_not_share_a_position(search, url, monkeypatch):
    monkeypatch.setattr("pawl._blocks._WINDOW_SIZE", 1000)
    members = {f"log{n}": (b"key" + b"." * 10 * n) * 5000 for n in range(6)}
    make_tar("many.tar", "w", members)
    make_tar("many.tar.gz", "w:gz", members)
    with zipfile.ZipFile("many.zip", "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
            fsspec.filesystem("memory").pipe(f"many/{name}", data)
    with dask.config.set(scheduler="threads", num_workers=6):
        assert [search.count(url, "key", "64 KiB") for _ in range(3)] == [30000] * 3


def test_folder_whose_name_looks_like_a_glob(search, tmp_path, monkeypatch):
    for folder, count in {"run1": 1, "run[1]": 2}.items():
        (tmp_path / folder / "sub").mkdir(parents=True)
        for name in ("a.log", "sub/b.log"):
            (tmp_path / folder / name).write_text("x" * count)
        make_tar(tmp_path / folder / "c.tar", "w", {"inner": b"y" * count})
    (tmp_path / "run1/only-here").write_text("x")
    assert search.count("run[1]/*.log", "x") == search.count("run[12]/**/*.log", "x") == 2
    monkeypatch.chdir("run[1]")
    assert [search.count(glob, "x") for glob in ("*.log", "*/*.log", "**/*.log")] == [2, 2, 4]
    assert search.count("tar://**::c.tar", "y") == 2
    with pytest.raises(FileNotFoundError):
        search.count("only-here", "x")


def test_glob_of_archives_is_refused(search):
    for name in ("a.tar", "b.tar"):
        make_tar(name, "w", {"inner": b"x"})
    with pytest.raises((ValueError, FileNotFoundError), match=r"\*\.tar"):
        search.count("tar://**::*.tar", "x")


def test_links_that_lead_nowhere_are_passed_over(search, tmp_path):
    (tmp_path / "text").write_text("x")
    (tmp_path / "dangling").symlink_to("absent")
    (tmp_path / "loop").symlink_to("loop")
    assert search.count("**", "x") == search.count("*", "x") == 1
    with pytest.raises(FileNotFoundError):
        search.count("dangling", "x")


def test_folder_that_cannot_be_read_is_an_error(search, tmp_path, monkeypatch):
    (tmp_path / "open/shut").mkdir(parents=True)
    (tmp_path / "a.log").write_text("x")
    monkeypatch.setattr(os, "access", lambda path, mode: "shut" not in path)  # Even for root.
    with pytest.raises(PermissionError, match="shut"):
        search.count("**/*.log", "x")
    assert search.count("*.log", "x") == 1


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
def test_file_whose_size_reads_as_zero(search):
    assert search.count("/proc/self/status", "VmRSS:", 4) == 1
    if os.path.exists(online := "/sys/devices/system/cpu/online"):
        assert search.count(online, "\n", 4) == 1


@pytest.mark.parametrize(
    ("stored_as", "mark", "encoding"),
    [
        *((f"utf-{bits}-{end}", "\ufeff", None) for bits in (16, 32) for end in ("le", "be")),
        ("utf-8", "\ufeff", "cp1251"),
        ("utf-16-be", "\ufeff", "utf-16"),
        *((f"utf-{bits}-{end}", "", f"utf-{bits}") for bits in (16, 32) for end in ("le", "be")),
        ("cp1251", "", "cp1251"),
        ("shift_jis", "", "sjis"),
        ("gb18030", "", "gb18030"),
    ],
)
def test_text_in_other_encodings(search, pawl, stored_as, mark, encoding, tmp_path, monkeypatch):
    alphabet = "a\\жЖ 表😀".encode(stored_as, "ignore").decode(stored_as)
    for rng in map(random.Random, range(12)):
        monkeypatch.setattr("pawl._blocks._WINDOW_SIZE", rng.randint(1, 9))
        text, rules = mark + naive.random_text(rng, alphabet, 9, 60), rng.choice([{}, *naive.RULES])
        patterns = [naive.random_text(rng, alphabet, 1, 2) for _ in range(3)]
        (tmp_path / "text").write_bytes(rng.choice([bytes, gzip.compress])(text.encode(stored_as)))
        expected = hits_in_bytes(text, patterns, rules, stored_as)
        arguments = ("text", pawl.PatternSet(patterns, **rules), rng.choice([7, 1000]))
        hits = search.find_all(*arguments, encoding=encoding).compute()
        assert [hit[1:] for hit in hits] == expected
        assert search.count(*arguments, encoding=encoding) == len(expected)


def test_marked_file_with_bytes_or_damage(search, tmp_path):
    (tmp_path / "text").write_bytes("\ufeff\ud800key\udc00key".encode("utf-16-le", "surrogatepass"))
    for pattern in ("key", "key".encode("utf-16-le")):
        assert [hit[1:] for hit in search.find_all("text", pattern).compute()] == [
            (4, 6, 0),
            (12, 6, 0),
        ]
    with pytest.raises(ValueError, match="text: the file is utf-16-le"):
        search.count("text", ["key", b"key"])
    with pytest.raises(ValueError, match="for str patterns"):
        search.count("text", b"key", encoding="cp1252")
    with pytest.raises(LookupError):
        search.count("text", "key", encoding="hex")


@pytest.mark.parametrize("rules", naive.RULES, ids=str)
def test_case_and_words_across_edges(search, pawl, rules, tmp_path, monkeypatch):
    for rng in map(random.Random, range(30)):
        monkeypatch.setattr("pawl._blocks._WINDOW_SIZE", rng.randint(1, 9))
        alphabet = rng.choice(naive.CASED_ALPHABETS[1:])
        text = naive.random_text(rng, alphabet, 0, 30)
        patterns = [naive.random_text(rng, alphabet, 1, 3) for _ in range(3)]
        (tmp_path / "text").write_text(text, encoding="utf-8")
        expected = hits_in_bytes(text, patterns, rules, "utf-8")
        arguments = ("text", pawl.PatternSet(patterns, **rules), rng.choice([1, 3, 7, 100]))
        assert [hit[1:] for hit in search.find_all(*arguments).compute()] == expected
        assert search.count(*arguments) == len(expected)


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
