"""One-shot searches, Pattern, PatternSet and the tables."""

import copy
import pickle

import naive_python as naive
import pytest

alphabets = pytest.mark.parametrize("alphabet", naive.ALPHABETS, ids=ascii)


@alphabets
def test_one_pattern_agrees_with_python(pawl, alphabet, rounds):
    for rng in rounds:
        text = naive.random_text(rng, alphabet, 0, rng.choice([6, 400]))
        needle = naive.random_text(rng, alphabet, 0, 5)
        start = rng.randint(-len(text) - 2, len(text) + 2)
        pattern = pawl.Pattern(needle)
        assert (
            pattern.find(text, start) == pawl.find(text, needle, start) == text.find(needle, start)
        )
        assert pattern.rfind(text) == pawl.rfind(text, needle) == text.rfind(needle)
        assert pattern.contains(text) is pawl.contains(text, needle) is (needle in text)
        for overlap in (True, False):
            offsets = [match[0] for match in naive.matches(text, [needle], overlap)]
            assert pattern.find_all(text, overlap=overlap) == offsets
            assert pattern.count(text, overlap=overlap) == len(offsets)
            assert pawl.count(text, needle, overlap=overlap) == len(offsets)


@alphabets
def test_set_agrees_with_naive_search(pawl, alphabet, rounds):
    for rng in rounds:
        text = naive.random_text(rng, alphabet, 0, 200)
        needles = naive.random_patterns(rng, alphabet)
        patterns = pawl.PatternSet(iter(needles))
        for overlap in (True, False):
            expected = naive.matches(text, needles, overlap)
            assert patterns.find_all(text, overlap=overlap) == expected
            assert patterns.count(text, overlap=overlap) == len(expected)
        assert patterns.contains(text) is bool(expected)
        start = rng.randint(0, len(text))
        later = [(at + start, *rest) for at, *rest in naive.leftmost_longest(text[start:], needles)]
        assert patterns.find(text, start) == (later[0] if later else None)


@pytest.mark.parametrize("length", [3, 70, 300])
def test_occurrence_at_every_distance_in_a_wide_str(pawl, length):
    """Such a str is encoded in windows, and the longer pattern must win across their edges."""
    needle = "é" + "x" * (length - 2) + "😀"
    patterns = pawl.PatternSet(["x", "é", needle])
    for distance in [*range(1000), 32703, 32704, 70000]:
        text = "-" * distance + needle + "–" * distance
        assert pawl.find(text, needle) == pawl.rfind(text, needle) == distance
        assert patterns.find(text) == (distance, length, 2)


def test_every_code_point_survives(pawl):
    text = "".join(map(chr, range(0x110000)))
    codes = [0, 0x7F, 0x80, 0x7FF, 0x800, 0xD800, 0xDFFF, 0xFFFF, 0x10000, 0x10FFFF]
    assert [match.offset for match in pawl.PatternSet(map(chr, codes)).find_all(text)] == codes
    assert pawl.Redactor("absent").feed(text) == text


def test_ignore_case_folds_only_ascii(pawl):
    assert pawl.Pattern("aÉ", ignore_case=True).find_all("Aé AÉ aÉ") == [3, 6]
    assert pawl.PatternSet([b"[", b"K"], ignore_case=True).find_all(b"{k") == [(1, 1, 1)]


def test_empty_set_takes_either_kind(pawl):
    assert pawl.PatternSet([]).find_all("é") == pawl.PatternSet([]).find_all(b"a") == []
    assert pawl.PatternSet([]).find("é") is None


def test_patterns_own_their_bytes(pawl):
    source = bytearray(b"ab")
    pattern, patterns = pawl.Pattern(source), pawl.PatternSet([source])
    source[:] = b"xyz"
    assert (pattern.pattern, patterns.patterns) == (b"ab", (b"ab",))
    assert pattern.find(b"xab") == patterns.find(b"xab").offset == 1


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
def test_pickle_and_copy(pawl, clone):
    pattern = clone(pawl.Pattern("é\ud800a", ignore_case=True))
    assert pattern.find("-é\ud800A") == 1
    assert repr(pattern) == "pawl.Pattern('é\\ud800a', ignore_case=True)"
    match = clone(clone(pawl.PatternSet([b"a", b"bc"])).find(b"Abc"))
    assert (type(match), match.offset, match.length, match.pattern) == (pawl.Match, 1, 2, 1)


def test_tables_take_any_sequence(pawl):
    for pattern in ["abcaby", b"abcaby", "éЖ😀éЖy", [7, 8, 9, 7.0, 8, None]]:
        assert pawl.prefix_table(pattern) == [0, 0, 0, 1, 2, 0]
        assert pawl.failure_table(pattern) == [-1, 0, 0, -1, 0, 2, 0]
    assert (pawl.prefix_table(""), pawl.failure_table("")) == ([], [-1])


def test_backend_is_one_of_the_backends(pawl):
    assert pawl.backend() in pawl.backends()


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (
            "find('a', b'a')",
            TypeError,
            "text must be a bytes-like object, like the pattern, not str",
        ),
        ("Pattern('a').count(b'a')", TypeError, "text must be str, like the pattern, not bytes"),
        ("Pattern(7)", TypeError, "pattern must be str or a bytes-like object, not int"),
        ("PatternSet('abc')", TypeError, "iterable of patterns"),
        ("PatternSet(7)", TypeError, "not iterable"),
        ("PatternSet(['a', b'b'])", TypeError, "all str or all bytes"),
        ("PatternSet(['a', ''])", ValueError, "empty"),
        ("PatternSet(str(1 // n) for n in [1, 0])", ZeroDivisionError, "zero"),
        ("Pattern(bytes(2**28 + 1))", ValueError, "256 MiB"),
        ("find(memoryview(b'abcd')[::2], b'a')", BufferError, "contiguous"),
        ("Stream('')", ValueError, "empty"),
        ("Stream('a').feed(b'a')", TypeError, "chunk must be str"),
        ("Splitter('a').partition(None)", TypeError, "chunk must be str, .* not NoneType"),
        ("Redactor(b'a', '*')", TypeError, "mask must be a bytes-like"),
        ("Replacer(['a', 'b'], ['c'])", ValueError, "replacement"),
        ("Replacer({'a': 'b'}, {'a': 'b'})", TypeError, "values"),
    ],
)
def test_misuse_names_its_cause(pawl, call, error, message):
    with pytest.raises(error, match=message):
        eval(call, dict(vars(pawl)))
