"""Buffers are searched in place, and threads may share everything."""

import array
import gc
import mmap
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy
import pyarrow
import pytest
from package_support import run


def test_any_contiguous_buffer(pawl, tmp_path):
    (tmp_path / "text").write_bytes(b"..ab")
    with (
        open(tmp_path / "text", "rb") as file,
        mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as mapped,
    ):
        for text in [
            mapped,
            bytearray(b"..ab"),
            memoryview(b"ab..ab")[2:],
            array.array("H", b"..ab"),
        ]:
            assert pawl.find(text, memoryview(b"ab")) == 2
            assert pawl.PatternSet([bytearray(b"ab")]).find_all(text) == [(2, 2, 0)]
            assert pawl.Redactor(b"ab").feed(text) == b"..***"


@pytest.mark.parametrize("dtype", ["U", "S", "O", "T"])
def test_array_of_strings_is_many_patterns(pawl, dtype):
    text, masked = (b"a-bc", b"***-***") if dtype == "S" else ("a-bc", "***-***")
    patterns = numpy.array(["a", "bc"], dtype=dtype)
    assert pawl.Redactor(patterns).feed(text) == masked
    assert pawl.PatternSet(patterns).count(text) == 2


@pytest.mark.parametrize("dtype", ["U", "O", "T", [("text", "O")]])
@pytest.mark.parametrize("pattern", ["cat", b"cat"])
@pytest.mark.parametrize("step", [1, 2])
def test_array_of_strings_is_not_one_text(pawl, dtype, pattern, step):
    column = numpy.array(["cat", "dog", "cow"], dtype=dtype)[::step]
    with pytest.raises(TypeError, match="contains_each"):
        pawl.contains(column, pattern)


def test_array_of_records_is_one_text(pawl):
    assert pawl.find(numpy.array([(97, 98)], dtype=[("Owner", "u1"), ("w", "u1")]), b"b") == 1


def test_buffer_is_let_go_after_an_error(pawl):
    pattern = bytearray(b"a")
    with pytest.raises(TypeError):
        pawl.find("text", pattern)
    pattern.extend(b"b" * 100)  # BufferError if it were still held.
    assert len(pattern) == 101


@pytest.mark.usefixtures("pawl")
@pytest.mark.parametrize(
    "setup",
    [
        "text, x = mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE), b'x'",
        "text, x = 'a' * size, 'x'",
        *(f"text, x = '{letter}' * (size // 4), 'é'" for letter in "üЖ😀"),
    ],
)
def test_text_is_not_copied(setup):
    script = f"""
import mmap, re, pawl
def peak_kib():
    return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
size = 32 << 20
{setup}
before = peak_kib()
assert pawl.find(text, x) == -1
assert pawl.Pattern(x).find_all(text) == []
assert pawl.count(text, x) == pawl.PatternSet([x, x + x]).count(text) == 0
if not isinstance(text, str) or text.isascii():
    assert pawl.Stream(x).feed(text) == []
print(peak_kib() - before)
"""
    assert int(run(sys.executable, "-c", script)) < 8 << 10


@pytest.mark.parametrize(
    "call",
    [
        "find(data, b'x')",
        "rfind(wide, 'x')",
        "count(wide, 'x')",
        "PatternSet([b'x', b'y']).find_all(data)",
        "Stream(b'x').feed(data)",
        "Redactor('x').feed(wide)",
        "Pattern('x').contains_each([wide])",
        "Pattern('x').contains_each(arrow)",
    ],
)
def test_large_search_releases_the_gil(pawl, call):
    names = {**vars(pawl), "data": bytes(1 << 20), "wide": "é" * (1 << 18)}
    names["arrow"] = pyarrow.array([names["wide"]])
    go, ran = threading.Event(), []
    thread = threading.Thread(target=lambda: ran.append(go.wait()))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # The thread now runs only when this one gives way.
    try:
        thread.start()
        go.set()
        for _ in range(2000):
            if not ran:
                eval(call, names)
        assert ran
    finally:
        sys.setswitchinterval(interval)
        thread.join()


def test_threads_take_turns_at_one_stream_or_filter(pawl):
    chunks = ["é" * size + "key." for size in (70_000, 3)] * 20
    stream, redactor = pawl.Stream("key"), pawl.Redactor("key")
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(stream.feed, chunks))
        masked = list(pool.map(redactor.feed, chunks))
    assert masked == [chunk.replace("key", "***") for chunk in chunks]

    # In whatever order they came, the chunks lie end to end.
    position = 0
    for (match,), chunk in sorted(zip(found, chunks, strict=True)):
        position += len(chunk)
        assert match.offset == position - len("key.")


def test_stream_can_be_reentered_by_the_garbage_collector(pawl):
    stream, inner = pawl.Stream(b"a"), []

    def reenter(phase, info):
        inner.extend(stream.feed(b"a"))

    gc.callbacks.append(reenter)
    try:
        outer = [match for _ in range(5) for match in stream.feed(b"a" * 5000)]
    finally:
        gc.callbacks.remove(reenter)
    assert inner
    assert sorted(match.offset for match in outer + inner) == list(range(25000 + len(inner)))


@pytest.mark.heavy
@pytest.mark.usefixtures("pawl")
def test_filter_that_ran_out_of_memory_must_be_reset():
    script = """
import pawl, resource
redactor = pawl.Redactor(b"key", bytes(1 << 20))
resource.setrlimit(resource.RLIMIT_AS, (256 << 20, 256 << 20))
for chunk in [b"key" * 1000, b"ey"]:
    try:
        redactor.feed(chunk)
    except (MemoryError, RuntimeError) as error:
        print(type(error).__name__)
redactor.reset()
print(redactor.feed(b"fine"))
"""
    assert run(sys.executable, "-c", script) == "MemoryError\nRuntimeError\nb'fine'\n"


@pytest.mark.heavy
@pytest.mark.parametrize("start", ["search()", "threading.Thread(target=search).start()"])
@pytest.mark.usefixtures("pawl")
def test_running_out_of_memory_raises(start):
    """The matches are small objects, so they leave no room at all for a thread's first throw."""
    script = f"""
import pawl, resource, threading
words, text = pawl.PatternSet([b"a", b"b"]), b"a" * 1_000_000
def search():
    used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + (80 << 20), resource.RLIM_INFINITY))
    kept = []
    try:
        while True:
            kept.append(words.find_all(text))
    except MemoryError:
        kept.clear()
        print("MemoryError")
{start}
"""
    assert run(sys.executable, "-c", script) == "MemoryError\n"
