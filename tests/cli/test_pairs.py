"""Several replacements: repeated --replace, --replace-hex and --pairs."""

import csv
import io
import unicodedata

import pytest
from occurrences import error_of, output_of


@pytest.mark.parametrize(
    ("args", "text", "expected"),
    [
        ("-e cat --replace lion -e dog --replace wolf", b"cat dog", b"lion wolf"),
        ("--replace dog --replace cat -e cat -e dog", b"cat dog", b"dog cat"),
        ("-e cat -e dog --replace pet", b"cat dog", b"pet pet"),
        ("--replace lion --replace tiger cat", b"cat dog", b"tiger dog"),
        ("-iw -e cat --replace 1 -e été --replace 2", "Cat cats ÉTÉ".encode(), b"1 cats 2"),
        (r"--escapes -e a\nb --replace 1 -e c --replace 2\n", b"a\r\nb c", b"1 2\r\n"),
        ("--hex 7405 --replace-hex 9090", b"\x85\x74\x05", b"\x85\x90\x90"),
        (r"--escapes --replace-hex 5c6e0a a", b"a\r\n", b"\\n\n\r\n"),
        ("-e a --replace-hex 21ff -e b --replace é", b"\xff\xfea\0b\0", b"\xff\xfe!\xff\xe9\0"),
        ("--replace-hex= a", b"bab", b"bb"),
    ],
)
def test_replacements_pair_in_order(pawl, args, text, expected):
    assert output_of(pawl(*args.split(), stdin=text)) == expected


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        ("-ea -eb -ec --replace=1 --replace=2", "2 replacements for 3 patterns"),
        ("-ea -eb --replace=1 --replace=2 --replace=3", "3 replacements for 2 patterns"),
        ("-ea -ea --replace=1 --replace=2", "'a' has two replacements, '1' and '2'"),
        ("--replace-hex=9 a", "bad hex '9'"),
        ("--pairs=table -ea", "--pairs gives the patterns"),
        ("--pairs=table --redact", "--pairs gives the patterns"),
        ("--pairs=missing", "missing: No such file"),
        ("--replace=b -l a", "needs --in-place or --diff"),
    ],
)
def test_refusals_name_the_cause(pawl, args, cause):
    assert cause in error_of(pawl(*args.split(), stdin=b"a"))


def test_hex_digits_as_text_get_a_note(pawl):
    result = pawl("--hex", "7405", "--replace", "9090", stdin=b"\x74\x05")
    assert (result.returncode, result.stdout) == (0, b"9090")
    assert b"use --replace-hex" in result.stderr


@pytest.fixture
def with_table(pawl, tmp_path):
    def run(table, text=b"", *args):
        (tmp_path / "table").write_bytes(table)
        return pawl("--pairs", "table", *args, stdin=text)

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_tables_as_spreadsheets_save_them(with_table, encoding, line_end, quoting):
    rows = [
        ["café", "tea", ""],
        ["", "", ""],
        ['"x"', "a\tb", ""],
        ["gone ", "", ""],
        [],
        ["1", "2"],
    ]
    saved = io.StringIO()
    csv.writer(saved, "excel-tab", lineterminator=line_end, quoting=quoting).writerows(rows)
    result = with_table(saved.getvalue().encode(encoding), 'café gone "x" x 1'.encode())
    assert (result.returncode, result.stdout) == (0, b"tea a\tb x 2")
    assert (b"every cell is in quotes" in result.stderr) == (quoting == csv.QUOTE_ALL)


@pytest.mark.parametrize(
    ("table", "args", "text", "expected"),
    [
        (b"cat\tdog\ndog\tcat\ncat\tdog", [], b"cat dog", b"dog cat"),
        (b'f("a")\t"a" + b\n', [], b'f("a")', b'"a" + b'),
        (b'"a\r\nb"\t"1, 2"\r\nc\td\r\n', [], b"a\nb c", b"1, 2 d"),
        (rb"a\tb" + b"\t" + rb"\n", ["--escapes"], b"a\tb", b"\n"),
        (b"7405\t90 90\n", ["--hex"], b"\x74\x05", b"\x90\x90"),
        (b"caf\xe9\tth\xe9\n", ["--encoding=cp1252"], b"caf\xe9", b"th\xe9"),
    ],
)
def test_cells(with_table, table, args, text, expected):
    assert output_of(with_table(table, text, *args)) == expected


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (b'"a\nb"\tc\n\nd,e\n', "table: line 4 has no tab"),
        (b"\tb\n", "line 1 has no old text"),
        (b"a\tb\tc\n", "line 1 has more than two columns"),
        (b"\"a\"\t'a'\n", "line 1: the quotes around 'a' may or may not be part"),
        (b"a\tb\na\tc\n", "'a' has two replacements"),
        (b"a\tth\xe9\n", "the table is not UTF-8"),
        ("a\tb\n".encode("utf-16le"), "the table is not UTF-8"),
    ],
)
def test_a_doubtful_table_is_refused(with_table, table, cause):
    assert cause in error_of(with_table(table))


@pytest.mark.parametrize("block_size", ["1", "65536"])
@pytest.mark.parametrize("table_form", ["NFC", "NFD"])
@pytest.mark.parametrize("text_form", ["NFC", "NFD"])
def test_accents_match_in_either_form(pawl, tmp_path, table_form, text_form, block_size):
    def text(words):
        return unicodedata.normalize(text_form, words).encode()

    rows = "café\t1\nMüller\t2\n" + ("" if table_form == text_form else "tê\t3\n하\t3\n")
    (tmp_path / "table").write_bytes(unicodedata.normalize(table_form, rows).encode())
    env = {"PAWL_TEST_BLOCK_SIZE": block_size}
    result = pawl("--pairs=table", stdin=text("cafécafé Müller tế 한 café"), env=env)
    assert output_of(result) == text("11 2 tế 한 1")


@pytest.mark.parametrize(
    ("table", "text", "expected"),
    [
        ("\u00e9\te\n\u0301\t\n", "\u00e9 a\u0301", "e a"),
        ("\u00e9\t1\ne\u0301\t2\n", "\u00e9 e\u0301", "1 2"),
        ("\u0915\tk\n\u093f\ti\n\u0958\tq\n", "\u0915\u093f \u0958", "ki q"),
    ],
)
def test_a_row_as_written_matches_exactly_as_written(with_table, table, text, expected):
    assert output_of(with_table(table.encode(), text.encode())) == expected.encode()


@pytest.mark.parametrize("row", [b"old\tnew", b"Find what\tReplace with", b"old_name\tNewName"])
def test_a_header_row_gets_a_note(with_table, row):
    result = with_table(row + b"\ncat\tdog\n", b"cat")
    assert (result.returncode, result.stdout) == (0, b"dog")
    assert b"table: line 1 looks like a header" in result.stderr
    assert output_of(with_table(row, row)) == b"\t".join([row.split(b"\t")[1]] * 2)


def test_a_space_that_may_be_a_slip_gets_a_note(with_table):
    result = with_table(b"a\tb\ncat \tdog\n", b"cat x")
    assert (result.returncode, result.stdout) == (0, b"dogx")
    assert b"line 2 has a space at the edge of a cell" in result.stderr
    assert output_of(with_table(b'"cat "\tdog\n', b"cat x")) == b"dogx"


def test_an_empty_table_gets_a_note(with_table):
    result = with_table(b"\r\n", b"text")
    assert (result.returncode, result.stdout) == (0, b"text")
    assert result.stderr == b"pawl: table: the table holds no pairs\n"
