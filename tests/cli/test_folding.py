"""--normalize, --ignore-accents, --any-space, --skip, --equate and the options for words."""

import random
import re

import pytest

TINY = {"PAWL_TEST_BLOCK_SIZE": "7"}
NFD = "avio\u0301n"


@pytest.mark.parametrize("env", [{}, TINY, {"LC_ALL": "C"}])
@pytest.mark.parametrize(
    ("args", "text", "printed"),
    [
        ("-oi --ignore-accents -e avion -e lodz", "AVIÓN, Łódź", "AVIÓN\nŁódź\n"),
        ("--normalize=nfc avión", f"avión\navion\n{NFD}\n", f"avión\n{NFD}\n"),
        (
            "-oi --normalize=NFKC -e strasse -e ab12",
            "Straße \uff21\uff2212",
            "Straße\n\uff21\uff2212\n",
        ),
        ("--any-space --replace X red~fox", "red  fox, red\nfox", "X, X"),
        ("-c --any-space red~fox", "red\u00a0fox", "1\n"),
        (r"--offsets --skip \r\n GAATTC", "TGAA\r\nTTC", "1:GAA\\r\\nTTC\n"),
        (r"--redact --skip \r\n hunter2", "a hun\r\nter2 b", "a *** b"),
        ("--words-by-script --redact mlopez", "请用mlopez登录", "请用***登录"),
        ("-w --word-chars=-. evil.com", "not-evil.com evil.com.au\nevil.com", "evil.com\n"),
        ("-o --equate='\u2019 it's", "it\u2019s it's", "it\u2019s\nit's\n"),
        ("-x --skip=- abc", "-a-bc-\nabc-d\n--abc\r\n", "-a-bc-\n--abc\r\n"),
        ("-x --normalize=nfc avión", f"{NFD}\n{NFD}s\n", f"{NFD}\n"),
        ("-v --ignore-accents avion", f"{NFD}\nbus\n", "bus\n"),
        ("--color=always --skip=- ab", "xa-b\n", "x\33[01;31m\33[Ka-b\33[m\33[K\n"),
        # A search for lines stays within a line.
        ("-n --any-space red~fox", "red\nfox\nred \t fox\n", "3:red \t fox\n"),
        (r"-n --skip=\n ab", "a\nb\nab\n", "3:ab\n"),
        (r"-n --equate=\n- a-b", "a\nb\na-b\n", "3:a-b\n"),
        (r"-zc --skip=\0 ab", "a\0b\0ab\0", "1\n"),
    ],
)
def test_examples(pawl, args, text, printed, env):
    result = pawl(*(arg.replace("~", " ") for arg in args.split()), stdin=text.encode(), env=env)
    assert (result.returncode, result.stdout.decode(), result.stderr) == (0, printed, b"")


def gapped_text(size, seed):
    rng = random.Random(seed)
    return b"".join(rng.choices([b"a", b"b", b"c", b"-", b"---", b" "], k=size))


def expression(word):
    return b"-*".join(bytes([letter]) for letter in word)


@pytest.mark.parametrize("extra", [[], ["-j1"], ["--range=70001:"]])
def test_offsets_in_pieces_equal_a_regex(pawl, tmp_path, extra):
    text = gapped_text(200_000, 1)
    (tmp_path / "f").write_bytes(text)
    words = [b"abca", b"ca", b"bca"]
    start = 70001 if "--range=70001:" in extra else 0
    found = sorted(
        (match.start(), index, match[1])
        for index, word in enumerate(words)
        for match in re.finditer(b"(?=(%b))" % expression(word), text)
        if match.start() >= start
    )
    args = ["--offsets", "--skip=-", "-j3", *extra, *(b"-e" + word for word in words), "f"]
    env = {"PAWL_TEST_BLOCK_SIZE": "512"}
    assert pawl(*args, env=env).stdout == b"".join(b"%d:%b\n" % (at, own) for at, _, own in found)
    assert int(pawl("-c", *args, env=env).stdout) == len(found)


@pytest.mark.parametrize("source", ["f", "-"])
def test_words_in_a_long_line_equal_a_regex(pawl, tmp_path, source):
    text = gapped_text(300_000, 2)
    (tmp_path / "f").write_bytes(text)
    for option, regex in [
        ("--word-chars=-", rb"(?<![abc-])ab(?![abc-])"),
        ("--skip=-", rb"(?:^| )-*(a-*b)(?=-*(?: |$))"),
    ]:
        found = [(m.start(m.lastindex or 0), m[m.lastindex or 0]) for m in re.finditer(regex, text)]
        result = pawl("-obw", option, "ab", source, stdin=text, env={"PAWL_TEST_BLOCK_SIZE": "999"})
        assert result.stdout == b"".join(b"%d:%b\n" % each for each in found)


