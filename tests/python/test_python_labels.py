"""Answers for each pattern: labels, extract, tally, and replace with a function or a count."""

import numpy
import pandas
import polars
import pyarrow
import pytest
from python_support import repickled

ROWS = ["NYC or Rome", None, "", "é rome, rome", "NYC or Rome", "romeo " + "nyc " * 40]
COLUMNS = {
    "list": list,
    "tuple": tuple,
    "numpy": lambda rows: numpy.array(rows, object),
    "pandas": lambda rows: pandas.Series(rows, dtype=object),
    "pandas string": lambda rows: pandas.Series(rows, dtype="string[pyarrow]"),
    "pandas category": lambda rows: pandas.Series(rows, dtype="category"),
    "pyarrow": pyarrow.array,
    "pyarrow chunks": lambda rows: pyarrow.chunked_array([rows[:2], rows[2:]]),
    "pyarrow dictionary": lambda rows: pyarrow.array(rows).dictionary_encode(),
    "polars": polars.Series,
    "polars category": lambda rows: polars.Series(rows, dtype=polars.Categorical),
}


def as_list(column):
    values = column.to_pylist() if hasattr(column, "to_pylist") else column
    values = values.to_list() if hasattr(values, "to_list") else values
    return [value if isinstance(value, str | list) else None for value in values]


def test_a_set_is_a_sequence(pawl):
    words = pawl.PatternSet(["a", "héé"])
    assert (len(words), words[1], words[-2], list(words)) == (2, "héé", "a", ["a", "héé"])
    with pytest.raises(IndexError):
        words[2]
    assert words.max_match_length() == 5
    assert pawl.Pattern("k", ignore_case="unicode").max_match_length() >= len("\u212a".encode())
    assert pawl.PatternSet(map(str, range(10**4))).memory_usage() > 38_000 > words.memory_usage()
    empty = pawl.PatternSet()
    assert (len(empty), empty.find("a"), empty.tally(b"a"), empty.labels) == (0, None, [], None)
    with pytest.raises(TypeError):
        pawl.PatternSet(None)


def test_extract(pawl):
    cities = pawl.PatternSet({"new": 1, "new york": "NY", "rome": None}, ignore_case=True)
    for clone in (cities, repickled(cities)):
        assert clone.extract("é New York, ROME, new") == ["NY", None, 1]
    assert pawl.PatternSet(list(cities), ignore_case=True).extract("é New York") == ["New York"]
    assert pawl.Pattern(b"aa").extract(b"aaaaa", 2) == [b"aa"]


def test_tally(pawl, rounds):
    assert pawl.PatternSet(["US", "us", "x"], ignore_case=True).tally("us, Us") == [2, 2, 0]
    for random in rounds:
        words = ["".join(random.choices("aж", k=random.randint(1, 3))) for _ in range(4)]
        rows = ["".join(random.choices("aж", k=random.randrange(30))) for _ in range(3)]
        each = [[sum(r.startswith(w, i) for i in range(len(r))) for w in words] for r in rows]
        compiled = pawl.PatternSet(words)
        assert [compiled.tally(row) for row in rows] == each
        assert compiled.tally_column(rows) == numpy.sum(each, 0).tolist()
        apart = [[compiled.extract(row).count(word) for word in words] for row in rows]
        assert compiled.tally_column(rows, overlap=False) == numpy.sum(apart, 0).tolist()


@pytest.mark.parametrize("make", COLUMNS.values(), ids=COLUMNS)
@pytest.mark.parametrize("labels", [None, ["New York", "Róma"], [7, 9], [b"n", b"r"]])
def test_columns(pawl, make, labels):
    terms = ["nyc", "rome"]
    source = dict(zip(terms, labels, strict=True)) if labels else terms
    cities = pawl.PatternSet(source, ignore_case=True, whole_words=True)
    column = make(ROWS)
    for each, one in [(cities.extract_each, cities.extract), (cities.redact_each, cities.redact)]:
        assert type(each(column)).__module__ == type(column).__module__
        assert as_list(each(column)) == [None if row is None else one(row) for row in ROWS]
    assert cities.tally_column(column) == [42, 4]


def test_text_beneath_a_missing_row_is_left_out(pawl):
    _, offsets, text = pyarrow.array(["ab", "ab"]).buffers()
    column = pyarrow.Array.from_buffers(
        pyarrow.string(), 2, [pyarrow.py_buffer(b"\2"), offsets, text]
    )
    words = pawl.PatternSet(["a", "ab"])
    assert words.tally_column(column) == [1, 1]
    assert words.extract_each(column).values.to_pylist() == ["ab"]
    assert words.redact_each(column, "#").to_pylist() == [None, "#"]


def test_replace_with_a_function_or_a_count(pawl):
    pets = pawl.PatternSet(["cat", "dog"], ignore_case=True)
    text = "é Cat ж dog cat"
    assert pets.replace(text, lambda s, m: f"{s}{tuple(m)}", count=2) == (
        "é Cat(2, 3, 0) ж dog(8, 3, 1) cat"
    )
    for count in (-1, 0, 1, 5):
        assert pawl.replace(b"aaaaa", b"aa", b"b", count=count) == b"aaaaa".replace(
            b"aa", b"b", count
        )
    with pytest.raises(ZeroDivisionError):
        pets.replace(text, lambda *_: 1 / 0)
    with pytest.raises(TypeError, match="function's result"):
        pets.replace(text, lambda *_: None)
