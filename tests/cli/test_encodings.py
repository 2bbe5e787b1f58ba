"""Text with a byte-order mark, another encoding or CRLF, and the hints after a miss."""

import codecs
import functools
import json
import random
import subprocess
import unicodedata

import pytest
from occurrences import (
    ROUNDS,
    conversation,
    each_with_e,
    error_of,
    naive_matches,
    naive_rewrite,
    output_of,
    random_string,
    rewritten_by,
    tiny_blocks,
)

MARKED = ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"]
TEXT = "café\nno\nЖук 😀 café\n"

# The alphabets hold characters whose bytes could pass for another of them, or for half of one.
ALPHABETS = {
    **dict.fromkeys(MARKED, "a\u6100\u6161é😀"),
    "cp1252": "aé€",
    "koi8-r": "aЖж",
    "ibm037": "aé/",
    "cp932": "\\表ソa",
    "euc-kr": "a가각",
    "gb18030": "0a中😀",
}


# musl's iconv lacks the first of these, and can only decode the second.
GLIBC_ONLY = {"ibm037", "utf-7", "euc-jisx0213", "shift_jisx0213", "mac-roman"}
MUSL_ONLY_DECODES = {"euc-kr", "gb18030"}


@pytest.fixture
def needs(pawl, glibc):
    """Ends a test of an encoding that musl lacks, once the command has said so."""

    def check(encoding):
        if not glibc and encoding in GLIBC_ONLY:
            assert "unknown encoding" in error_of(pawl("--encoding", encoding, "a"))
            pytest.skip(f"musl's iconv lacks {encoding}")

    return check


def marked(text, encoding):
    return ("\ufeff" + text).encode(encoding)


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("encoding", MARKED)
def test_lines_of_a_marked_file(pawl, tmp_path, encoding, line_end):
    text = TEXT.replace("\n", line_end)
    (tmp_path / "text").write_bytes(marked(text, encoding))
    first, _, third = text.splitlines(keepends=True)
    assert output_of(pawl("-n", "café", "text")).decode() == f"1:{first}3:{third}"
    assert output_of(pawl("-x", "café", stdin=marked(text, encoding))).decode() == first
    offset = len(marked(text[: text.index("😀")], encoding))
    assert output_of(pawl("-ob", "😀", "text")).decode() == f"{offset}:😀\n"


def test_exact_bytes_on_request(pawl):
    data = marked("ab", "utf-16le")
    assert output_of(pawl("-U", "--offsets", "ab", stdin=data), status=1) == b""
    assert output_of(pawl("-U", "--offsets", "b", stdin=data)) == b"4:b\n"
    assert output_of(pawl("--hex", "fffe6100", stdin=data)) == b"0:fffe6100\n"
    assert output_of(pawl("--hex", "6200", stdin=data)) == b"4:6200\n"
    assert output_of(pawl("--offsets", "--escapes", r"a\0", stdin=data)) == b"2:a\\0\n"


@pytest.mark.parametrize("encoding", ALPHABETS)
def test_offsets_and_rewriting_agree_with_the_clean_text(pawl, glibc, needs, tmp_path, encoding):
    needs(encoding)
    rng = random.Random(encoding)
    for _ in range(12 * ROUNDS):
        mark = marked("", encoding) if encoding in MARKED and rng.random() < 0.7 else b""
        text = random_string(rng, ALPHABETS[encoding], 0, rng.choice([30, 3000]))
        patterns = [random_string(rng, ALPHABETS[encoding], 1, 4) for _ in range(rng.randint(1, 3))]
        data = mark + text.encode(encoding)
        (tmp_path / "text").write_bytes(data)
        args = [*each_with_e(patterns), rng.choice(["text", "-"])]
        args += [] if mark else [f"--encoding={encoding}"]
        run = {"stdin": data, "env": tiny_blocks(rng)}

        expected = [
            (len(mark + text[:at].encode(encoding)), index, len(patterns[index].encode(encoding)))
            for at, index, _ in naive_matches(text, patterns)
        ]
        whole = pawl("--json", "--around=5", *args, **run).stdout
        records = [json.loads(line) for line in whole.splitlines()]
        assert [(r["offset"], r["pattern"], r["length"]) for r in records] == expected, args

        cut = rng.randint(0, len(data))
        halves = [f"--range=:{cut}", f"--range={cut}:"]
        parts = [pawl("--json", "--around=5", half, *args, **run).stdout for half in halves]
        assert b"".join(parts) == whole, (args, cut)

        redact = rng.random() < 0.5
        new = ALPHABETS[encoding][-2:]
        if not glibc and encoding in MUSL_ONLY_DECODES:
            refused = pawl(f"--replace={new}", f"--encoding={encoding}", "a", stdin=b"a")
            assert f"cannot be written in {encoding} by this system's iconv" in error_of(refused)
            new = "<>"
        result = pawl(f"--redact={new}" if redact else f"--replace={new}", *args, **run)
        rewritten = naive_rewrite(text, patterns, new, redact)
        assert rewritten_by(result, patterns, redact) == mark + rewritten.encode(encoding), args


