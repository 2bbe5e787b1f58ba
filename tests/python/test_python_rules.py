"""Unicode case and whole words, in each call that takes them."""

import warnings

import naive_python as naive
import pytest
from python_support import rewritten

alphabets = pytest.mark.parametrize("alphabet", naive.CASED_ALPHABETS, ids=ascii)


def cases(rounds, alphabet, longest):
    for rng in rounds:
        text = naive.random_text(rng, alphabet, 0, longest)
        needles = [naive.random_text(rng, alphabet, 1, 3) for _ in range(rng.randint(1, 4))]
        yield rng, text, needles, rng.choice(naive.RULES)


@alphabets
def test_searches(pawl, alphabet, rounds):
    for rng, text, needles, rules in cases(rounds, alphabet, 300):
        start, end = sorted(
            rng.choices([0, len(text), *rng.choices(range(len(text) + 1), k=3)], k=2)
        )
        found = [m for m in naive.occurrences(text[:end], needles, **rules) if m[0] >= start]
        leftmost, patterns = naive.leftmost_of(found), pawl.PatternSet(needles, **rules)
        assert patterns.find(text, start, end) == (leftmost[0] if found else None)
        for overlap, expected in [(True, found), (False, leftmost)]:
            assert patterns.find_all(text, start, end, overlap=overlap) == expected
            assert patterns.count(text, start, end, overlap=overlap) == len(expected)

        offsets = [offset for offset, _, pattern in found if pattern == 0]
        pattern = pawl.Pattern(needles[0], **rules)
        assert pattern.find_all(text, start, end) == offsets
        assert pattern.find(text, start, end) == min(offsets, default=-1)
        assert pattern.rfind(text, start, end) == max(offsets, default=-1)


@alphabets
def test_streams_and_filters(pawl, alphabet, rounds):
    for rng, text, needles, rules in cases(rounds, alphabet, 40):
        chunks, each = naive.random_chunks(rng, text), [needle * 2 for needle in needles]
        for overlap in (True, False):
            stream = pawl.Stream(needles, overlap=overlap, **rules)
            found = [match for chunk in chunks for match in stream.feed(chunk)] + stream.finish()
            assert found == naive.matches(text, needles, overlap, **rules)

        replaced = naive.substitute(text, naive.leftmost_longest(text, needles, **rules), each)
        assert rewritten(pawl.Replacer(needles, each, **rules), chunks) == replaced
        assert pawl.replace(text, needles, each, **rules) == replaced
        redacted = naive.redact(text, needles, alphabet, **rules)
        assert rewritten(pawl.Redactor(needles, alphabet, **rules), chunks) == redacted
        assert pawl.split(text, needles, **rules) == naive.split(text, needles, **rules)


@alphabets
def test_splitter(pawl, alphabet, rounds):
    for rng, text, needles, rules in cases(rounds, alphabet, 40):
        delimiters = naive.without_overlap(naive.occurrences(text, needles, **rules))
        splitter, chunks = pawl.Splitter(needles, **rules), naive.random_chunks(rng, text)
        whole, stopping = [], []
        for chunk in chunks:
            whole += splitter.feed(chunk)
        whole += splitter.feed(text[:0], final=True)
        for rest in chunks:
            while rest:
                released, stop, rest = splitter.partition(rest)
                stopping += [released, stop or text[:0]]
        stopping += splitter.feed(text[:0], final=True)
        for pieces in (whole, stopping):
            assert [piece for piece in pieces if isinstance(piece, pawl.Match)] == delimiters
            parts = [text[p.offset : p.end] if isinstance(p, pawl.Match) else p for p in pieces]
            assert text[:0].join(parts) == text


def test_word_that_a_window_cuts_is_not_whole(pawl):
    word = pawl.Pattern("ёж", whole_words=True)
    for distance in [*range(300), 16383, 40000]:
        gap = " " * distance
        text = f"{gap}ёжик мёж{gap} ёж {gap}ёжик мёж{gap}"
        assert word.find(text) == word.rfind(text) == 2 * distance + 9
        assert word.count(text) == 1


def test_offsets_are_those_of_the_text(pawl):
    assert pawl.Pattern("münchen", ignore_case="unicode").find("İİ MÜNCHEN") == 3
    kelvin = "\N{KELVIN SIGN}".encode()
    assert pawl.PatternSet([b"k"], ignore_case="unicode").find(b" " + kelvin) == (1, 3, 0)
    assert pawl.Splitter(b"k", ignore_case="unicode").feed(kelvin + b"k") == [(0, 3, 0), (3, 1, 0)]
    assert pawl.PatternSet(["new", "new york"], whole_words=True).find("new yorker") == (0, 3, 0)


def test_filter_follows_its_set_unless_told_otherwise(pawl):
    words = pawl.PatternSet(["cat"], ignore_case=True, whole_words=True)
    assert (words.ignore_case, words.whole_words) == (True, True)
    assert rewritten(pawl.Redactor(words), ["Cat cats"]) == "*** cats"
    assert rewritten(pawl.Redactor(words, whole_words=False), ["Cat cats"]) == "*** ***s"


@pytest.mark.parametrize(
    "call",
    [
        "Pattern('münchen', ignore_case=True)",
        "PatternSet(['a', '中', 'straße'], ignore_case=True)",
        "Redactor('ǅ', ignore_case=True)",
        "Redactor('a', ignore_case=True).add('Ж')",
        "PatternSet(['é', 'й'], ignore_case=True, ignore_accents=True)",
        "Pattern('é', ignore_case=True, normalize='NFC')",
        "Pattern('é', ignore_case=True, any_space=True)",
    ],
)
def test_ascii_case_warns_of_a_letter_that_it_will_not_fold(pawl, call):
    with pytest.warns(UserWarning, match='ignore_case="unicode"') as caught:
        eval(call, dict(vars(pawl)))
    assert [(w.filename, str(w.message).isascii()) for w in caught] == [("<string>", True)]


def test_no_warning_without_cause(pawl):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert len(pawl.PatternSet(["Abc", "中文 – 😀"], ignore_case=True)) == 2
        assert pawl.Pattern("é".encode(), ignore_case=True).ignore_case is True
        assert pawl.Pattern("é", ignore_case="unicode").ignore_case == "unicode"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("word", "options"),
    [
        ("łódź", {"ignore_accents": True}),
        ("Việt", {"ignore_accents": True, "whole_words": True}),
        ("\uff41\ufb01", {"normalize": "NFKC"}),
        ("жé", {"equate": ["жЖ", "éÉ"]}),
    ],
)
def test_no_warning_if_other_options_fold_the_letter(pawl, word, options):
    pattern = pawl.Pattern(word, ignore_case=True, **options)
    assert (pattern.find(word.upper()), pattern.find(word.lower())) == (0, 0)


def test_an_empty_set_is_true_like_any_other(pawl):
    assert len(pawl.PatternSet([])) == 0
    assert bool(pawl.PatternSet([])) is True
