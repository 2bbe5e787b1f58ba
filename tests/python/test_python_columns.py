"""The *_each calls give each row what a search of it alone would, in the same kind of column."""

import pickle
import random
import sys
import tracemalloc

import dask.bag
import dask.dataframe
import naive_python as naive
import numpy
import pandas
import polars
import pyarrow
import pyarrow.compute
import pytest
from package_support import run

STRINGS = [pyarrow.string(), pyarrow.large_string(), pyarrow.string_view()]
BINARIES = [pyarrow.binary(), pyarrow.large_binary(), pyarrow.binary_view()]
ROWS = ["é cat", None, "ca", "t", "", "cat and cat, in a long row"]


def as_list(column):
    if isinstance(column, pyarrow.Array | pyarrow.ChunkedArray):
        column.validate(full=True)
        return column.to_pylist()
    return list(column)


def check(pawl, column, rows, needles, rules):
    words, each = pawl.PatternSet(needles, **rules), [needle * 2 for needle in needles]

    def expected(search):
        return [None if row is None else search(row) for row in rows]

    for overlap in (True, False):
        found = expected(lambda row, o=overlap: naive.matches(row, needles, o, **rules))
        matches = as_list(words.find_all_each(column, overlap=overlap))
        if not isinstance(column, list):
            matches = [row and [tuple(match.values()) for match in row] for row in matches]
        assert matches == found
        counts = [None if row is None else len(row) for row in found]
        assert as_list(words.count_each(column, overlap=overlap)) == counts
    assert as_list(words.contains_each(column)) == [n and n > 0 for n in counts]
    assert as_list(words.replace_each(column, each)) == [
        None if row is None else naive.substitute(row, spans, each)
        for row, spans in zip(rows, found, strict=True)
    ]


def arrow_column(rng, rows, is_str):
    """Sliced, chunked, or with text in its buffers that belongs to no row."""
    kind = rng.choice(STRINGS if is_str else BINARIES)
    junk = rng.sample(rows, rng.randint(0, len(rows)))
    column = pyarrow.array(junk + rows + junk, kind).slice(len(junk), len(rows))
    if rng.random() < 0.3:
        cut = rng.randint(0, len(rows))
        return pyarrow.chunked_array([column[:cut], column[:0], column[cut:]])
    if rng.random() < 0.3:
        filled = [row if row is not None else rng.choice(rows) for row in rows]
        validity = pyarrow.array([row is not None for row in rows], pyarrow.bool_()).buffers()[1]
        buffers = [validity, *pyarrow.array(filled, kind).buffers()[1:]]
        return pyarrow.Array.from_buffers(kind, len(rows), buffers)
    return column


@pytest.mark.parametrize("alphabet", [*naive.ALPHABETS[:-1], *naive.CASED_ALPHABETS], ids=ascii)
def test_agrees_with_a_search_of_each_row(pawl, alphabet, rounds):
    for rng in rounds:
        rules = rng.choice(naive.RULES) if alphabet in naive.CASED_ALPHABETS else {}
        rows = [
            None if rng.random() < 0.1 else naive.random_text(rng, alphabet, 0, rng.choice([2, 40]))
            for _ in range(rng.randint(0, 8))
        ]
        column = rng.choice([rows, *[arrow_column(rng, rows, isinstance(alphabet, str))] * 3])
        check(pawl, column, rows, naive.random_patterns(rng, alphabet), rules)