@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be"])
def test_every_unit_of_utf16_in_any_company(pawl, codec):
    rng = random.Random(1)
    units = [chr(code) for code in range(0x10000)]
    scattered = ("a" * rng.randrange(99) + rng.choice(units) for _ in range(3000))
    text = "".join(["\ufeffa", *units, *rng.sample(units, len(units)), *scattered, "\n"])
    raw = text.encode(codec, "surrogatepass")
    assert output_of(pawl("-a", "", stdin=raw)) == raw.decode("utf-16", "replace").encode()


def test_long_text_crosses_the_decoder_s_blocks(pawl, tmp_path):
    text = "a😀Жk" * 40_000
    (tmp_path / "text").write_bytes(marked(text, "utf-16be"))
    expected = "".join(f"{4 + 10 * number}:😀Жk\n" for number in range(40_000))
    assert output_of(pawl("--offsets", "😀Жk", "text")).decode() == expected
    output_of(pawl("--replace=é", "--in-place", "Жka", "text"))
    assert (tmp_path / "text").read_bytes() == marked(text.replace("Жka", "é"), "utf-16be")


@pytest.mark.parametrize("encoding", ["iso-2022-jp", "utf-7"])
def test_rewriting_an_encoding_that_shifts(pawl, needs, encoding):
    needs(encoding)
    data = "a 日本語 b 本".encode(encoding)
    result = pawl("--replace=x", f"--encoding={encoding}", "本", stdin=data)
    assert output_of(result).decode(encoding) == "a 日x語 b x"


@pytest.mark.parametrize("encoding", ["euc-jisx0213", "shift_jisx0213"])
@pytest.mark.parametrize("block_size", ["3", "65536"])
def test_codes_that_stand_for_two_characters(pawl, needs, encoding, block_size):
    needs(encoding)
    text = ("か\u309a" * 5000 + "k") * 3
    env = {"PAWL_TEST_BLOCK_SIZE": block_size}
    result = pawl(
        "--replace=X", f"--encoding={encoding}", "k", stdin=text.encode(encoding), env=env
    )
    assert output_of(result) == text.replace("k", "X").encode(encoding)


def test_offsets_in_an_encoding_that_shifts(pawl):
    data = "a日本b".encode("iso-2022-jp")
    result = pawl("--offsets", "--encoding=iso-2022-jp", *each_with_e("日本b"), stdin=data)
    assert output_of(result).decode() == "4:日\n6:本\n11:b\n"


@pytest.mark.parametrize(
    ("encoding", "before", "after"),
    [
        ("utf-16le", b"\0\xd8k\0\0\xdc!", b"\0\xd8X\0\0\xdc!"),
        ("cp1252", b"\x81k\x8d", b"\x81X\x8d"),
        ("cp932", b"\xed\x40\xfa\x5ck\x81", b"\xed\x40\xfa\x5cX\x81"),
        ("utf-16", codecs.BOM_UTF16_BE + b"\0k", codecs.BOM_UTF16_BE + b"\0X"),
        ("utf-16", b"k\0", b"X\0"),
        ("latin1", marked("ék", "utf-8"), marked("éX", "utf-8")),
    ],
)
def test_rewriting_keeps_every_other_byte(pawl, encoding, before, after):
    assert output_of(pawl("--replace=X", f"--encoding={encoding}", "k", stdin=before)) == after