def test_holes_and_utf16(pawl, tmp_path):
    with (tmp_path / "sparse").open("wb") as file:
        file.write(b"a-b")
        file.seek(8 << 20)
        file.write(b"a--b")
    assert pawl("--offsets", "--skip=-", "ab", "sparse").stdout == b"0:a-b\n8388608:a--b\n"
    zeros = (8 << 20) - 3
    assert int(pawl("--offsets", "-c", r"--equate=\0z", "z", "sparse").stdout) == zeros
    wide = tmp_path / "wide"
    wide.write_bytes(f"un {NFD}!\n".encode("utf-16"))
    assert pawl("--offsets", "--ignore-accents", "avion", "wide").stdout.decode() == f"8:{NFD}\n"
    pawl("--in-place", "--ignore-accents", "--replace=bus", "avion", "wide")
    assert wide.read_bytes() == "un bus!\n".encode("utf-16")


def test_diff_across_lines(pawl, tmp_path):
    (tmp_path / "f").write_text("a red\nfox\n")
    diff = pawl("--diff", "--any-space", "--replace=X", "red fox", "f").stdout
    assert diff.endswith(b"@@ -1,2 +1 @@\n-a red\n-fox\n+a X\n")


@pytest.mark.parametrize("env", [{}, TINY])
@pytest.mark.parametrize(
    ("option", "matching", "others"),
    [
        ("--word-chars=-.", ["", "a  b", "a-b ", "a€b"], ["a--b", "-a.", "a- .b"]),
        ("--word-chars=€", ["a--b"], ["a€b", "€"]),
        ("--words-by-script", ["请", "a请", "a,"], ["a", "é я"]),
        ("--skip=-", ["--", "a - b"], ["a--b", "-a-"]),
        ("--normalize=nfc", ["e\u0301 "], ["e\u0301", "e\u0301 a"]),
        ("--word-chars=-", ["a-" * 50 + "  a"], ["a-" * 50, "-" * 100]),
        ("--skip=-", ["a " + "-" * 20_000], ["a" + "-" * 20_000]),
    ],
    ids=range(7),
)
def test_the_empty_pattern_follows_the_rules_for_words(pawl, option, matching, others, env):
    text = "".join(line + "\n" for line in others + matching).encode()
    assert pawl("-w", option, "", stdin=text, env=env).stdout.decode().splitlines() == matching
    assert pawl("-vw", option, "", stdin=text, env=env).stdout.decode().splitlines() == others


@pytest.mark.parametrize("args", [["--ignore-accents", "cafe"], ["--equate='\u2019", "isn't"]])
def test_a_file_that_is_not_utf8_is_not_missed_in_silence(pawl, tmp_path, args):
    (tmp_path / "f").write_bytes("café isn\u2019t\n".encode("cp1252"))
    for mode in ([], ["--offsets"], ["--redact"], ["--replace=X", "--in-place"]):
        assert b"not UTF-8; name its encoding" in pawl(*mode, *args, "f").stderr
    assert pawl("-c", "--encoding=WINDOWS-1252", *args, "f").stdout == b"1\n"


def test_the_hint_names_the_option(pawl, tmp_path):
    (tmp_path / "f").write_text(f"{NFD} y\n")
    assert b"try --normalize=nfc" in pawl("avión", "f").stderr
    assert pawl("-x", NFD, "f").stderr == b""


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ("--normalize=nfd a", "invalid --normalize 'nfd': expected nfc or nfkc"),
        ("--word-chars=- a", "--word-chars needs -w"),
        ("--skip=- --equate=-_ a", "U+002D is in --equate, and also in --skip"),
        ("--skip=- -w --word-chars=- a", "U+002D is in --word-chars, and also in --skip"),
        ("--skip=x -e a -e xx", "the pattern 'xx' has only characters that --skip"),
        (r"--skip=\q a", "--skip: bad escape"),
        ("--hex --ignore-accents 61", "--hex searches bytes"),
        ("--explain --any-space a", "--any-space has no meaning with --explain"),
    ],
)
def test_errors_name_the_flags(pawl, args, message):
    result = pawl(*args.split())
    assert result.returncode == 2
    assert message in result.stderr.decode()