@pytest.mark.parametrize("rules", [{}, {"whole_words": True}], ids=str)
def test_many_batches_and_huge_rows(pawl, rules):
    rng = random.Random(1)
    rows = [naive.random_text(rng, "ab é", 0, 30) for _ in range(3000)]
    rows[1500:1502] = [" " * 70000 + "ab", None]
    words, order = pawl.PatternSet(["ab", "bé a"], **rules), rng.sample(range(3000), 3000)
    counts = [row if row is None else words.count(row) for row in rows]
    replaced = [row if row is None else words.replace(row, "-") for row in rows]
    for column in [rows, *(pyarrow.array(rows, kind) for kind in STRINGS), polars.Series(rows)]:
        assert as_list(words.count_each(column)) == counts
        assert as_list(words.replace_each(column, "-")) == replaced
    spaced = polars.Series(pyarrow.array(rows))  # Its long rows lie apart, with short ones between.
    assert as_list(words.count_each(spaced)) == counts
    assert as_list(words.count_each(spaced[order])) == [counts[i] for i in order]
    assert as_list(words.replace_each(spaced[order], "-")) == [replaced[i] for i in order]


@pytest.mark.parametrize("kind", [*STRINGS, "polars"], ids=str)
def test_replaced_text_is_in_no_buffer(pawl, kind):
    """Between rare matches a result shares its source's memory, which a writer saves as it is."""
    rng = random.Random(1)
    rows = [naive.random_text(rng, "ab é", 0, 40) for _ in range(9000)]
    for number in (0, 10, 11, 3000, 3050, 7000, 8999):
        rows[number] = rng.choice(["secret", "a long row with a secret"])
    rows[5000] = "a secret beneath a missing row"
    validity = pyarrow.array([number != 5000 for number in range(9000)]).buffers()[1]
    whole = polars.Series(rows) if kind == "polars" else pyarrow.array(rows, kind)
    if kind == "polars":
        column = whole.scatter(5000, None)
    else:
        column = pyarrow.Array.from_buffers(kind, 9000, [validity, *whole.buffers()[1:]])
    rows[5000] = None
    result = pawl.Pattern("secret").replace_each(column[5:], "what is no longer there")
    del whole, column
    assert as_list(result) == [
        row and row.replace("secret", "what is no longer there") for row in rows[5:]
    ]
    assert b"secret" not in pickle.dumps(result)


def test_column_of_an_unknown_library_gives_a_list(pawl):
    class Column:
        __arrow_c_stream__ = pyarrow.chunked_array([ROWS, [], ["cat"]]).__arrow_c_stream__

    assert pawl.Pattern("cat").replace_each(Column(), "x") == [
        row and row.replace("cat", "x") for row in [*ROWS, "cat"]
    ]
    assert pawl.Pattern("cat").count_each(Column()) == [1, None, 0, 0, 0, 2, 1]


@pytest.mark.parametrize("make", [pyarrow.array, polars.Series, pandas.Series])
def test_arrow_gets_no_surrogate(pawl, make):
    with pytest.raises(ValueError, match="surrogate"):
        pawl.Pattern("cat").replace_each(make(["cat"]), "\udc80")
    assert as_list(pawl.Pattern("cat").replace_each(make(["cat"]), "\ud7ff")) == ["\ud7ff"]


@pytest.mark.parametrize("make", [list, pyarrow.array, polars.Series])
def test_rows_are_texts_of_their_own(pawl, make):
    def contains(rows, *needles, **rules):
        return as_list(pawl.PatternSet(needles, **rules).contains_each(make(rows)))

    assert contains(["ca", "t"], "cat", "ca\0t") == [False, False]
    assert contains(["ab", "cd"], "abc", "cd") == [False, True]
    assert contains(["cat", "cat"], "cat", whole_words=True) == [True, True]
    assert contains([b"\xc3", b"\xa9"], b"\xc3", ignore_case="unicode") == [True, False]


def test_matches_that_cross_rows_do_not_multiply_the_work(pawl):
    """Here billions of occurrences are of no use. To list them would outlast any test run."""
    nested = pawl.PatternSet("a" * length for length in range(2, 2000))
    column = pyarrow.repeat("a", 200_000), pyarrow.repeat("a" * 100_000, 20)
    assert not pyarrow.compute.any(nested.contains_each(column[0])).as_py()
    assert nested.contains_each(column[1]).to_pylist() == [True] * 20