def test_a_replacement_that_the_encoding_lacks(pawl):
    result = pawl("--replace=Ж", "--encoding=latin1", "a", stdin=b"bab")
    assert "'Ж' cannot be written in latin1" in error_of(result)


@pytest.mark.parametrize("name", ["klingon", "", "latin1//IGNORE", " ", "/"])
def test_unknown_encodings(pawl, name):
    assert f"unknown encoding '{name}'" in error_of(pawl("--encoding", name, "a"))


def test_a_pipe_of_utf16_is_prompt(pawl_path):
    with conversation(pawl_path, "--replace=X", "k") as say:
        say(b"\xff", b"")
        say(b"\xfea\0k", b"\xff\xfea\0")
        say(b"\0", b"X\0")


@pytest.mark.parametrize(
    ("args", "expected"),
    [
        (["--offsets", r"a\nb"], b"0:a\\r\\nb\n"),
        (["--offsets", r"\n"], b"2:\\n\n5:\\n\n"),
        (["--redact", r"a\nb"], b"***\r\n"),
        (["--replace", r"x\ny", "a"], b"x\r\ny\r\nb\r\n"),
        (["--replace", ",", r"\n"], b"a,b,"),
        (["--replace", r"\n", r"\r\n"], b"a\nb\n"),
        (["--replace", r"\r\n", r"\n"], b"a\r\nb\r\n"),
        (["-U", "--replace", ",", r"\n"], b"a\r,b\r,"),
    ],
)
def test_a_newline_means_crlf_in_a_crlf_file(pawl, args, expected):
    assert output_of(pawl("--escapes", *args, stdin=b"a\r\nb\r\n")) == expected


NFC, NFD = (unicodedata.normalize(form, "café") for form in ("NFC", "NFD"))


@pytest.mark.parametrize(
    "mode", [[], ["--offsets"], ["--redact", "--in-place"], ["--replace=x", "--in-place"]]
)
@pytest.mark.parametrize(
    ("pattern", "data", "hint"),
    [
        ("no", TEXT.encode("utf-16le"), "--encoding UTF-16LE"),
        ("no", TEXT.encode("utf-16be"), "--encoding UTF-16BE"),
        ("no", TEXT.encode("utf-32le"), "--encoding UTF-32LE"),
        ("日本", "日本語の文\n".encode("utf-16le"), "--encoding UTF-16LE"),
        (NFC, b"plain\n" * 50_000 + b"caf\xe9\n", "not UTF-8; name its encoding, as in --encoding"),
        (NFC, b"plain\n" * 50_000 + NFD.encode(), "other Unicode spelling"),
        (NFD, marked(NFC, "utf-16le"), "other Unicode spelling"),
        (b"caf\xe9", NFC.encode(), "a pattern is not UTF-8"),
    ],
    ids=range(8),
)
def test_a_miss_gets_one_line_of_hint(pawl, tmp_path, mode, pattern, data, hint):
    (tmp_path / "text").write_bytes(data)
    result = pawl(*mode, pattern, "text")
    assert (result.returncode, result.stdout) == (0 if "--in-place" in mode else 1, b"")
    if "--redact" in mode and "spelling" in hint:
        assert "***" in (tmp_path / "text").read_text("utf-16" if pattern == NFD else "utf-8")
        return
    (line,) = result.stderr.decode().splitlines()
    assert line.startswith("pawl: text: ")
    assert hint in line
    assert pawl("-s", *mode, pattern, "text").stderr == b""


@pytest.mark.parametrize(
    ("pattern", "data"),
    [
        ("absent", b"caf\xe9\n"),
        ("thé", TEXT.encode() * 9000),
        ("absent", marked(TEXT, "utf-16le")),
        ("absent", bytes(5000)),
        ("absent", b"a b\0cd e\0f\0"),
        ("absent", random.Random(1).randbytes(5000)),
        ("absent", b""),
    ],
    ids=range(7),
)
def test_a_true_miss_is_silent(pawl, tmp_path, pattern, data):
    (tmp_path / "text").write_bytes(data)
    assert output_of(pawl(pattern, "text"), status=1) == b""


