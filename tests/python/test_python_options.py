"""The options that fold text, and hex signatures, by every way in to the library."""

import pyarrow
import pytest
from python_support import repickled, rewritten

# The options, a pattern, and a text in which the occurrences are between bars.
CASES = [
    ({"normalize": "NFC"}, "avión", "|avio\u0301n| avion |avión|"),
    ({"normalize": "NFC"}, "cafe", "cafe\u0301 |cafe|"),
    ({"normalize": "NFKC", "ignore_case": "unicode"}, "strasse", "\uff21 |Straße|"),
    ({"ignore_accents": True, "ignore_case": True}, "lodz", "ж |LÓDŹ|, |łodz\u0301|"),
    ({"any_space": True}, "red fox", "é |red \n\u2003fox| redfox |red" + " " * 200 + "fox|"),
    ({"skip": "\r\n"}, "GAATTC", "\n|GAA\r\nTTC|\né|G" + "\n" * 200 + "AATTC|"),
    ({"skip": "\0"}, "ab", "b |a\0b| a"),
    ({"equate": ["'\u2019"]}, "it's", "|it\u2019s| its |it's|"),
    ({"whole_words": True, "word_characters": "-."}, "a.com", "not-a.com é |a.com| a.com.au"),
    ({"whole_words": "by_script"}, "mlopez", "请用|mlopez|登录 mlopezz"),
]


def parsed(marked):
    pieces = marked.split("|")
    spans = [(len("".join(pieces[:i])), len(pieces[i]), 0) for i in range(1, len(pieces), 2)]
    return "".join(pieces), spans, "#".join(pieces[::2])


@pytest.mark.parametrize(("options", "word", "marked"), CASES, ids=range(len(CASES)))
def test_every_call(pawl, options, word, marked):
    text, spans, masked = parsed(marked)
    words = repickled(pawl.PatternSet([word], **options))
    for name, value in options.items():
        assert getattr(words, name) == (tuple(value) if name == "equate" else value)
    assert words.find_all(text) == spans
    assert words.find(text, spans[-1][0]) == spans[-1]
    assert pawl.Pattern(word, **options).rfind(text) == spans[-1][0]
    assert pawl.replace(text, word, "#", **options) == masked
    assert pawl.redact(text, word, "#", **options) == masked
    assert "#".join(pawl.split(text, word, **options)) == masked
    for make in (pawl.Replacer, pawl.Redactor):
        assert rewritten(repickled(make(word, "#", **options)), text) == masked
    stream = pawl.Stream(word, **options)
    assert [match for letter in text for match in stream.feed(letter)] + stream.finish() == spans
    splitter = pawl.Splitter(word, **options)
    pieces = [piece for letter in text for piece in splitter.feed(letter)]
    assert [p for p in pieces + splitter.feed("", final=True) if not isinstance(p, str)] == spans
    rows = [text, "\u0301", text, text]
    assert words.find_all_each(rows) == [spans, [], spans, spans]
    assert words.redact_each(pyarrow.array(rows), "#").to_pylist() == [
        masked,
        rows[1],
        *[masked] * 2,
    ]


@pytest.mark.parametrize(("options", "word", "marked"), CASES, ids=range(len(CASES)))
def test_a_long_str_is_searched_in_windows(pawl, options, word, marked):
    text, spans, _ = parsed(marked)
    pattern = pawl.Pattern(word, **options)
    for gap in (*range(55, 70), *range(2000, 40000, 1999)):
        padded = "ж" * gap + "," + text + "," + "ж" * gap
        assert pattern.find(padded) == gap + 1 + spans[0][0]
        assert pattern.rfind(padded) == gap + 1 + spans[-1][0]


@pytest.mark.parametrize(("options", "word", "marked"), CASES, ids=range(len(CASES)))
def test_dask(pawl, search, tmp_path, options, word, marked):
    data = parsed(marked)[0].encode()
    (tmp_path / "text").write_bytes(data)
    expected = pawl.PatternSet([word.encode()], **options).find_all(data)
    hits = search.find_all("text", pawl.Pattern(word, **options), 1 + len(data) // 12).compute()
    assert [hit[1:] for hit in hits] == expected != []


def test_long_matches_in_a_long_chunk(pawl):
    word = "ж" * 100 + "\U0001f600"
    text = ("a" + word) * 3000
    expected = [(1 + 102 * i, 101, 0) for i in range(3000)]
    assert pawl.PatternSet([word], ignore_case="unicode").find_all(text) == expected
    assert pawl.Stream(word).feed(text) == expected


def test_partition_releases_nothing_from_after_the_delimiter(pawl):
    for rest in (" x", ""):
        splitter = pawl.Splitter("ab", skip="-", whole_words=True)
        assert splitter.partition("é ab--") == ("é ", None, "")
        assert splitter.partition(" x") == ("", (2, 2, 0), " x")
        assert (splitter.partition(rest)[0] if rest else splitter.finish()) == "--" + rest


def test_hex_signatures(pawl, search, tmp_path):
    data = bytes.fromhex("00 488b0741 488bff51 74")
    code = repickled(pawl.PatternSet.from_hex({"48 8b ?? 4?": "mov", "?1 74": "je"}))
    assert repickled(pawl.PatternSet.from_hex)(["74"]).count(data) == 1
    assert code.find_all(data) == [(1, 4, 0), (8, 2, 1)]
    assert (code[0], code.extract(data), code.tally(data)) == ("48 8b ?? 4?", ["mov", "je"], [1, 1])
    assert rewritten(repickled(pawl.Redactor(code, b"#")), [data[:3], data[3:]]) == b"\0#H\x8b\xff#"
    (tmp_path / "code").write_bytes(data)
    assert [hit[1:] for hit in search.find_all("code", code, 2).compute()] == code.find_all(data)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        ("PatternSet.from_hex(['48 [2-4] 8b'])", ValueError, "jump"),
        ("PatternSet.from_hex('48')", TypeError, "list of signatures"),
        ("Stream(PatternSet.from_hex(['48']), ignore_case=True)", ValueError, "no options"),
        ("Pattern('a', normalize='NFD')", ValueError, "NFKC"),
        ("Pattern('a', whole_words='yes')", ValueError, "by_script"),
        ("Pattern('a', equate='ab')", TypeError, "list of strings"),
        ("Pattern('a', skip=1)", TypeError, "skip must be"),
        ("Pattern('-', skip='-')", ValueError, "nothing|skip"),
        ("Pattern('a', word_characters='-')", ValueError, "word"),
    ],
)
def test_refusals(pawl, call, error, message):
    with pytest.raises(error, match=message):
        eval(call, dict(vars(pawl)))
