"""Token ids and other integers, searched with dtype=."""

import array
import warnings

import numpy
import pytest
from python_support import repickled

TYPES = [f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)]


def test_against_a_naive_search(pawl, rounds):
    for random in rounds:
        dtype = random.choice(TYPES)
        limits = numpy.iinfo(dtype)
        values = [0, 0, 1, min(256, limits.max), random.choice([limits.min, limits.max])]
        text = random.choices(values, k=random.randrange(80))
        words = list({tuple(random.choices(values, k=random.randint(1, 3))) for _ in range(3)})
        expected = [
            (at, len(word), index)
            for at in range(len(text))
            for index, word in sorted(enumerate(words), key=lambda pair: len(pair[1]))
            if tuple(text[at : at + len(word)]) == word
        ]
        compiled = repickled(pawl.PatternSet(words, dtype=dtype))
        held = numpy.array(text, dtype)
        for form in (text, held, held.astype(held.dtype.newbyteorder()), held.repeat(2)[::2]):
            assert sorted(compiled.find_all(form)) == expected
        assert compiled.count(held, 5) == sum(at >= 5 for at, _, _ in expected)
        assert compiled.count_each([text, None, held]) == [len(expected), None, len(expected)]
        stream, cut = pawl.Stream(compiled), random.randrange(80)
        assert (
            sorted(stream.feed(text[:cut]) + stream.feed(held[cut:]) + stream.finish()) == expected
        )
        first = [at for at, _, index in expected if index == 0]
        assert pawl.count(text, words[0], dtype=dtype) == len(first)
        assert pawl.find(held, words[0], 3, dtype=dtype) == min(
            [a for a in first if a >= 3] or [-1]
        )
        assert pawl.rfind(held, words[0], dtype=dtype) == max(first, default=-1)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("stored", ["uint16", "int64"])
def test_rows_of_an_array(pawl, stored, order):
    rows = numpy.array([[1, 2], [256, 3]], stored, order=order)
    compiled = pawl.PatternSet(rows, dtype=numpy.uint16)
    assert (compiled.patterns, compiled.dtype) == (((1, 2), (256, 3)), "uint16")
    assert compiled.max_match_length() == 2
    assert compiled.tally(array.array("i", [256, 3, 256, 3])) == [0, 2]
    assert compiled.find_all_each(rows) == [[(0, 2, 0)], [(0, 2, 1)]]
    assert compiled.extract([0, 256, 3]) == [[256, 3]]


def test_filters(pawl):
    splitter = pawl.Splitter([[1, 2]], dtype="uint16")
    assert splitter.partition([256, 0, 1]) == ([256, 0], None, [])
    assert splitter.partition([2, 9]) == ([], (2, 2, 0), [9])
    replacer = repickled(pawl.Replacer({(1,): [], (2, 3): [-7]}, dtype="int32"))
    assert replacer.feed([1, 256, 0, 2]) + replacer.feed([3]) + replacer.finish() == [256, 0, -7]
    redactor = pawl.Redactor([5], [0], dtype="uint16")
    redactor.add([1])
    redactor = repickled(redactor)
    assert redactor.feed([256, 0, 1, 7, 5]) + redactor.finish() == [256, 0, 0, 7, 0]
    assert pawl.split([1, 2, 3], [2], dtype="uint32") == [[1], [3]]
    assert pawl.replace([1, 2, 3], [2], [], dtype="uint32") == [1, 3]
    stream = pawl.Stream([1, 2, 3], dtype="uint64")
    assert (stream.feed([0, 1, 2]), stream.pending()) == ([], 2)


@pytest.mark.parametrize(
    ("text", "options", "error", "message"),
    [
        ([65536], {}, ValueError, "does not fit in uint16"),
        (numpy.array([-1], "int16"), {}, ValueError, "does not fit"),
        ([2**63], {"dtype": "int64"}, ValueError, "does not fit"),
        ([2**64], {"dtype": "uint64"}, ValueError, "does not fit"),
        ([-129], {"dtype": "int8"}, ValueError, "does not fit"),
        (numpy.array([1.0]), {}, TypeError, "sequence of integers"),
        (numpy.ones((2, 2), "uint16"), {}, TypeError, "sequence of integers"),
        ("a", {}, TypeError, "sequence of integers"),
        (b"\1\0", {}, TypeError, "raw bytes"),
        ([1], {"dtype": "float32"}, ValueError, "integer type"),
        ([1], {"ignore_case": True}, ValueError, "no option for text"),
    ],
)
def test_refusals(pawl, text, options, error, message):
    with pytest.raises(error, match=message):
        pawl.Pattern([1], **{"dtype": "uint16"} | options).find(text)


def test_a_wide_array_without_dtype_warns_once(pawl):
    text, one = numpy.array([256, 0], "<u2"), numpy.array([1], "<u2")
    for call in (lambda: pawl.contains(text, one), lambda: pawl.PatternSet([one, one]).find(text)):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("default")
            assert all(call() for _ in range(3))
        assert ["dtype=" in str(warning.message) for warning in caught] == [True]
    assert not pawl.contains(text, one, dtype="uint16")