@pytest.mark.parametrize(
    ("names", "codec"),
    [
        ("latin-1 Latin_1 iso8859_1 ISO_8859_1 8859-1", "latin-1"),
        ("windows1252 win-1252 cp-1252 1252 x-cp1252", "cp1252"),
        ("utf_8 utf-8-sig UTF8-BOM cp65001", "utf-8"),
        ("utf_16_le UTF-16-LE utf16-le", "utf-16le"),
        ("utf_32_be", "utf-32be"),
        ("mac_roman MacRoman", "mac-roman"),
        ("iso8859_15 latin-9", "iso8859-15"),
    ],
)
def test_common_spellings_of_names(pawl, needs, names, codec):
    needs(codec)
    for name in names.split():
        result = pawl("--encoding", name, "é", stdin="café\n".encode(codec))
        assert output_of(result).decode() == "café\n"


@pytest.mark.parametrize("order", ["le", "be"])
@pytest.mark.parametrize("name", ["UTF-16", "UCS-2", "UTF-32", "UCS-4"])
@pytest.mark.parametrize("text", ["a key\n", "\1\2 key", "一　一key\n", "key"])
def test_a_name_with_no_byte_order_takes_either(pawl, name, order, text):
    codec = ("utf-16" if name in ("UTF-16", "UCS-2") else "utf-32") + order
    run = functools.partial(pawl, "--encoding", name, "key", stdin=text.encode(codec))
    assert output_of(run("-c")) == b"1\n"
    assert output_of(run("--replace=é")) == text.replace("key", "é").encode(codec)


def test_the_wrong_byte_order_gets_a_hint(pawl, tmp_path):
    (tmp_path / "log").write_bytes("a key\n".encode("utf-16be"))
    result = pawl("--encoding=UTF-16LE", "key", "log")
    assert result.stderr.endswith(b"try --encoding UTF-16BE\n")
    (tmp_path / "names").write_bytes("日本語".encode("utf-16be"))
    result = pawl("--encoding=UTF-16", "本", "names")
    assert result.returncode == 0 or result.stderr.endswith(b"try --encoding UTF-16BE\n")
    assert output_of(pawl("--encoding=UTF-16BE", "absent", "log"), status=1) == b""


def iconv(data, *options):
    return subprocess.run(["iconv", *options], input=data, capture_output=True, check=False).stdout


@pytest.mark.parametrize("name", ["CP1258", "CP1255", "TCVN", "TSCII"])
def test_code_pages_that_compose_read_as_in_iconv(pawl, glibc, name):
    if not glibc:
        pytest.skip("musl's iconv joins no accents")
    rng = random.Random(name)
    upper = (bytes([byte]) for byte in range(0x80, 0x100))
    alphabet = b"aeoAU \n" * 6 + b"".join(b for b in upper if iconv(b, "-f", name, "-tUTF-8"))
    raw = b"a" + bytes(rng.choices(alphabet, k=20_000)) + b"\na"
    expected = iconv(raw, "-f", name, "-tUTF-8") + b"\n"
    for env in ({}, tiny_blocks(rng)):
        assert output_of(pawl("--encoding", name, "", stdin=raw, env=env)) == expected


def test_offsets_and_rewriting_where_accents_join_letters(pawl, glibc):
    if not glibc:
        pytest.skip("musl's iconv joins no accents")
    raw = b"xVi\xea\xf2t a\xccb Vi\xea\xf2t"
    run = functools.partial(pawl, "--encoding=CP1258", stdin=raw)
    assert output_of(run("--offsets", "Việt")).decode() == "1:Việt\n11:Việt\n"
    assert output_of(run("--replace=ệ", "àb")) == raw.replace(b"a\xccb", b"\xea\xf2")
    assert b'"offset":7,"length":3,' in output_of(run("--json", "àb"))


def test_no_character_is_written_as_another(pawl):
    result = pawl("--replace", "é" * 5000 + "Ж" + "é" * 5000, "--encoding=CP1252", "a", stdin=b"a")
    assert "'Ж' cannot be written" in error_of(result)
