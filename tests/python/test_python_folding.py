"""Folding, against a naive search that shares no table with the library: it uses `unicodedata`.

The characters here are old enough to be the same in Python's version of Unicode and in pawl's.
"""

import itertools
import unicodedata
from functools import cache

import naive_python as naive
import pytest

# Some options equate the spellings within a group. A surrogate stands for an invalid byte.
GROUPS = [
    ["e", "E", "\u00e9", "e\u0301", "E\u0301", "\uff45"],
    ["\u1ec7", "e\u0323\u0302", "e\u0302\u0323", "\u00ea\u0323", "\u1eb9\u0302", "\u1ec6"],
    ["\u0301", "\u0323", "\u0301\u0323", "\u0323\u0301", "\u0344", "\u0308\u0301"],
    ["\u00c5", "\u212b", "a\u030a", "a", "\u00aa"],
    ["s", "ss", "\u00df", "\u1e9e", "\u017f", "\u1e9b\u0323"],
    ["f", "i", "fi", "\ufb01", "\u0130", "\u00bd", "2"],
    ["l", "\u0142", "\u0141", "o", "\u00f8", "\u01ff"],
    ["\u03b1", "\u03ac", "\u1f71", "\u0386", "\u03c3", "\u03c2"],
    ["\u0435", "\u0451", "\u0415\u0308", "\u0438", "\u0439", "\u0438\u0306"],
    ["\uac00", "\uac01", "\uac00\u11a8", "\u1100\u1161", "\u1100\u1161\u11a8", "\u3131\u314f"],
    ["\u1100", "\u1161", "\u11a8", "\uac00"],
    ["\u304b", "\u304c", "\u304b\u3099", "\u30ac", "\uff76\uff9e", "\u6771"],
    ["\u05d1", "\u05d1\u05bc", "\ufb31", "\u0628", "\u0628\u064e", "\u05b8"],
    ["\u0915", "\u0958", "\u0915\u093c", "\u0995\u09cb", "\u0995\u09c7\u09be", "\u0e01\u0e34"],
    [" ", "  ", "\t", "\r\n", "\u00a0", "\u3000"],
    ["\n", "\u2027", "\u00ad", "\u200d"],
    ["'", "\u2019", "-", "_", "."],
    ["\udcc3", "\udca9", "\udccc", "\udcff", "\udce1\udc84", "\udced\udca0\udc80"],
]
IGNORABLE = "\u00ad\u200d"
UNSTROKED = str.maketrans("\u0142\u0141\u00f8\u00d8", "lLoO")
UNSPACED = ("CJK", "HIRAGANA", "KATAKANA", "HALFWIDTH KATAKANA", "COMBINING KATAKANA", "THAI")


def encoded(text):
    return text.encode(errors="surrogateescape")


def decoded(data):
    return data.decode(errors="surrogateescape")


def is_mark(character):
    return unicodedata.category(character).startswith("M")


def simple_fold(character):
    return next(c for c in (character.casefold(), character.lower(), character) if len(c) == 1)


def without_accents(unit):
    base = unicodedata.name(unit[0], "")

    def is_accent(mark):
        if unicodedata.name(mark).startswith(("HEBREW", "ARABIC")):
            return True
        if base.startswith(("LATIN", "GREEK", "FULLWIDTH LATIN", "FEMININE")):
            return "\u0300" <= mark <= "\u036f"
        return base.startswith("CYRILLIC") and base.endswith(" IE") and mark == "\u0308"

    return "".join(c for c in unit if not (is_mark(c) and is_accent(c))).translate(UNSTROKED)


