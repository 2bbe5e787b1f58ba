"""Random options, patterns and files give the output and status of GNU grep -F.

PAWL_ROUNDS sets the runs for each test, and PAWL_SEED the first seed.
"""

import os
import random
import subprocess
import sys
from collections import defaultdict

import pytest

ROUNDS = int(os.environ.get("PAWL_ROUNDS", "250"))
FIRST_SEED = int(os.environ.get("PAWL_SEED", "0"))
LOCALES = ["C", "C.UTF-8"]
BLOCK = 96 << 10


def letters(text):
    return [letter.encode() for letter in text]


ALPHABETS = [
    letters("ab"),
    letters("aab "),
    letters("abAB _-"),
    letters("a-. \t"),
    letters("isSkKıſ\u212aİ "),
    letters("éÉeσςΣ -"),
    letters("жЖяЯ ⱥȺ€語𐐀𐐨"),
    letters("ǄǅǆßẞµΜ a"),
    # Unicode folds the ohm and angstrom signs and the theta symbol into letters; grep does not.
    letters("ωΩ\u2126åÅ\u212bθΘϑϴ "),
    # To Unicode, marks, joiners and connectors are all parts of words. To grep few of them are.
    letters("eE\u0301\u093e\u094d\u200d‿_٣² "),
]
NOT_UTF8 = [b"\xe9", b"\x80", b"\xe2\x82"]
COLORS = [
    "",
    "sl=1:cx=2",
    "ms=4:mc=5:sl=33:cx=34:rv",
    "mt=7:ne:fn=:ln=1;2:bn=3:se=",
    "ms=:sl=1",
    "xx=1:ms=32:mc=no:fn=1",
]


def word(rng, alphabet, shortest, longest):
    return b"".join(rng.choices(alphabet, k=rng.randint(shortest, longest)))


def make_text(rng, alphabet, line_end):
    widest = rng.choice([3, 8, 8, 30, 400])
    lines = [word(rng, alphabet, 0, widest) for _ in range(rng.choice([0, 1, 3, 12, 12, 60]))]
    return line_end.join(lines) + rng.choice([line_end, line_end, b""])


def make_options(rng):
    options = [flag for flag in ["-i", "-v", "-w", "-o", "-n", "-b"] if rng.random() < 0.3]
    rare = ["-x", "-c", "-l", "-L", "-q", "-s", "-H", "-h", "-T", "-Z", "-a", "-I", "-z"]
    options += [flag for flag in rare if rng.random() < 0.08]
    if "-x" in options and "-w" in options:
        options.remove("-w")  # With both, grep may count the line's end as part of the match.
    if rng.random() < 0.2:
        options.append(f"-m{rng.choice([0, 1, 1, 2, 3, 10])}")
    if rng.random() < 0.35:
        flags = rng.sample(["-A", "-B", "-C", "-"], rng.randint(1, 2))
        options += [f"{flag}{rng.choice([0, 1, 1, 2, 5, 40])}" for flag in flags]
        options += rng.choice([[], [], ["--group-separator=::"], ["--no-group-separator"]])
    if rng.random() < 0.3:
        options.append("--color=always")
    rng.shuffle(options)
    return options


def make_patterns(rng, alphabet, options):
    count = rng.choice([1, 1, 1, 2, 3, 12])
    patterns = [word(rng, alphabet, 1, rng.choice([2, 3, 6])) for _ in range(count)]
    if {"-w", "-i"} <= set(options):
        # grep may then miss an empty word, or a pattern that starts a longer one.
        patterns = list({pattern.decode()[0].upper()[0]: pattern for pattern in patterns}.values())
    elif rng.random() < 0.06:
        patterns.append(b"")
    return [part for pattern in patterns for part in (b"-e", pattern)]


def compare(pawl, grep, seed, args, extra=(), **run):
    expected = grep(*args, **run)
    actual = pawl(*extra, *args, **run)
    where = f"seed {seed}: {[*extra, *args]} {run.get('env')}"
    assert actual.returncode == expected.returncode, f"{where}: {actual.stderr}"
    if actual.stdout != expected.stdout:
        at = max(0, len(os.path.commonprefix([actual.stdout, expected.stdout])) - 60)
        pytest.fail(
            f"{where}\npawl: {actual.stdout[at:][:160]}\ngrep: {expected.stdout[at:][:160]}"
        )
    notice = b"binary file matches"
    assert actual.stderr.count(notice) == expected.stderr.count(notice), where


def write_files(rng, folder, make):
    names = [f"f{index}" for index in range(rng.choice([1, 1, 2, 3]))]
    for name in names:
        (folder / name).write_bytes(make())
    return names


def seeds(share=1.0):
    for seed in range(FIRST_SEED, FIRST_SEED + max(1, int(ROUNDS * share))):
        yield seed, random.Random(seed)


