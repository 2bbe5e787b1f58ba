"""--normalize, --ignore-accents, --any-space, --skip, --equate and the options for words."""

import base64
import gzip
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


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
@pytest.mark.parametrize("env", [{}, TINY])
def test_base64_is_masked_wherever_lines_break(pawl, line_end, env):
    # The shorter secret starts the longer, and must not leave the rest of that showing.
    secret = b"correct horse battery staple"
    args = ["--redact", "--encoded", "-e", secret, "-e", secret[:7]]
    for before in (b"user:", b"token=", b"secret:"):
        code = base64.b64encode(before + secret + b" and more")
        head, tail = pawl(*args, stdin=code).stdout.split(b"***")
        cuts = range(len(head) + 1, len(code) - len(tail))
        text = b" ".join(code[:cut] + line_end + code[cut:] for cut in cuts)
        masked = pawl(*args, stdin=text, env=env).stdout
        assert masked == b" ".join([head + b"***" + tail] * len(cuts))
    plain = b"corr" + line_end + b"ect"
    assert pawl(*args, stdin=plain).stdout == plain


def test_wrapped_base64_is_seen_in_a_compressed_file(pawl, tmp_path):
    (tmp_path / "f.gz").write_bytes(gzip.compress(b"aHVud\nGVyMg=="))
    result = pawl("--redact", "--encoded", "hunter2", "f.gz")
    assert (result.returncode, result.stdout) == (2, b"")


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
