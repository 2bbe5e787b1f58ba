"""The command line is read as grep reads it, and what has no meaning is refused by name."""

import re

import pytest

TEXT = b"".join(b"%d %s\n" % (n, b"key" if n % 15 == 0 else b"Key-less") for n in range(1, 41))

# Each of grep's long options that works with -F, and a value for it.
GREP_OPTIONS = {
    **dict.fromkeys(["after-context", "before-context", "context", "max-count"], "=1"),
    **dict.fromkeys(["exclude", "exclude-dir", "include", "label", "regexp"], "=text"),
    **dict.fromkeys(["color", "colour"], "=always"),
    **dict.fromkeys(["devices", "directories"], "=skip"),
    **dict.fromkeys(["exclude-from", "file"], "=list"),
    "binary-files": "=text",
    "group-separator": "=+",
    **dict.fromkeys(
        re.findall(
            r"\S+",
            """binary byte-offset count dereference-recursive files-with-matches
            files-without-match fixed-regexp fixed-strings ignore-case initial-tab invert-match
            line-buffered line-number line-regexp no-filename no-group-separator no-ignore-case
            no-messages null null-data only-matching quiet recursive silent text unix-byte-offsets
            with-filename word-regexp""",
        ),
        "",
    ),
}


@pytest.fixture(autouse=True)
def _files(tmp_path):
    (tmp_path / "text").write_bytes(TEXT)
    (tmp_path / "list").write_bytes(b"7 K\ntext")
    (tmp_path / "empty").write_bytes(b"")
    (tmp_path / "-v").write_bytes(b"key --explain\n")


def outcome(result):
    return result.returncode, result.stdout


@pytest.mark.parametrize("name", GREP_OPTIONS)
def test_every_abbreviation_that_grep_accepts(pawl, grep, name):
    accepted = 0
    for size in range(1, len(name) + 1):
        args = [f"--{name[:size]}{GREP_OPTIONS[name]}", "-e", "key", "text"]
        expected = grep(*args)
        if expected.returncode != 2 and not expected.stdout.startswith(b"Usage"):
            accepted += 1
            assert outcome(pawl(*args)) == outcome(expected), args
    assert accepted > 0


@pytest.mark.parametrize(
    ("short", "full"),
    [("--h", "--help"), ("--he", "--help"), ("--v", "--version"), ("-V", "--version")],
)
def test_short_ways_to_help_and_version(pawl, short, full):
    assert outcome(pawl(short)) == (0, pawl(full).stdout)


@pytest.mark.parametrize(
    "line",
    [
        "key text -n",
        "-nekey text",
        "-12 key text",
        "-1 -2 key text",
        "-1n2 key text",
        "-n003 key text",
        "key text -1 -2",
        "key -2 text -n1",
        "-A1 -C3 key text",
        "-C3 -B0 key text",
        "-A+1 key text",
        "-A99999999999999999999999 key text",
        "-m99999999999999999999999 key text",
        "-m-1 key text",
        "-m0 -c key text",
        "-m0 -L key text missing",
        "-m0 key missing",
        "key -- -v",
        "-e --explain --text -- -v",
        "-e key -e -v text",
        "-i --no-ignore-case key text",
        "-y key text",
        "-l -L key text empty",
        "-L -l key text empty",
        "-c -l key text empty",
        "-q -L key text empty",
        "-h -H key text",
        "-H -h key text text",
        "-a -I key text",
        "-f list text",
        "-f list -f list -e key text",
        "-f empty -c text",
        "-f empty -L text",
        "-f empty -v text",
        "-f empty -vx text",
        "-f empty -cw text",
        "-vc --regexp= text",
        "-f missing text",
        "-f - text",
        "-H --label=in 7 -",
        "-c 7 - -",
        "--color key text",
        "--color=YES key text",
        "--color=none key text",
        "-d rec --include=text key",
        "-D sk key text",
        "--binary-files=tex key text",
        "-A x key text",
        "-A -1 key text",
        "-m 1k key text",
        "-e",
        "--no-such-option key",
        "--no key text",
        "-n",
        "key text missing",
        "-q key missing text",
        "-q absent missing text",
        "-s key missing",
    ],
)
def test_command_lines_mean_what_they_do_to_grep(pawl, grep, line):
    assert outcome(pawl(*line.split(), stdin=b"7\n")) == outcome(grep(*line.split(), stdin=b"7\n"))


