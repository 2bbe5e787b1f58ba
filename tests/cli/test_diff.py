"""--diff: patch and git apply make of it just what --in-place makes."""

import os
import pty
import random
import subprocess

import pytest
from occurrences import (
    MIB,
    ROUNDS,
    error_of,
    memory_cap,
    output_of,
    random_string,
    rewritten_by,
    tiny_blocks,
)

DIFF = ["--diff", "--replace=new", "old"]


@pytest.fixture
def check(pawl, git, tmp_path):
    """Applies the diff with both tools, and compares with --in-place. Returns the diff."""

    def run(files, *args, env=None):
        paths = {tmp_path / os.fsdecode(name): contents for name, contents in files.items()}

        def take():
            """The files as they are, which are then restored."""
            found = {path: path.read_bytes() for path in paths}
            for path, contents in paths.items():
                path.write_bytes(contents)
            return found

        for path, contents in paths.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(contents)
        redact = any(os.fsencode(arg).startswith(b"--redact") for arg in args)
        diff = rewritten_by(pawl("--diff", *args, env=env), args, redact)
        assert take() == paths
        rewritten_by(pawl("--in-place", *args), args, redact)
        expected = take()
        assert (diff == b"") == (expected == paths)
        if diff:
            git("apply", "-p0", "--whitespace=nowarn", stdin=diff)
            assert take() == expected, diff
            patch = ["patch", "-p0", "--fuzz=0", "--force"]
            said = subprocess.run(patch, input=diff, cwd=tmp_path, capture_output=True, check=True)
            assert b"offset" not in said.stdout
            assert take() == expected, diff
        return diff

    return run


def test_hunks_are_those_of_diff(check, tmp_path):
    changed = {0, 1, 8, 16, 29}
    text = b"".join(b"%d %s\n" % (n, b"old" if n in changed else b"") for n in range(30))
    diff = check({"file": text}, "--replace=new", "old", "file")
    (tmp_path / "new").write_bytes(text.replace(b"old", b"new"))
    command = ["diff", "-u", "--label=file", "--label=file", "file", "new"]
    assert diff == subprocess.run(command, cwd=tmp_path, capture_output=True, check=False).stdout


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (b"a\r\nold\r\nb\r\n", "old", r"x\ny"),
        (b"a\r\nb\r\n", r"\r\n", r"\n"),
        (b"a\nold", "old", "new"),
        (b"old\nb", "old", "new"),
        (b"a\nold", "old", r"new\n"),
        (b"a\nold\n", r"old\n", "new"),
        (b"old\n", r"old\n", ""),
        (b"a\nold\nb\n", r"old\n", ""),
        (b"-- a\nold\n++ b\n", "a", "b"),
        (b"\xef\xbb\xbfold\n", "old", "new"),
        ("\ufeffa\r\nold\r\n".encode("utf-16le"), "old", "é"),
    ],
)
def test_line_ends_and_marks(check, text, old, new):
    assert check({"file": text}, "--escapes", "--replace", new, old, "file")


def test_a_line_that_stays_is_context(check):
    diff = check({"file": b"a\nb\n"}, "--replace=a\nnew", "a", "file")
    assert diff.endswith(b"@@\n a\n+new\n b\n")


def test_a_mask_in_place_of_itself_is_no_change(check):
    assert check({"file": b"a *** b\n"}, "--redact", "***", "file") == b""


def test_odd_names(check):
    names = ["a b", " a", "a ", "a\tb", "a\nb", 'a"b', '"a"', "a\\b", "é", b"\xff", "-a", "d d/e"]
    diff = check(dict.fromkeys(names, b"old\n"), "-r", "--replace=new", "old", ".")
    assert diff.count(b"\n+new\n") == len(names)


@pytest.mark.parametrize(
    "path", ["./d/f", ".//d/./f", "d/../d/f", "./d/", "{}/d", "link/f", "to_f"]
)
def test_a_file_goes_by_its_plain_path(check, tmp_path, path):
    (tmp_path / "link").symlink_to("d")
    (tmp_path / "to_f").symlink_to("d/f")
    diff = check({"d/f": b"old\n"}, "-r", "--replace=new", "old", path.format(tmp_path), "d/f")
    assert diff == b"--- d/f\n+++ d/f\n@@ -1 +1 @@\n-old\n+new\n"


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_random_edits(check, seed):
    rng = random.Random(seed)
    for _ in range(8):
        alphabet = rng.choice([b"ab\n", b"abcdefg\n\n\n", b"ab\r\n"])
        files = {name: random_string(rng, alphabet, 0, rng.choice([6, 200])) for name in "xyz"}
        old = random_string(rng, alphabet, 1, 3)
        new = rng.choice([b"--replace=", b"--redact="]) + random_string(rng, b"aX\n", 0, 4)
        check(files, new, "-e", old, *files, env=tiny_blocks(rng))


def test_binary_files_are_named_unless_asked_for(pawl, check):
    assert check({"file": b"\0old\n"}, "-a", "--replace=new", "old", "file")
    result = pawl(*DIFF, "file")
    assert (result.returncode, result.stdout) == (0, b"")
    assert b"file: a binary file that would change" in result.stderr


def test_the_diff_may_be_saved_in_the_tree(pawl, tmp_path):
    (tmp_path / "file").write_bytes(b"old\n")
    with open(tmp_path / "saved", "wb") as saved:
        output_of(pawl("-r", *DIFF, stdout=saved))
    assert (tmp_path / "saved").read_bytes().endswith(b"@@\n-old\n+new\n")
    assert output_of(pawl("-rl", *DIFF)) == b"file\nsaved\n"


def test_standard_input_is_refused(pawl):
    assert "--diff needs files" in error_of(pawl(*DIFF))


@pytest.mark.parametrize(
    ("args", "env", "last_line"),
    [
        ([], {}, b"\33[32m+new\33[m"),
        ([], {"NO_COLOR": "1"}, b"+new"),
        (["--color=never"], {}, b"+new"),
    ],
)
def test_colour_on_a_terminal(pawl, tmp_path, args, env, last_line):
    (tmp_path / "file").write_bytes(b"old\n")
    screen, device = pty.openpty()
    with open(screen, "rb", buffering=0) as shown, open(device, "wb") as terminal:
        output_of(pawl(*DIFF, *args, "file", stdout=terminal, env={"TERM": "xterm", **env}))
        assert [shown.readline() for _ in range(5)][-1] == last_line + b"\r\n"


@pytest.mark.heavy
def test_giant_lines_take_little_memory(pawl, tmp_path):
    dots = b"." * (20 * MIB)
    (tmp_path / "file").write_bytes(b"%s\n%sold%s" % (dots, dots, dots))
    diff = output_of(pawl("-j1", *DIFF, "file", preexec_fn=memory_cap(16 * MIB)))
    end = b"\n\\ No newline at end of file\n"
    body = b" ~\n-~old~" + end + b"+~new~" + end
    assert diff == b"--- file\n+++ file\n@@ -1,2 +1,2 @@\n" + body.replace(b"~", dots)


@pytest.mark.heavy
def test_one_giant_hunk_takes_little_memory(pawl, tmp_path):
    line = b"old" + b"." * 96 + b"\n"
    (tmp_path / "file").write_bytes(line * 400_000)
    diff = output_of(pawl("-j1", *DIFF, "file", preexec_fn=memory_cap(32 * MIB)))
    body = (b"-" + line) * 400_000 + (b"+new" + line[3:]) * 400_000
    assert diff == b"--- file\n+++ file\n@@ -1,400000 +1,400000 @@\n" + body
