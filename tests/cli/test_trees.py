"""Directories: which files are searched, under which names and in which order."""

import os
import random
import resource

import pytest


@pytest.fixture
def tree(tmp_path):
    names = ["a.c", "b.h", ".hidden", "s[1].c", "é.c", "src/a.c", "src/x/deep.txt", "doc/src/a.md"]
    for name in names:
        path = tmp_path / "top" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"key in {name}\nother\n")
    (tmp_path / "top/empty").mkdir()
    (tmp_path / "top/link.c").symlink_to("a.c")
    (tmp_path / "top/linked").symlink_to("src")
    (tmp_path / "globs").write_text("*.h  \n\ndeep*\n")
    return tmp_path / "top"


def unordered(result):
    return result.returncode, sorted(result.stdout.splitlines())


@pytest.mark.parametrize(
    "line",
    [
        "-r key",
        "-r key .",
        "-R key",
        "-rh key",
        "-r key a.c",
        "-r key src",
        "-r key src/ doc// ./src/x",
        "-r key linked link.c",
        "-r key empty",
        "-rc key",
        "-rLZ absent src/x",
        "key src a.c",
        "-c key src",
        "-L key src",
        "-d skip key src a.c",
        "-R -d read key src",
        "-r --include=*.c key",
        "-r --include=?.c key",
        "-r --include=*.c --exclude=a* key",
        "-r --exclude=a* --include=*.c key",
        "-r --include=src/*.c key",
        r"-r --include=s\[1].c key",
        "-r --exclude-from=../globs key",
        "-r --exclude-dir=src key",
        "-r --exclude-dir=src/ key . src doc/src",
        "-r --exclude-dir=src key src/",
        "-r --exclude-dir=.* key",
        "-r --exclude-dir=.* key .",
        "-r --exclude-dir=src/x key",
        "-R --exclude-dir=linked --exclude=link.c key",
        "--exclude=a.c key a.c src/a.c b.h",
        "--exclude=x/*.txt key src/x/deep.txt",
        "--include=*.h key a.c b.h missing.c",
        "--exclude-dir=src key src",
    ],
)
def test_the_same_files_as_grep(pawl, grep, tree, line):
    assert unordered(pawl(*line.split(), cwd=tree)) == unordered(grep(*line.split(), cwd=tree))


@pytest.mark.parametrize("option", ["-r", "-R", "-Rs"])
@pytest.mark.parametrize("target", ["..", "nowhere", "loop"])
def test_links_that_loop_or_dangle(pawl, grep, glibc, tree, option, target):
    (tree / "src/loop").symlink_to(target)
    actual, expected = pawl(option, "key", cwd=tree), grep(option, "key", cwd=tree)
    assert unordered(actual) == unordered(expected)
    messages = expected.stderr.replace(b"grep:", b"pawl:")
    if not glibc:
        messages = messages.replace(b"Too many levels of symbolic links", b"Symbolic link loop")
    assert sorted(actual.stderr.splitlines()) == sorted(messages.splitlines())


@pytest.mark.parametrize("line", ["-r key", "-R -D skip key", "-D skip key fifo a.c"])
def test_a_fifo_is_passed_over(pawl, grep, tree, line):
    os.mkfifo(tree / "fifo")
    assert unordered(pawl(*line.split(), cwd=tree)) == unordered(grep(*line.split(), cwd=tree))


@pytest.mark.parametrize("options", [["-n"], ["-c"], ["-A1", "-m2"], ["-l"]])
def test_name_order_with_any_number_of_threads(pawl, grep, tmp_path, options):
    rng = random.Random(1)
    paths = sorted({(f"d{rng.randrange(9)}", f"f{rng.randrange(999)}") for _ in range(500)})
    for folder, name in rng.sample(paths, len(paths)):
        (tmp_path / folder).mkdir(exist_ok=True)
        lines = rng.choices([0, 1, 20, 12_000], weights=[30, 30, 30, 2])[0]
        (tmp_path / folder / name).write_bytes(b"a key\nno\nnor here\n" * lines)
    expected = grep(*options, "key", *("/".join(path) for path in paths)).stdout
    for threads in ("-j1", "-j2", "-j9"):
        for block in ("4096", "0"):
            result = pawl("-r", threads, *options, "key", env={"PAWL_TEST_BLOCK_SIZE": block})
            same = result.stdout == expected
            assert same, (threads, block)


def test_messages_keep_their_place_among_results(pawl, tmp_path):
    (tmp_path / "file").write_text("key\n")
    with open(tmp_path / "log", "wb") as log:
        pawl("-j4", "key", *["file", "missing"] * 200, stdout=log, stderr=log)
    pair = "file:key\npawl: missing: No such file or directory\n"
    assert (tmp_path / "log").read_text() == pair * 200


def test_a_tree_deeper_than_the_limit_on_descriptors(pawl, tmp_path):
    folder = tmp_path
    for _ in range(150):
        folder /= "d"
        folder.mkdir()
        (folder / "file").write_text("key\n")

    def limit():
        resource.setrlimit(
            resource.RLIMIT_NOFILE, (32, resource.getrlimit(resource.RLIMIT_NOFILE)[1])
        )

    result = pawl("-rh", "key", preexec_fn=limit)
    assert (result.returncode, result.stdout) == (0, b"key\n" * 150)
