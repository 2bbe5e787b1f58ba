"""What can be pickled, and the pickles of earlier releases."""

import copy
import json
import multiprocessing
import pickle
from pathlib import Path

import pytest
from python_support import repickled, rewritten

# For each expression, its value as a release pickled it, with protocols 2 and 5.
RELEASED = [
    pytest.param(expression, pickles, id=f"{path.stem} {expression!a}")
    for path in sorted(Path(__file__).parent.glob("pickles-*.json"))
    for expression, pickles in json.loads(path.read_text(encoding="utf-8")).items()
]


def describe(pawl, value):
    if hasattr(value, "feed"):
        return type(value), value.feed("aaa AA b B c aa"), value.finish()
    if isinstance(value, pawl.Match):
        return type(value), tuple(value), value.end
    patterns = value.patterns if isinstance(value, pawl.PatternSet) else [value.pattern]
    text = "É\ud800a é\ud800A жa ЖA B b"
    if any(isinstance(pattern, bytes) for pattern in patterns):
        text = b"\xffa \xffA \0B \0b"
    return type(value), patterns, value.ignore_case, value.whole_words, value.find_all(text)


@pytest.mark.parametrize(("expression", "pickles"), RELEASED)
def test_released_pickle_opens(pawl, expression, pickles, recwarn):
    expected = describe(pawl, eval(expression, dict(vars(pawl))))
    recwarn.clear()
    for pickled in pickles:
        assert describe(pawl, pickle.loads(bytes.fromhex(pickled))) == expected
    assert not recwarn


def test_pickle_of_a_later_release_is_refused(pawl):
    make, arguments, (version, *state) = pawl.Pattern("a").__reduce__()
    assert version == 3
    with pytest.raises(ValueError, match="later release"):
        make(*arguments).__setstate__((4, *state))


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, repickled])
def test_patterns_and_matches(pawl, clone):
    for value in [
        pawl.Pattern("é\ud800a", ignore_case="unicode", whole_words=True),
        pawl.PatternSet([b"a", b"b"], ignore_case=True),
        pawl.PatternSet([b"a", b"bc"]).find(b"Abc"),
    ]:
        assert describe(pawl, clone(value)) == describe(pawl, value)


def test_functions_and_methods(pawl):
    for name in pawl.__all__:
        if callable(function := getattr(pawl, name)):
            assert repickled(function) is function
    words = pawl.PatternSet(["cat"])
    assert repickled(pawl.PatternSet.count)(words, "cat") == 1
    assert repickled(words.contains_each)(["cat", "dog"]) == [True, False]
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(words.find_all, ["a cat", "dog"]) == [[(2, 3, 0)], []]


def test_new_streams_and_filters(pawl):
    mask = bytearray(b"#")
    redactor = pawl.Redactor([b"a"], mask, whole_words=True)
    mask[:] = b"changed"
    redactor.add(b"b")
    assert rewritten(repickled(repickled(redactor)), [b"a b ab"]) == b"# # ab"
    replacer = pawl.Replacer(iter("éb"), iter("xy"), ignore_case="unicode")
    assert rewritten(repickled(replacer), ["ÉB"]) == "xy"
    assert repickled(pawl.Splitter(",").feed)("a,") == ["a", (1, 1, 0)]
    assert repickled(pawl.Stream("aa", overlap=False)).feed("aaa") == [(0, 2, 0)]
    assert repickled(pawl.Redactor([], kind=bytes)).finish() == b""


def test_filter_in_the_middle_of_a_text_is_refused(pawl):
    redactor = pawl.Redactor("key")
    redactor.feed("ke")
    for held in (redactor, copy.copy(redactor)):
        with pytest.raises(TypeError, match="middle of a text"):
            pickle.dumps(held)
    redactor.finish()
    assert repickled(redactor).feed("key.") == "***."