def test_one_pattern_gives_offsets(pawl):
    for make in (list, pyarrow.array):
        offsets = pawl.Pattern("cat").find_all_each(make(ROWS))
        assert as_list(offsets) == [[2], None, [], [], [], [0, 8]]
        assert as_list(pawl.Pattern("").count_each(make(["é", ""]))) == [2, 1]
        assert as_list(pawl.PatternSet([]).replace_each(make([b"a"]), [])) == [b"a"]


def test_lists_tuples_and_iterators(pawl):
    cat, missing = pawl.Pattern("cat"), [None, float("nan"), pandas.NA]
    assert cat.contains_each(("cat", *missing)) == (True, None, None, None)
    assert cat.count_each(iter(["cat", "\ud800"])) == [1, 0]
    assert cat.replace_each(["cat", *missing], {"cat": "dog"}) == ["dog", *missing]
    assert repr(pawl.Pattern(b"a").replace_each([bytearray(b"b"), b"a"], b"")) == "[b'b', b'']"


def test_numpy(pawl):
    cat = pawl.Pattern("cat")
    for dtype in "UOT":
        grid = numpy.array([["cat", "dog"], ["", "catcat"]], dtype=dtype)
        assert cat.contains_each(grid).dtype == bool
        assert cat.count_each(grid.T).tolist() == [[1, 0], [0, 2]]
        assert cat.find_all_each(grid).tolist() == [[[0], []], [[], [0, 3]]]
        replaced = cat.replace_each(grid, "tiger")
        assert (replaced.dtype.kind, replaced[1, 1]) == (dtype, "tigertiger")
    assert pawl.Pattern(b"a").replace_each(numpy.array([b"a"]), b"bb").dtype == "S2"
    for column in [
        numpy.array(["cat", None]),
        numpy.array(["cat", None], dtype=numpy.dtypes.StringDType(na_object=None)),
        numpy.ma.array(["cat", "cat"], mask=[False, True]),
    ]:
        assert cat.contains_each(column).tolist() == [True, None]
        assert cat.replace_each(column, "dog").tolist() == ["dog", None]


@pytest.mark.parametrize(
    "dtype",
    [object, "str", "string[python]", "string[pyarrow]", "large_string[pyarrow]", "category"],
)
def test_pandas(pawl, dtype):
    cat, column = pawl.Pattern("cat"), pandas.Series(ROWS, list("fedcba"), dtype, "pets")
    for result, expected in [
        (cat.contains_each(column), [True, False, False, False, True]),
        (cat.count_each(column), [1, 0, 0, 0, 2]),
        (cat.find_all_each(column), [[2], [], [], [], [0, 8]]),
        (cat.replace_each(column, "x"), ["é x", "ca", "t", "", "x and x, in a long row"]),
    ]:
        assert (result.name, list(result.index)) == ("pets", list("fedcba"))
        assert result.isna().equals(column.isna())
        assert result.dropna().tolist() == expected
    assert result.dtype == ("str" if dtype == "category" else column.dtype)
    assert list(column[cat.contains_each(column)].index) == ["f", "a"]
    assert cat.count_each(column[:0]).dtype == cat.count_each(column).dtype
    assert isinstance(cat.count_each(pandas.Index(column)), pandas.Index)
    assert cat.count_each(column.array)[-1] == 2


def test_pyarrow_keeps_its_types(pawl):
    cat = pawl.Pattern("cat")
    for kind in STRINGS:
        assert cat.replace_each(pyarrow.array(ROWS, kind), "x").type == kind
        empty = cat.contains_each(pyarrow.chunked_array([], kind))
        assert empty.equals(pyarrow.chunked_array([], pyarrow.bool_()))
        coded = pyarrow.DictionaryArray.from_arrays([5, None, 0], pyarrow.array(ROWS, kind))
        assert cat.count_each(coded).to_pylist() == [2, None, 1]
    assert cat.replace_each(pyarrow.nulls(2), "x").to_pylist() == [None, None]


