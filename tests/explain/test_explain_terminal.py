"""The terminal output: alignment, width, visibility and colour, and the docs that quote it."""

import contextlib
import os
import pty
import re
import shlex
import subprocess
import unicodedata
from pathlib import Path

import pytest

LEARN = Path(__file__).resolve().parents[2] / "docs/learn.md"
CASES = {
    "plain": ("AABA", "AABAACAADAABAABA"),
    "wide": ("日本é日x", "a日本é日本é日x😀한"),
    "marks": ("e\u0301e", "e\u0301\u0301e\u0301e कि שלום"),
    "controls": ("a \t", "a\x1b[1ma \t\r\n\x7f\x85\xa0\u200d\u202e␣"),
    "longest": ("ab" * 32, "ab" * 31 + "x" + "ab" * 60),
    "widest": ("\U000e0001" * 40 + "a", "\U000e0001" * 42 + "a"),
}


def width(text):
    visible = [each for each in text if unicodedata.category(each) not in ("Mn", "Me", "Cf")]
    return sum(2 if unicodedata.east_asian_width(each) in "WF" else 1 for each in visible)


def cells(line):
    """The cells of a picture's row, by the column in which each ends."""
    words = re.finditer(r"[^ …]+", line)
    return {width(line[: word.end()]): word[0] for word in words if word.start() > 10}


@pytest.mark.parametrize("method", ["lps", "knuth", "naive"])
@pytest.mark.parametrize("case", CASES)
def test_every_comparison_is_drawn_in_one_column(explain, lesson, case, method):
    args = (CASES[case][0], "--text", CASES[case][1], "--method", method)
    output = explain(*args)
    assert max(map(width, output.split("\n"))) <= 80
    hidden = {each for each in output if unicodedata.category(each)[0] in "CZ"}
    assert hidden <= {" ", "\n", "\u200e"}

    drawn = []
    blocks = output[output.index("Searching with") :].split("\n\n")
    for picture, lines in zip(blocks, blocks[1:], strict=False):
        if not picture.startswith("  i   "):
            continue
        i_row, text, marks, pattern, j_row = map(cells, picture.split("\n"))
        for i, j, above, sign, below in re.findall(r"i=(\d+) +j=(\d+) +(\S+) (.) (\S+)", lines):
            [column] = [column for column, index in i_row.items() if index == i]
            assert (text[column], pattern[column], j_row[column]) == (above, below, j)
            assert marks[column] == {"=": "✓", "≠": "✗"}[sign]
            drawn.append((int(i), int(j), sign == "="))
    assert drawn == [(step["i"], step["j"], step["equal"]) for step in lesson(*args)["steps"]]


def test_only_what_a_slide_kept_is_marked_as_known(explain):
    pattern = "ab" + "c" * 30 + "abd"
    args = (pattern, "--text", pattern[:-1] + pattern[2:])
    for method, known in [("lps", 2), ("naive", 0)]:
        search = explain(*args, "--method", method).split("Searching with")[1]
        assert "".join(re.findall(r"^[ ·✓✗]+$", search, re.MULTILINE)).count("·") == known


def test_a_long_table_wraps_and_loses_nothing(explain, lesson):
    pattern = "aab" * 21
    tables = explain(pattern).split("A border is")[0]
    for row, name in [("lps", "prefix_table"), ("failure", "failure_table")]:
        numbers = " ".join(re.findall(rf"^  {row} (.*)", tables, re.MULTILINE))
        assert list(map(int, numbers.split())) == lesson(pattern)[name]


def test_stand_ins_are_explained(explain):
    assert (
        "Here ␣ is a space, \\t is a tab, ^A is U+0001, 00A0 is U+00A0, ◌\u0301 is the combining "
        "mark U+0301."
    ) in " ".join(explain(" \t\x01\xa0\u0301 ").split())


def test_it_says_which_methods_are_kmp_and_that_case_is_ignored(explain):
    assert "lps and knuth are both KMP" in explain("a", "--text", "a")
    assert "Case is ignored" in explain("-i", "a")
    assert "Case is ignored" not in explain("a")


def test_the_locale_changes_nothing(explain):
    args = (CASES["wide"][0], "--text", CASES["wide"][1])
    assert explain(*args, env={"LC_ALL": "C"}) == explain(*args)


def test_colour_adds_no_text(explain):
    args = ("AABA", "--text", "AABAAB")
    coloured = explain("--color=always", *args)
    assert "\x1b[1;32m" in coloured
    assert re.sub(r"\x1b\[[\d;]*m", "", coloured) == explain(*args)


@pytest.mark.parametrize(
    ("flags", "no_color", "coloured"),
    [([], "", True), ([], "1", False), (["--color=never"], "", False)],
)
def test_colour_on_a_terminal(command, flags, no_color, coloured):
    ours, theirs = pty.openpty()
    env = {**os.environ, "TERM": "xterm", "NO_COLOR": no_color}
    with subprocess.Popen([*command, *flags, "a"], stdout=theirs, env=env):
        os.close(theirs)
        output = b""
        with contextlib.suppress(OSError):  # How Linux reports that the other side has closed.
            while chunk := os.read(ours, 4096):
                output += chunk
    os.close(ours)
    assert output.startswith(b"\x1b[1mTables" if coloured else b"Tables")


def test_the_docs_quote_real_output(explain):
    """In each console block, a line of three dots stands for lines that are left out."""
    blocks = re.findall(r"```console\n\$ pawl --explain (.*?)\n(.*?)```", LEARN.read_text(), re.S)
    assert blocks
    for arguments, quoted in blocks:
        rest = explain(*shlex.split(arguments))
        for piece in quoted.split("...\n"):
            assert piece in rest
            rest = rest[rest.index(piece) + len(piece) :]