@pytest.mark.parametrize("locale", LOCALES)
@pytest.mark.parametrize("source", ["files", "pipe"])
def test_text_across_every_block_edge(pawl, grep, tmp_path, locale, source):
    for seed, rng in seeds(2):
        alphabet = rng.choice(ALPHABETS)
        options = make_options(rng)
        args = options + make_patterns(rng, alphabet, options)
        line_end = b"\0" if "-z" in options else b"\n"
        if "-z" in options:
            alphabet = [*alphabet, b"\n"]

        def make(rng=rng, alphabet=alphabet, line_end=line_end):
            return make_text(rng, alphabet, line_end)

        env = {
            "LC_ALL": locale,
            "GREP_COLORS": rng.choice(COLORS),
            "PAWL_TEST_BLOCK_SIZE": str(rng.choice([1, 2, 3, 7, 16, 64, BLOCK])),
        }
        threads = [f"-j{rng.choice([1, 2, 5])}"]
        if source == "pipe":
            compare(pawl, grep, seed, args, threads, env=env, stdin=make())
        else:
            compare(pawl, grep, seed, args + write_files(rng, tmp_path, make), threads, env=env)


@pytest.mark.parametrize("locale", LOCALES)
def test_nuls_crs_and_bytes_that_are_not_utf8(pawl, grep, tmp_path, locale):
    for seed, rng in seeds(2):
        alphabet = rng.choice(ALPHABETS)
        options = make_options(rng)
        args = ["-U", *options, *make_patterns(rng, alphabet, options)]
        noisy = alphabet * 6 + rng.choice([[b"\0"], [b"\r"], NOT_UTF8, [b"\0", *NOT_UTF8]])
        names = write_files(
            rng, tmp_path, lambda rng=rng, noisy=noisy: make_text(rng, noisy, b"\n")
        )
        env = {"LC_ALL": locale, "GREP_COLORS": rng.choice(COLORS)}
        compare(pawl, grep, seed, args + names, env=env)


@pytest.mark.parametrize("locale", LOCALES)
def test_big_files_with_long_lines(pawl, grep, tmp_path, locale):
    for seed, rng in seeds(0.06):
        alphabet = rng.choice(ALPHABETS)
        needle = word(rng, alphabet, 4, 8)
        filler = b"0123456789 01234567\n" * 1000
        parts = [filler * 40] * 4 + [b"7 " * rng.randint(1, 150_000) for _ in range(4)]
        parts += [make_text(rng, alphabet, b"\n") + needle for _ in range(40)]
        parts.append((needle + rng.choice([b"\n", b"\n7\n"])) * 9000)
        rng.shuffle(parts)
        text = b"".join(parts)
        (tmp_path / "big").write_bytes(text)
        options = [option for option in make_options(rng) if option != "-z"]
        run = {"stdin": text} if rng.random() < 0.3 else {}
        args = [*options, "-e", needle, "-" if run else "big"]
        compare(pawl, grep, seed, args, ["-j3"], env={"LC_ALL": locale}, **run)