@pytest.mark.parametrize("pattern", ["key\n7", "key\n", "\n"])
def test_a_newline_separates_patterns(pawl, grep, pattern):
    assert outcome(pawl("-n", pattern, "text")) == outcome(grep("-n", pattern, "text"))


@pytest.mark.parametrize("env", [{"POSIXLY_CORRECT": "1"}, {"GREP_COLOR": "4;32"}])
def test_greps_environment(pawl, grep, env):
    args = ["--color=always", "key", "text", "-n"]
    assert outcome(pawl(*args, env=env)) == outcome(grep(*args, env=env))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("-E a", "pawl searches for fixed strings"),
        ("-G a", "pawl searches for fixed strings"),
        ("--perl-regexp a", "pawl searches for fixed strings"),
        ("", "no pattern"),
        ("--bogus a", "pawl: unrecognized option '--bogus'"),
        ("--color=blue a", "invalid --color 'blue'"),
        ("-d re a", "invalid --directories 're'"),
        ("-j x a", "invalid --threads 'x'"),
        ("--generate=csh", "expected man, bash, zsh or fish"),
        ("--offsets -v a", "-v (--invert-match) has no meaning with --offsets"),
        ("--hex -3 00", "(--context) has no meaning with --hex"),
        ("--replace=b -c a", "(--count) has no meaning with --replace"),
        ("--explain -r a", "(--recursive) has no meaning with --explain"),
        ("--no-overlap a", "--no-overlap needs --offsets"),
        ("--in-place a text", "--in-place needs --replace or --redact"),
        ("--html a", "--html needs --explain"),
        ("--explain --html --json a", "--json cannot be used with --html"),
        ("--explain -e a -e b", "one pattern"),
        ("--explain a text text", "one file"),
    ],
)
def test_refusals_name_their_cause(pawl, glibc, line, message):
    if not glibc:
        message = message.replace("option '--bogus'", "option: bogus")
    result = pawl(*line.split())
    assert outcome(result) == (2, b"")
    assert message in result.stderr.decode()


def test_text_takes_a_value_only_with_explain(pawl):
    before = pawl("--text", "xxab", "--json", "--explain", "ab")
    assert outcome(before) == outcome(pawl("--explain", "ab", "--json", "--text=xxab"))
    assert re.search(rb'"matches":\s*\[\s*2\s*\]', before.stdout)
    assert pawl("--text", "a", stdin=b"a\0\n").stdout == b"a\0\n"


def test_version_names_the_back_end(pawl):
    assert pawl("--version", env={"PAWL_BACKEND": "scalar"}).stdout.endswith(b"back end: scalar\n")


def test_an_unusable_back_end_is_an_error(pawl):
    result = pawl("key", "text", env={"PAWL_BACKEND": "abacus"})
    assert outcome(result) == (2, b"")
    assert b"'abacus'" in result.stderr
    assert b"scalar" in result.stderr


@pytest.mark.parametrize(
    ("args", "expected"),
    [
        (["-x", "ab"], b"ab\r\nab\n"),
        (["-xo", "ab"], b"ab\nab\n"),
        (["-xi", "-e", "É", "-e", "abc"], "é\r\n".encode()),
        (["-xn", ""], b"3:\r\n"),
        (["-xvc", "ab"], b"3\n"),
        (["-x", "ab\r"], b"ab\r\nab\r\r\n"),
        (["-c", "\r"], b"4\n"),
        (["-xU", "ab"], b"ab\n"),
    ],
)
def test_crlf_ends_a_whole_line(pawl, args, expected):
    assert pawl(*args, stdin="ab\r\nab\n\r\nab\r\r\né\r\n".encode()).stdout == expected


def test_an_empty_word_inside_a_sign(pawl):
    assert pawl("-w", "", stdin="a€b\naéb\na-b\n".encode()).stdout == "a€b\n".encode()


def test_deliberate_differences(pawl):
    assert pawl("-iwo", "xx\ns\ns ", stdin=b"xx s y s y\n").stdout == b"xx\ns\ns\n"
    assert pawl("-vm-1", "a", stdin=b"a\nb\n").stdout == b"b\n"
    assert pawl("-owx", "a", stdin=b"a\n", env={"LC_ALL": "C"}).stdout == b"a\n"
