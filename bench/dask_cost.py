"""Measures what a pawl.dask task costs: python bench/dask_cost.py ENGLISH_TEXT

Tiny blocks show Dask's cost for each task, and large ones the speed of a worker. Each time runs
from the call to its result, on two single-threaded worker processes on loopback.
"""

import argparse
import tempfile
import time
from pathlib import Path

import pawl.dask
from distributed import Client

WORKERS = 2
PATTERN = b"something"
SMALL_BLOCK, SMALL_TASKS = 1 << 10, 500
LARGE_BLOCK, LARGE_TASKS = 128 << 20, 4
SAMPLES = 2

# The estimate's assumptions.
DATA_SIZE = 100e12
ESTIMATE_BLOCK = 1 << 30
THREADS_PER_MACHINE = 16
STORAGE_RATE = 1.25e9  # Bytes a second into each machine: 10 Gbit/s.


def measure(folder: Path, english: bytes, blocksize: int, tasks: int) -> float:
    """The best time to count PATTERN in a file of `tasks` blocks."""
    size, path = blocksize * tasks, folder / f"text-{blocksize}"
    text = memoryview(english * (size // len(english) + 1))[:size]
    path.write_bytes(text)
    expected = pawl.count(text, PATTERN)
    times = []
    for _ in range(SAMPLES):
        start = time.perf_counter()
        total = pawl.dask.count(path, PATTERN, blocksize)
        times.append(time.perf_counter() - start)
        if total != expected:
            raise SystemExit(f"the cluster counts {total}, and one machine {expected}")
    return min(times)


def print_estimate(task_seconds: float, thread_rate: float) -> None:
    tasks = DATA_SIZE / ESTIMATE_BLOCK
    scheduling = tasks * task_seconds
    print(
        f"\nAn estimate, not a measurement: 100 TB in {tasks:,.0f} blocks of 1 GiB. It assumes"
        f" machines of {THREADS_PER_MACHINE} threads, each thread as fast as above; storage that"
        f" gives every machine {STORAGE_RATE / 1e9} GB/s; few hits; and that the cost of a task is"
        " as above, is paid one task at a time, and adds to the rest.\n"
    )
    print("| Machines | Reading | Searching | Scheduling | Estimated total |")
    print("| ---: | ---: | ---: | ---: | ---: |")
    for machines in (10, 100, 1000):
        reading = DATA_SIZE / (machines * STORAGE_RATE)
        searching = DATA_SIZE / (machines * THREADS_PER_MACHINE * thread_rate)
        parts = (reading, searching, scheduling, reading + searching + scheduling)
        print(f"| {machines} | {' | '.join(f'{part / 60:.1f} min' for part in parts)} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="a file of English text")
    english = parser.parse_args().text.read_bytes()
    if not english:
        parser.error("the file is empty")

    with (
        tempfile.TemporaryDirectory() as folder,
        Client(n_workers=WORKERS, threads_per_worker=1, host="127.0.0.1", dashboard_address=None),
    ):
        small = measure(Path(folder), english, SMALL_BLOCK, SMALL_TASKS)
        large = measure(Path(folder), english, LARGE_BLOCK, LARGE_TASKS)

    task_seconds = small / SMALL_TASKS
    thread_rate = LARGE_BLOCK * LARGE_TASKS / large / WORKERS
    print(f"| `pawl.dask.count` on {WORKERS} workers | Measured |\n| --- | ---: |")
    print(f"| Cost of a task ({SMALL_TASKS} blocks of 1 KiB) | {task_seconds * 1e3:.2f} ms |")
    print(
        f"| Speed of a worker ({LARGE_TASKS} blocks of {LARGE_BLOCK >> 20} MiB, in the page cache)"
        f" | {thread_rate / 1e9:.1f} GB/s |"
    )
    print_estimate(task_seconds, thread_rate)


if __name__ == "__main__":
    main()