@pytest.mark.parametrize("dtype", [polars.String, polars.Categorical])
def test_polars(pawl, dtype):
    words, column = pawl.PatternSet(["cat"]), polars.Series("pets", ROWS, dtype)
    text = column.cast(polars.String).str
    for ours, theirs in [
        (words.contains_each(column), text.contains("cat")),
        (words.count_each(column), text.count_matches("cat")),
        (words.replace_each(column, "x"), text.replace_all("cat", "x")),
    ]:
        assert (ours.name, ours.to_list()) == ("pets", theirs.to_list())
    assert words.find_all_each(column).to_list()[:2] == [
        [{"offset": 2, "length": 3, "pattern": 0}],
        None,
    ]
    assert words.find_all_each(column[:0]).to_list() == []
    wanted = polars.col("pets").map_batches(words.contains_each, polars.Boolean)
    assert column.to_frame().filter(wanted).height == 2


def test_arrow_data_is_borrowed_and_given_back(pawl):
    before = pyarrow.total_allocated_bytes()
    column = pyarrow.chunked_array([pyarrow.repeat("x" * 1000, 5000)] * 2)
    tracemalloc.start()
    try:
        found = pawl.Pattern("cat").contains_each(column)
        assert tracemalloc.get_traced_memory()[1] < 1 << 20
    finally:
        tracemalloc.stop()
    with pytest.raises(TypeError):
        pawl.Pattern(b"cat").contains_each(column)
    del column
    assert pyarrow.total_allocated_bytes() <= before
    assert found.to_pylist() == [False] * 10000


def slices_of_many_buffers(rows, size):
    views = pyarrow.concat_arrays([pyarrow.array([row], pyarrow.string_view()) for row in rows])
    return pyarrow.chunked_array(views[at : at + size] for at in range(0, len(rows), size))


def test_small_slices_of_views(pawl):
    rows = ROWS * 300
    check(pawl, slices_of_many_buffers(rows, 11), rows, ["cat", "row"], {})


@pytest.mark.parametrize("call", ["count_each(column)", "replace_each(column, 'x')"])
@pytest.mark.usefixtures("pawl")
def test_slices_of_views_take_linear_memory(call):
    """Each of the 2,000 slices lists 4,000 buffers, which makes 128 MB if all are kept."""
    script = f"""
import pawl, pyarrow, re
def peak():
    return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
rows = [pyarrow.array(["a cat in a long row"], pyarrow.string_view()) for _ in range(4000)]
views = pyarrow.concat_arrays(rows)
column = pyarrow.chunked_array(views[at : at + 2] for at in range(0, 4000, 2))
before = peak()
assert len(pawl.Pattern("cat").{call}) == 4000
print(peak() - before)
"""
    assert int(run(sys.executable, "-c", script)) < 30_000


@pytest.mark.parametrize("kind", [*STRINGS, *BINARIES], ids=str)
def test_dictionaries(pawl, kind):
    spell = str.encode if kind in BINARIES else str
    words = [None if row is None else spell(row) for row in ROWS]
    dictionary = pyarrow.array(words, kind)
    chunks = [([5, None, 0, 1], 0, 6), ([], 0, 6), ([2, 5], 0, 6), ([0, 3], 2, 4), ([0], 0, 4)]
    column = pyarrow.chunked_array(
        pyarrow.DictionaryArray.from_arrays(pyarrow.array(codes, "int8"), dictionary.slice(*part))
        for codes, *part in chunks
    )
    rows = [None if i is None else words[at + i] for codes, at, _ in chunks for i in codes]
    for part, expected in [(column, rows), (column.chunk(0)[1:], rows[1:4])]:
        check(pawl, part, expected, [spell("cat"), spell("a")], {})
    check(pawl, pyarrow.chunked_array([], column.type), [], [spell("cat")], {})


