"""Streams and filters give the naive result under any chunking, in bytes and in characters."""

import copy

import naive_python as naive
import pytest
from python_support import rewritten

alphabets = pytest.mark.parametrize("alphabet", naive.ALPHABETS, ids=ascii)


def cases(rounds, alphabet):
    for rng in rounds:
        text = naive.random_text(rng, alphabet, 0, 60)
        yield text, naive.random_patterns(rng, alphabet), naive.random_chunks(rng, text)


@alphabets
@pytest.mark.parametrize("overlap", [True, False])
def test_stream(pawl, alphabet, overlap, rounds):
    for text, patterns, chunks in cases(rounds, alphabet):
        stream = pawl.Stream(patterns, overlap=overlap)
        for _ in range(2):  # finish() starts a new text.
            found, fed = [], text[:0]
            for chunk in chunks:
                found += stream.feed(chunk)
                fed += chunk
                if overlap:
                    assert stream.pending() == naive.pending(fed, patterns)
            assert found + stream.finish() == naive.matches(text, patterns, overlap)


@alphabets
def test_replacer(pawl, alphabet, rounds):
    for text, patterns, chunks in cases(rounds, alphabet):
        spans = naive.leftmost_longest(text, patterns)
        each = [alphabet[:index] for index in range(len(patterns))]
        assert rewritten(pawl.Replacer(patterns, each), chunks) == naive.substitute(
            text, spans, each
        )
        replacer = pawl.Replacer(pawl.Pattern(patterns[0]), alphabet)
        assert rewritten(replacer, chunks) == text.replace(patterns[0], alphabet)


@alphabets
def test_redactor(pawl, alphabet, rounds):
    stars = "***" if isinstance(alphabet, str) else b"***"
    for text, patterns, chunks in cases(rounds, alphabet):
        assert rewritten(pawl.Redactor(patterns), chunks) == naive.redact(text, patterns, stars)
        redactor = pawl.Redactor(pawl.PatternSet(patterns), mask=alphabet)
        assert rewritten(redactor, chunks) == naive.redact(text, patterns, alphabet)


@alphabets
def test_splitter(pawl, alphabet, rounds):
    for text, patterns, chunks in cases(rounds, alphabet):
        delimiters = naive.without_overlap(naive.occurrences(text, patterns))
        splitter = pawl.Splitter(patterns)
        pieces = [piece for chunk in chunks for piece in splitter.feed(chunk)]
        assert all(pieces)
        assert [piece for piece in pieces if isinstance(piece, pawl.Match)] == delimiters
        parts = [patterns[p.pattern] if isinstance(p, pawl.Match) else p for p in pieces]
        assert text[:0].join(parts) + splitter.finish() == text

        stops, whole = [], text[:0]
        for rest in chunks:
            while rest:
                released, stop, rest = splitter.partition(rest)
                whole += released
                if stop:
                    assert stop.offset == len(whole)
                    stops.append(stop)
                    whole += patterns[stop.pattern]
        assert (stops, whole + splitter.finish()) == (delimiters, text)


def test_characters_that_start_alike_are_not_held_back(pawl):
    splitter = pawl.Splitter("😀!")
    assert splitter.partition("Hi😁") == ("Hi😁", None, "")
    assert splitter.partition("é😀") == ("é", None, "")
    assert splitter.partition("!é") == ("", (4, 2, 0), "é")


@pytest.mark.parametrize("chunk", ["é", b"a"])
def test_no_patterns_pass_everything(pawl, chunk):
    for make in (pawl.Redactor, lambda patterns: pawl.Replacer(patterns, [])):
        assert rewritten(make([]), [chunk]) == chunk
    splitter = pawl.Splitter([])
    assert splitter.partition(chunk) == (chunk, None, chunk[:0])
    assert splitter.finish() == chunk[:0]
    assert pawl.Stream([]).feed(chunk) == []


@pytest.mark.parametrize("kind", [str, bytes])
def test_kind_settles_a_filter_that_has_no_patterns(pawl, kind):
    for make in (pawl.Redactor, pawl.Splitter, lambda none, kind: pawl.Replacer({}, kind=kind)):
        assert make([], kind=kind).finish() == kind()
        with pytest.raises(TypeError, match="chunk must be"):
            make([], kind=kind).feed(b"" if kind is str else "")


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy])
def test_copy_saves_the_state_and_reset_drops_it(pawl, clone):
    for original, resumed, afresh in [
        (pawl.Stream("éb"), [(1, 2, 0)], []),
        (pawl.Splitter("éb"), [(1, 2, 0)], ["b"]),
        (pawl.Redactor("éb"), "***", "b"),
        (pawl.Replacer("éb", "-"), "-", "b"),
    ]:
        original.feed("Жé")
        saved = clone(original)
        original.reset()
        assert (saved.feed("b"), original.feed("b")) == (resumed, afresh)
