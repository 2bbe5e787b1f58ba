"""--redact lets no secret through, however it was given or is written."""

import base64
import json
import random
import unicodedata
import urllib.parse

import pytest
from occurrences import (
    MIB,
    PLAIN_LINE_NOTE,
    ROUNDS,
    error_of,
    output_of,
    random_string,
    tiny_blocks,
)


@pytest.mark.parametrize(
    ("option", "saved"),
    [
        ("-f", b"hunter2 \n"),
        ("-f", b" \n\thunter2\t\r\n"),
        ("-f", "\u00a0hunter2\u200b\n".encode()),
        ("-f", b"other\rhunter2\r"),
        ("-f", b'"other"\r\n"hunter2"\r\n'),
        ("-f", "other\n\ufeffhunter2\n".encode()),
        ("--pattern-from", b"hunter2\n"),
        ("--pattern-from", b"\xef\xbb\xbfhunter2 \r\n\r\n"),
        ("--pattern-from", "hunter2\r\n".encode("utf-16")),
    ],
)
def test_the_bare_secret_is_masked(pawl, tmp_path, option, saved):
    (tmp_path / "list").write_bytes(saved)
    result = pawl("-s", "--redact", option, "list", stdin=b"a b=hunter2;")
    assert output_of(result) == b"a b=***;"


@pytest.mark.parametrize(
    ("args", "text", "expected"),
    [
        (["-e", "one\r\n two \n\n},\nthree"], b"two, {one}, three", b"***, {***}, ***"),
        (["two\u00a0words"], b"two words", b"***"),
        (["-e", "hunter2\r"], b"hunter2!", b"***!"),
        (["-e", "pin "], b"pin spin.", b"***spin."),
        (["--escapes", r"k1\nk2"], b"k1\nk1\r\nk2", b"k1\n***"),
        (["--escapes", r"k1\r\nk2"], b"k1\nk2", b"***"),
        (["-U", "-e", "one\ntwo"], b"one", b"one"),
        (["café"], unicodedata.normalize("NFD", "café!").encode(), b"***!"),
        (["café"], "cafe\u0301\u0323".encode(), "***\u0323".encode()),
        (["--encoded", "cafés"], b"cafe%CC%81s Y2FmZcyBcw==", b"*** ***w=="),
        (["-iw", "été"], "ÉTÉ étés".encode(), "*** étés".encode()),
    ],
)
def test_lines_and_spellings(pawl, args, text, expected):
    assert output_of(pawl("--redact", *args, stdin=text)) == expected


def test_a_line_too_plain_to_mask_is_not_passed_over_in_silence(pawl):
    result = pawl("--redact", "-e", "0000\nx\nyy", stdin=b"0000 x")
    assert (result.returncode, result.stdout, result.stderr) == (0, b"*** x", PLAIN_LINE_NOTE)


@pytest.mark.parametrize("block_size", ["1", "65536"])
@pytest.mark.parametrize(
    ("secret", "text", "cause"),
    [
        ("café", "le café".encode("cp1252"), b"the text is not UTF-8; name its encoding"),
        ("café", "café ".encode() + "café ".encode("cp1252"), b"the text is not UTF-8"),
        ("пароль", "пароль\n".encode("koi8-r"), b"the text is not UTF-8"),
        ("é", b"l'\xe9t\xe9", b"the text is not UTF-8"),
        (b"caf\xe9", "café".encode(), b"a pattern is not UTF-8"),
    ],
)
def test_another_code_page_is_named(pawl, tmp_path, secret, text, cause, block_size):
    (tmp_path / "log").write_bytes(text)
    env = {"PAWL_TEST_BLOCK_SIZE": block_size}
    for args in ([], ["-r", "--in-place"]):
        (line,) = pawl("--redact", secret, *args, stdin=text, env=env).stderr.splitlines()
        assert cause in line
    assert output_of(pawl("--redact", "thé", stdin="à é".encode(), env=env)) == "à é".encode()


def test_a_nul_does_not_silence_the_warning(pawl):
    result = pawl("--redact", "пароль", stdin="\0 пароль\n".encode("cp1251"))
    assert b"the text is not UTF-8" in result.stderr


WINDOWS_LETTERS = bytes(range(0x80, 0x100)).decode("cp1252", "ignore").replace("\xa0", "")


@pytest.mark.parametrize("block_size", ["1", "65536"])
@pytest.mark.parametrize(
    ("args", "text", "expected"),
    [
        (["café"], b"caf\xe9 CAF\xc9 caf\xe9", b"**** CAF\xc9 ****"),
        (["-iw", "café"], b"CAF\xc9 Caf\xe9 caf\xe9s", b"**** **** caf\xe9s"),
        (["café"], "caf龙".encode(), "caf龙".encode()),
        (["£55"], "ã55".encode(), "ã55".encode()),
        ([WINDOWS_LETTERS], WINDOWS_LETTERS.encode("cp1252"), b"*" * len(WINDOWS_LETTERS)),
        (["5€uro"], b"\xff\xfe5\x80uro", b"\xff\xfe*****"),
        ([b"5\x80uro"], "5€uro!".encode(), b"*******!"),
    ],
    ids=range(7),
)
def test_windows_1252_is_masked(pawl, args, text, expected, block_size):
    env = {"PAWL_TEST_BLOCK_SIZE": block_size}
    assert output_of(pawl("-s", "--redact", *args, stdin=text, env=env)) == expected


