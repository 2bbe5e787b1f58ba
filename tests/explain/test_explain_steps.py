"""The tables and steps of --json, against worked examples and against their definitions."""

import json
import os
import random
from pathlib import Path

import pytest

EXAMPLES = json.loads(Path(__file__).with_name("worked_examples.json").read_text())
METHODS = ["lps", "knuth", "naive"]
ROUNDS = int(os.environ.get("PAWL_ROUNDS", "60"))


def pairs(steps):
    return [[step["i"], step["j"]] for step in steps]


def borders(word):
    return [size for size in range(len(word)) if word.endswith(word[:size])]


def occurrences(pattern, text):
    return [start for start in range(len(text)) if text.startswith(pattern, start)]


@pytest.mark.parametrize("case", EXAMPLES["tables"], ids=lambda case: case["pattern"])
def test_worked_tables(lesson, case):
    shown = lesson(case["pattern"])
    assert {name: shown[name] for name in case} == case
    assert (shown["text"], shown["steps"], shown["matches"]) == (None, [], [])


@pytest.mark.parametrize("method", METHODS)
def test_worked_searches(lesson, method):
    for case in EXAMPLES["searches"]:
        shown = lesson(case["pattern"], "--text", case["text"], "--method", method)
        assert shown["matches"] == case["offsets"]


@pytest.mark.parametrize("case", EXAMPLES["traces"], ids=lambda case: case["pattern"])
def test_worked_traces_with_the_default_method(lesson, case):
    assert pairs(lesson(case["pattern"], "--text", case["text"])["steps"]) == case["comparisons"]


def test_a_step_in_full(lesson):
    assert lesson("abcaby", "--text", "abxabcabcaby")["steps"][9] == {
        "i": 8,
        "j": 5,
        "equal": False,
        "match": None,
        "fallback": {"table": "lps", "index": 4, "value": 2},
        "shift": 3,
        "kept": 2,
        "note": 'Fall back to j = lps[4] = 2: slide by 3. "ab" need not be compared again.',
    }


def check_tables(shown, pattern):
    m = len(pattern)
    assert shown["prefix_table"] == [max(borders(pattern[: j + 1])) for j in range(m)]
    assert shown["failure_table"] == [
        max((k for k in borders(pattern[:j]) if pattern[k] != pattern[j : j + 1]), default=-1)
        for j in range(m + 1)
    ]
    assert shown["period"] == min(p for p in range(1, m + 1) if pattern.startswith(pattern[p:]))


def check_steps(shown, steps, text, start):
    """Each step tells the truth, and is where the one before it said that it would be."""
    pattern, j = shown["pattern"], 0
    tables = {"lps": shown["prefix_table"], "failure": shown["failure_table"]}
    for step in steps:
        assert (step["i"], step["j"]) == (start + j, j)
        assert text[start : start + j] == pattern[:j]
        assert step["equal"] == (text[start + j] == pattern[j])
        assert step["match"] == (start if step["equal"] and j + 1 == len(pattern) else None)
        if entry := step["fallback"]:
            assert tables[entry["table"]][entry["index"]] == entry["value"]
            assert step["kept"] == max(entry["value"], 0)
        start += step["shift"]
        j = step["kept"] if step["shift"] else j + 1


def test_random_lessons_agree_with_the_definitions(lesson):
    rng = random.Random(7)
    for _ in range(ROUNDS):
        alphabet = rng.choice(["ab", "aab", "abc", "é日😀"])
        pattern = "".join(rng.choices(alphabet, k=rng.randint(1, 7)))
        text = "".join(rng.choices([*alphabet, pattern, pattern[:-1]], k=rng.randint(0, 12)))
        shown = {method: lesson(pattern, "--text", text, "--method", method) for method in METHODS}
        counts = {method: len(shown[method]["steps"]) for method in METHODS}
        for each in shown.values():
            check_tables(each, pattern)
            check_steps(each, each["table_steps"], pattern, start=1)
            check_steps(each, each["steps"], text, start=0)
            assert each["matches"] == occurrences(pattern, text)
            assert each["comparisons"] == counts
        assert len(text) <= counts["knuth"] <= counts["lps"] <= 2 * len(text)


def test_ignoring_case_folds_ascii_letters_only(lesson):
    shown = lesson("-i", "aA[", "--text", "Aa{AA[")
    assert (shown["prefix_table"], shown["matches"]) == ([0, 1, 0], [3])
    assert lesson("-i", "é", "--text", "É")["matches"] == []


def test_any_text_survives_json(lesson):
    text = "".join(map(chr, range(1, 0xA1))) + "\u2028😀"
    shown = lesson('"\\\n', "--text", text)
    assert (shown["pattern"], shown["text"]) == ('"\\\n', text)