def test_only_the_dictionary_is_searched(pawl):
    """Decoded, each column would hold 200 GB."""
    words, codes = ["dog", "x" * 1_000_000 + "cat"], [0] + [1] * 200_000
    for column in [
        pyarrow.DictionaryArray.from_arrays(codes, words),
        pandas.Series(pandas.Categorical.from_codes(codes, words)),
        polars.Series(words, dtype=polars.Categorical).gather(codes),
    ]:
        assert as_list(pawl.Pattern("cat").count_each(column)) == codes
        replaced = pawl.Pattern("x" * 1_000_000).replace_each(column, "")
        assert as_list(replaced) == ["dog"] + ["cat"] * 200_000


@pytest.mark.parametrize(
    ("name", "kinds", "needed"),
    [("pyarrow", ["Array", "ChunkedArray"], "16"), ("polars", ["Series"], "1.3")],
)
def test_old_library_is_told_the_version_needed(pawl, monkeypatch, name, kinds, needed):
    class OldColumn:
        """It lacks Arrow's PyCapsule interface."""

    old = type(sys)(name)
    vars(old).update(dict.fromkeys(kinds, OldColumn), __version__="0.9")
    monkeypatch.setitem(sys.modules, name, old)
    with pytest.raises(ImportError, match=f"needs {name} {needed} or later .* 0.9 is installed"):
        pawl.Pattern("cat").contains_each(OldColumn())


@pytest.mark.usefixtures("pawl")
def test_signal_ends_a_long_search():
    """The views all name one row of 16 MB, so a search of them all would outlast any test run."""
    script = """
import pawl, pyarrow, signal
_, view, text = pyarrow.array(["a" * (16 << 20)], pyarrow.string_view()).buffers()
views = pyarrow.py_buffer(view.to_pybytes()[:16] * 1_000_000)
column = pyarrow.Array.from_buffers(pyarrow.string_view(), 1_000_000, [None, views, text])
signal.signal(signal.SIGALRM, signal.default_int_handler)
pattern = pawl.Pattern("b")
for search in [pattern.count_each, pattern.find_all_each]:
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        search(column)
    except KeyboardInterrupt:
        print("interrupted")
"""
    assert run("timeout", "120", sys.executable, "-c", script).split() == ["interrupted"] * 2


def test_dask_partitions(pawl):
    cat = pawl.Pattern("cat")
    column = dask.dataframe.from_pandas(pandas.Series(ROWS), npartitions=3)
    with dask.config.set(scheduler="threads"):
        assert column.map_partitions(cat.count_each).sum().compute() == 3
        assert len(column[column.map_partitions(cat.contains_each)].compute()) == 2
        assert column.map_partitions(cat.replace_each, "x").compute()[0] == "é x"
        assert column.map_partitions(cat.find_all_each).compute()[5] == [0, 8]
        bag = dask.bag.from_sequence(ROWS, npartitions=2).filter(None)
        assert bag.map_partitions(cat.count_each).compute() == [1, 0, 0, 2]
    with pytest.raises(TypeError, match="map_partitions"):
        cat.contains_each(column)


@pytest.mark.parametrize(
    ("column", "message"),
    [
        ("cat", "for one text, use contains"),
        ({"cat": 1}, "takes a list, .* not dict"),
        (None, "takes a list, .* not NoneType"),
        (["cat", 7], "each row must be str, like the pattern, not int"),
        (pandas.Series([1.5]), "each row must be str"),
        (pyarrow.array([b"cat"]), "must hold strings, like the pattern"),
        (polars.Series([1]), "must hold strings or bytes"),
        (pandas.DataFrame({"cat": ["a"]}), "one of its columns"),
        (polars.DataFrame({"cat": ["a"]}), "one of its columns"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_wrong_column_names_its_cause(pawl, column, message):
    with pytest.raises(TypeError, match=message):
        pawl.Pattern("cat").contains_each(column)