@pytest.mark.parametrize("block_size", ["1", "65536"])
@pytest.mark.parametrize("secret", ["42", "é", "aaaa", "密码"])
@pytest.mark.parametrize(
    "encodings", [["utf-16", "utf-8"], ["utf-16be"], ["utf-8", "utf-32le"]], ids="+".join
)
def test_a_short_secret_is_masked_or_named(pawl, secret, encodings, block_size):
    def run(word):
        log = b"".join(f"the pin is {word}\n".encode(encoding) for encoding in encodings)
        return pawl("--redact", secret, stdin=log, env={"PAWL_TEST_BLOCK_SIZE": block_size})

    result = run(secret)
    assert (secret.encode(encodings[-1]) in result.stdout) == (b"may get through" in result.stderr)
    assert run("unknown").stderr == b""


def test_whole_words_of_a_code_page_stay_whole(pawl):
    result = pawl("-w", "--encoding=cp1252", "--redact", "cat", stdin=b"\xe9cat cat")
    assert output_of(result) == b"\xe9cat ***"


def test_encoded_forms_are_seldom_whole_words(pawl):
    assert b"leave -w out" in pawl("-w", "--encoded", "--redact", "hunter2").stderr


@pytest.mark.parametrize("block_size", ["1", "65536"])
@pytest.mark.parametrize(
    "encodings",
    [
        ["utf-16", "utf-8"],
        ["utf-16", "utf-8", "utf-16le"],
        ["utf-16", "latin-1"],
        ["utf-8", "utf-16le"],
        ["utf-16le"],
        ["utf-16be"],
        ["utf-32le"],
    ],
    ids="+".join,
)
@pytest.mark.parametrize("secret", ["hunter2", "señor"])
def test_logs_of_mixed_encodings(pawl, tmp_path, secret, encodings, block_size):
    def log(word):
        return b"".join(f"{word} is set\n".encode(encoding) for encoding in encodings)

    (tmp_path / "log").write_bytes(log(secret))
    args = ["--redact=" + "*" * len(secret), secret]
    env = {"PAWL_TEST_BLOCK_SIZE": block_size}
    printed = output_of(pawl(*args, stdin=log(secret), env=env))
    assert not any(secret.encode(name) in printed for name in [*encodings[1:], "utf-16le"])
    assert not any(secret.encode(name) in printed for name in ("utf-16be", "utf-32le"))
    assert printed.replace(b"\0", b"").count(b"**** is set\n") == len(encodings)
    output_of(pawl("-a", "--in-place", *args, "log"))
    assert (tmp_path / "log").read_bytes().replace(b"\0", b"").count(b"*** is") == len(encodings)


def test_halves_of_wide_characters_are_no_secret(pawl):
    text = "\u6161\u6161 \u6100\u6100\u6100".encode("utf-16")
    assert output_of(pawl("--redact", "aaa", stdin=text)) == text
    assert output_of(pawl("--redact", "0000", stdin=text + b"0000")) == text + b"****"


def test_nested_secrets_take_linear_time(pawl, tmp_path):
    (tmp_path / "list").write_text("".join("a" * size + "\n" for size in range(1, 1501)))
    result = pawl("--redact", "-f", "list", stdin=b"a" * (16 * MIB), timeout=30)
    assert output_of(result) == b"***"


ENCODERS = [
    lambda text: text.replace("\n", "\r\n").encode(),
    lambda text: json.dumps(text).encode(),
    lambda text: json.dumps(text, ensure_ascii=False).encode(),
    lambda text: urllib.parse.quote(text).encode(),
    lambda text: urllib.parse.quote_plus(text).encode(),
    lambda text: base64.b64encode(text.encode()),
    lambda text: base64.urlsafe_b64encode(text.encode()),
    lambda text: text.encode("utf-16le"),
    lambda text: text.encode("utf-16be"),
]


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_every_encoded_form_is_masked_and_found(pawl, tmp_path, seed):
    rng = random.Random(seed)
    secret = "k" + random_string(rng, 'ab/+? "\\\né😀', 8, 16) + "y"
    (tmp_path / "secret").write_bytes(secret.encode())
    for encode in ENCODERS:
        text = b">" + encode("x" * rng.randrange(4) + secret + "z" * rng.randrange(4)) + b"<"
        args = ["--encoded", "--pattern-from=secret"]
        masked = pawl("--redact=#", *args, stdin=text, env=tiny_blocks(rng)).stdout
        assert masked.count(b"#") == 1, (secret, text)
        assert len(masked) <= 17, (secret, text)
        records = output_of(pawl("--json", "-e", "other", *args, stdin=text)).splitlines()
        assert {json.loads(record)["pattern"] for record in records} == {1}


def test_utf16_is_found_at_any_offset_of_an_image(pawl):
    image = b"\xff\x01\x02" + "key".encode("utf-16le") + b"\xff"
    assert output_of(pawl("--offsets", "--encoded", "key", stdin=image)) == b"3:k\\0e\\0y\\0\n"


def test_encoded_forms_leave_a_pattern_text(pawl, tmp_path):
    marked = "a aHVudGVyMg== hunter2".encode("utf-16")
    masked = output_of(pawl("--redact", "--encoded", "hunter2", stdin=marked))
    assert masked.decode("utf-16") == "a ***g== ***"
    (tmp_path / "binary").write_bytes(b"\0hunter2\0")
    assert "binary file" in error_of(
        pawl("--redact", "--encoded", "--in-place", "hunter2", "binary")
    )


@pytest.mark.parametrize("args", ["--encoded a", "--encoded --replace=b a"])
def test_encoded_needs_offsets_or_redact(pawl, args):
    assert "--encoded needs" in error_of(pawl(*args.split()))