class NaiveSearch:
    def __init__(self, options):
        self.options = options
        self.option = options.get
        self.form = options.get("normalize") or ("NFC" if options.get("ignore_accents") else None)

    def without_case(self, text):
        if self.option("ignore_case") == "unicode":
            return "".join(map(simple_fold, text))
        return naive.folded(text, self.option("ignore_case"))

    def decomposed(self, character):
        if self.form is None:
            return character
        parts = unicodedata.normalize(self.form.replace("C", "D"), character)
        if self.option("ignore_case") != "unicode":
            return parts
        if self.form == "NFKC":
            return "" if character in IGNORABLE else parts.casefold()
        return self.without_case(parts)

    def joins(self, unit, parts):
        if self.option("any_space") and (unit.isspace() or parts.isspace()):
            return unit.isspace() and parts.isspace()
        if self.form is None or unicodedata.category(unit[0]) == "Cc":
            return False
        composed = unicodedata.normalize("NFC", unit)
        return is_mark(parts[0]) or len(unicodedata.normalize("NFC", composed[-1] + parts[0])) == 1

    def symbols(self, unit):
        if self.option("any_space") and unit.isspace():
            return " "
        if self.option("ignore_accents"):
            unit = without_accents(unit)
        symbols = self.without_case(unicodedata.normalize("NFC", unit) if self.form else unit)
        for equals in self.option("equate", []):
            symbols = symbols.translate(dict.fromkeys(map(ord, equals), equals[0]))
        return symbols

    def units(self, text):
        """(symbols, start, end) for each unit."""
        units = []
        for at, character in enumerate(text):
            parts = "" if character in self.option("skip", "") else self.decomposed(character)
            if parts and units and self.joins(units[-1][0], parts):
                units[-1] = (units[-1][0] + parts, units[-1][1], at + 1)
            elif parts and self.symbols(parts):  # A vowel point with no letter is passed over.
                units.append((parts, at, at + 1))
        return [(self.symbols(unit), start, end) for unit, start, end in units]

    def folded(self, text):
        return "".join(symbols for symbols, _, _ in self.units(text))

    def is_boundary(self, inside, outside):
        if not self.option("whole_words") or not outside:
            return True
        if self.option("whole_words") == "by_script" and any(
            unicodedata.name(c, "").startswith(UNSPACED) for c in (inside, outside)
        ):
            return True
        kind = unicodedata.category(outside)
        extra = "\u200d" + self.folded(self.option("word_characters", ""))
        return not (kind[0] in "LM" or kind in ("Nd", "Pc") or outside in extra)

    def occurrences(self, text, patterns):
        """(offset, length, pattern) in characters, by end and then the longer first."""
        sought = [self.folded(pattern) for pattern in patterns]
        units = self.units(text)
        symbols = [unit[0] for unit in units]
        found = []
        for last in range(len(units)):
            after = "".join(symbols[last + 1 :])[:1]
            for first in range(last + 1):
                own = "".join(symbols[first : last + 1])
                if (
                    own in sought
                    and self.is_boundary(own[0], "".join(symbols[:first])[-1:])
                    and self.is_boundary(own[-1], after)
                ):
                    start = units[first][1]
                    found.append((start, units[last][2] - start, sought.index(own)))
        return found


def in_bytes(text, matches):
    return [(len(encoded(text[:at])), len(encoded(text[at : at + n])), i) for at, n, i in matches]


def streamed(stream, chunks):
    return [match for chunk in chunks for match in stream.feed(chunk)] + stream.finish()


def random_options(rng):
    choices = {
        "ignore_case": [False, True, "unicode", "unicode"],
        "normalize": [None, "NFC", "NFKC"],
        "ignore_accents": [False, False, True],
        "any_space": [False, False, True],
        "skip": [None, None, "\n\u2027"],
        "equate": [None, None, ["'\u2019"]],
        "whole_words": [False, False, True, "by_script"],
    }
    options = {name: value for name, values in choices.items() if (value := rng.choice(values))}
    if "whole_words" in options and rng.random() < 0.3:
        options["word_characters"] = "-'"
    # Without one of these, a search is over bytes, and may find a part of a character.
    if not options.keys() & {"normalize", "ignore_accents", "any_space", "skip", "equate"}:
        options["normalize"] = "NFC"
    return options


def random_case(rng, groups):
    """Options, a text, and patterns that spell parts of it in other ways."""

    def spelt(plan):
        return decoded(encoded("".join(map(rng.choice, plan))))  # Invalid bytes may join up.

    search = NaiveSearch(random_options(rng))
    plan = rng.choices(rng.sample(groups, 4), k=rng.randint(1, 16))
    starts = rng.choices(range(len(plan)), k=rng.choice([1, 3, 20]))
    patterns = [spelt(plan[start : start + rng.randint(1, 3)]) for start in starts]
    return search, spelt(plan), [p if search.folded(p) else p + "e" for p in patterns]