@pytest.mark.parametrize("options", ["-n", "-c", "-I", "-cI", "-lI", "-vc", "-xc", "-o"])
@pytest.mark.parametrize("nul_at", [5, BLOCK - 1, BLOCK, 8 * BLOCK, 16 * BLOCK + 3, 21 * BLOCK])
def test_a_late_nul_makes_the_rest_binary(pawl, grep, tmp_path, options, nul_at):
    text = bytearray((b"key\n" + b"other line\n" * 91) * (40 * BLOCK // 1000))
    text[nul_at] = 0
    (tmp_path / "late").write_bytes(text)
    compare(pawl, grep, 0, [options, "key", "late"], ["-j3"])


def test_threads_never_change_the_result(pawl, tmp_path):
    """Also where grep cannot be asked: its blocks do not shrink, so it meets NULs sooner."""
    for seed, rng in seeds():
        alphabet = rng.choice(ALPHABETS)
        args = make_options(rng) + make_patterns(rng, alphabet, [])
        noisy = alphabet * rng.choice([5, 100]) + [b"\0", b"\xe9"]
        names = write_files(
            rng, tmp_path, lambda rng=rng, noisy=noisy: make_text(rng, noisy, b"\n")
        )
        env = {"PAWL_TEST_BLOCK_SIZE": str(rng.choice([1, 3, 8, 20]))}
        compare(pawl, lambda *a, **k: pawl("-j1", *a, **k), seed, args + names, ["-j4"], env=env)


@pytest.mark.parametrize("locale", LOCALES)
def test_words_among_patterns_that_nest(pawl, grep, tmp_path, locale):
    """Each byte ends dozens of occurrences."""
    for seed, rng in seeds(0.1):
        letter = rng.choice(["a", "é"]) if locale != "C" else "a"
        patterns = [letter * size for size in range(1, 60) if rng.random() < 0.9]
        patterns += [f"{letter * 3} {letter}", f"b-{letter * 2}"]
        (tmp_path / "list").write_text("\n".join(patterns))
        pieces = [letter * size for size in (1, 2, 3, 40, 59, 70, 300, 300)] + list("  --b\n")
        (tmp_path / "text").write_text("".join(rng.choices(pieces, k=40)))
        args = ["-w", rng.choice(["-ob", "-ob", "-ni", "-cz"]), "-f", "list", "text"]
        compare(pawl, grep, seed, args, env={"LC_ALL": locale})


@pytest.fixture
def _tables_of_grep(pawl_path):
    if b"GLIBC_" not in pawl_path.read_bytes():
        pytest.skip("this command has another C library than grep, and so other character tables")


@pytest.mark.usefixtures("_tables_of_grep")
def test_every_letter_has_the_cases_that_grep_gives_it(pawl, grep, tmp_path):
    kin = defaultdict(set)
    for letter in map(chr, range(0x20000)):
        one_way = "\u1c80" <= letter <= "\u1c88"  # These have a test of their own.
        if letter.upper() != letter.lower() and not one_way:
            kin[letter.lower().upper()[0]].add(letter)
    families = [sorted(family) for family in kin.values()]
    assert len(families) > 1300
    for first in range(0, len(families), 100):
        numbered = enumerate((one, family) for family in families[first:][:100] for one in family)
        patterns, lines = [], []
        for number, (letter, family) in numbered:
            patterns.append(f"<{number}{letter}>\n")
            lines += [f"<{number}{other}>\n" for other in family]
        (tmp_path / "list").write_text("".join(patterns))
        compare(pawl, grep, first, ["-if", "list"], stdin="".join(lines).encode())


@pytest.mark.usefixtures("_tables_of_grep")
@pytest.mark.parametrize("locale", LOCALES)
def test_every_character_is_in_a_word_if_grep_says_so(pawl, grep, locale):
    codes = [*range(1, 0xD800), *range(0xE000, 0x20000), *range(0x20000, sys.maxunicode, 997)]
    text = "".join(f"{chr(code)}key\nkey{chr(code)}\n" for code in codes).encode()
    compare(pawl, grep, 0, ["-aw", "key"], stdin=text, env={"LC_ALL": locale})


@pytest.mark.usefixtures("_tables_of_grep")
@pytest.mark.parametrize("letter", "вВ\u1c80ꙋ\u1c88")
def test_old_cyrillic_forms_match_one_way(pawl, grep, letter):
    compare(pawl, grep, 0, ["-i", letter], stdin="\n".join("вВ\u1c80ꙋꙊ\u1c88").encode())


@pytest.mark.usefixtures("_tables_of_grep")
def test_case_follows_a_turkish_locale(pawl, grep, tmp_path):
    subprocess.run(["localedef", "-i", "tr_TR", "-f", "UTF-8", tmp_path / "tr.UTF-8"], check=True)
    run = {"stdin": "i\nI\nı\nİ\n".encode(), "env": {"LOCPATH": tmp_path, "LC_ALL": "tr.UTF-8"}}
    assert pawl("-i", "i", **run).stdout.decode() == "i\nİ\n"
    for letter in "iIıİ":
        compare(pawl, grep, 0, ["-i", letter], **run)


@pytest.mark.parametrize("locale", LOCALES)
@pytest.mark.parametrize("options", ["-aob", "-aobi", "-aobw", "-aobwi", "-anx", "-anxi"])
@pytest.mark.parametrize("pattern", [b"\xe9", b"t\xe9", b"\xa9", b"\xe2\x82 ", "é".encode(), b"t"])
def test_patterns_and_neighbours_that_are_not_utf8(pawl, grep, locale, options, pattern):
    text = b"\xe9\nT\xe9 t\xe9t\n\xa9 \xc9\n\xe2\x82 \n\xc3t\xc3\xa9\x80\n\x80\xc3\x89\xe2\x82\nt\n"
    if pattern == b"\xa9":
        text = text.replace(b"\xc3\xa9", b"")  # Inside a character, grep's engines disagree.
    compare(pawl, grep, 0, [options, pattern], stdin=text, env={"LC_ALL": locale})


@pytest.mark.parametrize("options", ["-aobi", "-ani"])
@pytest.mark.parametrize("pattern", [b"x\xc3", b"\xc3", b"sx\xc3", b"\xe2\x82", b"\xa9", b"\x82"])
def test_in_any_case_a_match_may_end_inside_a_character(pawl, grep, options, pattern):
    text = "xé\néx\n € \nSXé\nÉ\n".encode() + b"X\xc3 \xa9\x82\n"
    compare(pawl, grep, 0, [options, pattern], stdin=text, env={"LC_ALL": "C.UTF-8"})
