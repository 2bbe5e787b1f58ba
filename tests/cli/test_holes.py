"""Sparse files give what the same bytes give in full, without being read."""

import os
import random

import pytest
from occurrences import ROUNDS, output_of

TIB = 1 << 40


def write_sparse(path, size, islands):
    with path.open("wb") as file:
        file.truncate(size)
        for offset, data in islands.items():
            file.seek(offset)
            file.write(data)
    if path.stat().st_blocks * 512 >= size:
        pytest.skip("this file system has no holes")


# Reading a tebibyte would outlast the timeout.
@pytest.mark.parametrize(
    ("args", "expected"),
    [
        ("-c KEY", "3\n"),
        ("-ac KEY", "2\n"),
        ("-abo KEY", f"0:KEY\n{TIB // 2}:KEY\n{TIB - 4}:KEY\n"),
        ("-zno KEY", f"1:KEY\0{TIB // 2 - 3}:KEY\0{TIB - 10}:KEY\0"),
        ("-vc KEY", f"{TIB - 12}\n"),
        ("-icw -e key -e other", "3\n"),
        ("--offsets KEY", f"0:KEY\n{TIB // 2}:KEY\n{TIB - 4}:KEY\n"),
        ("--offsets --no-overlap -m2 KEY", f"0:KEY\n{TIB // 2}:KEY\n"),
        ("--offsets --range=1:1000G -c KEY", "1\n"),
        ("--hex 00004b", f"{TIB // 2 - 2}:00004b\n{TIB - 6}:00004b\n"),
        ("--decompress -c KEY", "3\n"),
        ("-L é", "image\n"),
    ],
)
def test_holes_are_not_read(pawl, tmp_path, args, expected):
    write_sparse(tmp_path / "image", TIB, {0: b"KEY\n", TIB // 2: b"KEY", TIB - 4: b"KEY\n"})
    result = pawl(*args.split(), "image", timeout=20)
    assert (result.stdout.decode(), result.stderr) == (expected, b"")


LINES = ["-c", "-vc", "-xc", "-vcm9000", "-abo", "-an", "-aoiw", "-axc", "-zn", "-znC2", "-zvc"]
LINES += ["-zvnm9", "-zbo", "-ac -A1"]
OCCURRENCES = ["", "-c", "--no-overlap", "--around=9", "-m3", "-wc", "--range=9000:70000"]


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_holes_change_no_result(pawl, tmp_path, seed):
    rng = random.Random(seed)
    size = 4096 * 40 + rng.choice([0, 5])
    islands = {
        4096 * page - rng.choice([0, 0, 2, 3]): bytes(rng.choices(b"kkk \n\0", k=3))
        for page in rng.sample(range(1, 40), 5)
    }
    write_sparse(tmp_path / "sparse", size, islands)
    (tmp_path / "full").write_bytes((tmp_path / "sparse").read_bytes())
    for mode in LINES + [f"--offsets {options}" for options in OCCURRENCES]:
        patterns = ["k", r"\0k", r"k\0\0", r"\0" * 50 + "k", r"\0\0\0"]
        pattern = rng.choice(patterns if "offsets" in mode else [*patterns, ""])
        env = {"PAWL_TEST_BLOCK_SIZE": str(rng.choice([100, 512, 4096]))}
        args = [*mode.split(), f"-j{rng.randint(1, 3)}", "--escapes", "-se", pattern]
        sparse, full = (pawl(*args, name, env=env) for name in ("sparse", "full"))
        assert (sparse.returncode, sparse.stdout) == (full.returncode, full.stdout), (args, env)


def test_standard_input_that_has_been_read_in_part(pawl, tmp_path):
    write_sparse(tmp_path / "image", TIB, {0: b"KEY", TIB // 2: b"KEY"})
    for mode in ("--offsets", "-abo"):
        with (tmp_path / "image").open("rb") as file:
            file.seek(1)
            assert output_of(pawl(mode, "KEY", stdin=file)) == b"%d:KEY\n" % (TIB // 2 - 1)
            assert os.lseek(file.fileno(), 0, os.SEEK_CUR) == TIB