def compiled(pawl, patterns, options):
    """A set of bytes patterns, which may hold invalid UTF-8."""
    return pawl.PatternSet([encoded(pattern) for pattern in patterns], **options)


def test_bytes(pawl, rounds):
    matched = 0
    for rng in rounds:
        for _ in range(2):
            search, text, patterns = random_case(rng, GROUPS)
            case = ascii((search.options, text, patterns))
            due = in_bytes(text, search.occurrences(text, patterns))
            found, data = compiled(pawl, patterns, search.options), encoded(text)
            assert found.find_all(data, overlap=True) == due, case
            leftmost = naive.without_overlap(sorted(due, key=lambda match: (match[0], -match[1])))
            assert found.find_all(data, overlap=False) == leftmost, case
            chunks = naive.random_chunks(rng, data)
            assert streamed(pawl.Stream(found, overlap=True), chunks) == due, case
            assert streamed(pawl.Stream(found, overlap=False), chunks) == leftmost, case
            matched += len(due)
    assert matched > 0


@pytest.mark.filterwarnings("ignore:.*ignore_case")
def test_str(pawl, rounds):
    for rng in rounds:
        search, text, patterns = random_case(rng, GROUPS[:-1])
        case = ascii((search.options, text, patterns))
        due = search.occurrences(text, patterns)
        found = pawl.PatternSet(patterns, **search.options)
        assert found.find_all(text, overlap=True) == due, case
        chunks = naive.random_chunks(rng, text)
        assert streamed(pawl.Stream(found, overlap=True), chunks) == due, case
        offsets = [offset for offset, _, index in due if index == 0]
        alone = pawl.Pattern(patterns[0], **search.options)
        assert alone.find_all(text, overlap=True) == offsets, case


@pytest.mark.filterwarnings("ignore:.*ignore_case")
def test_find_from_a_start_sees_as_far_as_it_must(pawl, rounds):
    for rng in rounds:
        search, text, patterns = random_case(rng, GROUPS[:-1])
        runs = [c * rng.choice([1, 60, 130, 250]) for c in "\n\u2027\u0301 \u0436"]
        text = "".join(rng.choices([text, *patterns[:3], *text, *runs, *runs], k=60))
        found = pawl.PatternSet(patterns, **search.options)
        every = sorted(found.find_all(text, overlap=True), key=lambda match: (match[0], -match[1]))
        near = [max(0, at - rng.choice([0, 1, 126, 127])) for at, _, _ in every[:20]]
        for start in near + rng.choices(range(len(text)), k=20):
            due = next((match for match in every if match[0] >= start), None)
            assert found.find(text, start) == due, ascii((search.options, text, patterns, start))


@cache
def every_chunking(data):
    places = range(1, len(data))
    all_cuts = (cuts for n in range(len(data)) for cuts in itertools.combinations(places, n))
    return [[data[a:b] for a, b in itertools.pairwise([0, *cuts, None])] for cuts in all_cuts]


@pytest.mark.parametrize(
    "options",
    [
        {"normalize": "NFC"},
        {"normalize": "NFKC", "ignore_case": "unicode", "any_space": True},
        {"ignore_accents": True, "skip": "\n", "whole_words": "by_script"},
    ],
    ids=["nfc", "nfkc_casefold", "accents"],
)
@pytest.mark.parametrize(
    "text",
    [
        "e\u0302\u0323 e\u0323\u0302",
        "e\n\u0301 \t\u00df e",
        "\u1100\u1161\u11a8 e",
        "\uac00\u11a8\u11a8 e",
        "e\udccc \udcff\u0301 e\udce1\udc84",
        "\uff76\uff9e\u6771e",
    ],
    ids=ascii,
)
def test_every_chunking(pawl, options, text):
    patterns = ["e", "\u00e9", "\u1ec7", " ss", "\uac00", "\uac01", "\u30ac", "\udccc", "\udcff"]
    due = in_bytes(text, NaiveSearch(options).occurrences(text, patterns))
    stream = pawl.Stream(compiled(pawl, patterns, options), overlap=True)
    assert due
    for chunks in every_chunking(encoded(text)):
        assert streamed(stream, chunks) == due, chunks
