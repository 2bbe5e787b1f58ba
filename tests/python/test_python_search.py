"""One-shot searches, Pattern, PatternSet and the tables."""

import inspect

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
        part = (rng.choice([None, start, 2**70]), rng.randint(-len(text) - 2, len(text) + 2))
        for name in ("find", "rfind"):
            assert getattr(pawl, name)(text, needle, *part) == getattr(text, name)(needle, *part)
            assert getattr(pattern, name)(text, *part) == getattr(text, name)(needle, *part)
        assert pawl.count(text, needle, *part, overlap=False) == text.count(needle, *part)
        assert pattern.count(text, *part, overlap=False) == text.count(needle, *part)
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


@pytest.mark.parametrize("alphabet", ["\0\1\u0100\u0101", "\0\1\u0100\U00010000\U00010100", "aéÿ"])
def test_bytes_astride_two_characters_are_no_occurrence(pawl, alphabet, rounds):
    """A long wide str is searched in its own width. These characters are each other's halves."""
    for rng in rounds:
        filler = rng.choice(alphabet) * 1100
        text = filler + naive.random_text(rng, alphabet, 0, 30) + rng.choice(["", filler])
        needles = naive.random_patterns(rng, alphabet + "😀")
        needle, overlap = needles[0], rng.random() < 0.5
        assert pawl.find(text, needle) == pawl.Pattern(needle).find(text) == text.find(needle)
        assert pawl.rfind(text, needle) == text.rfind(needle)
        assert pawl.count(text, needle, overlap=False) == text.count(needle)
        patterns, expected = pawl.PatternSet(needles), naive.matches(text, needles, overlap)
        assert patterns.find_all(text, overlap=overlap) == expected
        assert patterns.count(text, overlap=overlap) == len(expected)
        assert patterns.find(text) == next(iter(naive.leftmost_of(expected)), None)


@alphabets
def test_replace_redact_and_split(pawl, alphabet, rounds):
    for rng in rounds:
        text, needles = (
            naive.random_text(rng, alphabet, 0, 60),
            naive.random_patterns(rng, alphabet),
        )
        patterns, each = pawl.PatternSet(needles), [needle * 2 for needle in needles]
        pairs = dict(zip(needles, each, strict=True))
        replaced = naive.substitute(text, naive.leftmost_longest(text, needles), each)
        assert patterns.replace(text, each) == patterns.replace(text, pairs) == replaced
        assert pawl.replace(text, pairs) == replaced
        assert pawl.Pattern(needles[0]).replace(text, alphabet) == text.replace(
            needles[0], alphabet
        )
        redacted = naive.redact(text, needles, alphabet)
        assert patterns.redact(text, alphabet) == pawl.redact(text, needles, alphabet) == redacted
        assert patterns.split(text) == naive.split(text, needles)
        assert pawl.split(text, needles[0]) == text.split(needles[0])


def test_habits(pawl):
    words = pawl.PatternSet(["cat", "dog", "cat"])
    assert len(words) == 3
    assert words.find("a dog").end == 5
    assert words.find_all("cat dog cat", start=1, end=-1) == [(4, 3, 1)]
    assert pawl.Replacer({"cat": "dog", "dog": "cat"}).feed("cat dog.") == "dog cat."
    assert str(inspect.signature(words.count)) == "(text, start=0, end=None, *, overlap=True)"


def test_every_code_point_survives(pawl):
    text = "".join(map(chr, range(0x110000)))
    codes = [0, 0x7F, 0x80, 0x7FF, 0x800, 0xD800, 0xDFFF, 0xFFFF, 0x10000, 0x10FFFF]
    assert [match.offset for match in pawl.PatternSet(map(chr, codes)).find_all(text)] == codes
    assert pawl.Redactor("absent").feed(text) == text


def test_ignore_case_folds_only_ascii(pawl):
    with pytest.warns(UserWarning):
        pattern = pawl.Pattern("aÉ", ignore_case=True)
    assert pattern.find_all("Aé AÉ aÉ") == [3, 6]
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
        ("Replacer(['a', 'b'], {'a': 'b'})", ValueError, "no replacement for pattern 1"),
        ("Replacer(['a'])", TypeError, "replacements are needed"),
        ("Replacer('a', 7)", TypeError, "one text, a list or a dict, not int"),
        ("Redactor('a', kind=bytes)", TypeError, "kind must be that of the patterns"),
        ("Redactor('a').add(b'a')", TypeError, "secret must be str"),
        ("find('a')", TypeError, r"^find\(\) needs the argument 'pattern'$"),
        ("find('a', 'a', 1.0)", TypeError, "^start must be an integer or None, not float$"),
        ("find('a', 'a', text='a')", TypeError, r"^find\(\) got 'text' twice$"),
        ("backend(1)", TypeError, "at most 0 positional arguments, not 1$"),
        ("Pattern('a', True)", TypeError, "give ignore_case= by name$"),
        (
            "Pattern('a', ignorecase=True)",
            TypeError,
            "keyword argument 'ignorecase'; it takes pattern, ",
        ),
        ("Pattern('a', ignore_case='yes')", ValueError, 'or "unicode"$'),
        ("Pattern('a', ignore_case=2)", TypeError, "not int$"),
        ("Pattern('', whole_words=True)", ValueError, "empty"),
        ("Pattern('').split('a')", ValueError, "empty"),
        ("Pattern('a').count('a', overlap=0)", TypeError, "^overlap must be True or False"),
        ("Pattern('a').contains(['a'])", TypeError, "contains_each"),
        ("Pattern.__new__(Pattern).find('a')", TypeError, "never set up"),
    ],
)
def test_misuse_names_its_cause(pawl, call, error, message):
    with pytest.raises(error, match=message):
        eval(call, dict(vars(pawl)))
