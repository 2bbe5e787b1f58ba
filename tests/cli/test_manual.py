"""--help, the man page and the completions, each read by the program that it is meant for."""

import os
import pty
import re
import select
import subprocess
from pathlib import Path

import pytest


def long_options(text):
    return set(re.findall(r"--[a-z][a-z-]+", text))


@pytest.fixture
def options(pawl):
    listed = re.findall(r"^  (?:-., |    )(--[a-z-]+)", pawl("--help").stdout.decode(), re.M)
    assert len(listed) > 50
    return set(listed)


def generated(pawl, kind, path):
    path.write_bytes(pawl("--generate", kind).stdout)
    return path


def output_of(*command):
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert result.stderr == ""
    return result.stdout


def test_help_opens_with_examples_and_fits_a_terminal(pawl):
    lines = pawl("--help").stdout.decode().splitlines()
    assert lines[0] == "Examples:"
    assert max(map(len, lines)) < 80


def test_every_option_of_grep_is_offered(grep, options):
    aliases = {"--colour", "--silent"}
    regex = {"--basic-regexp", "--extended-regexp", "--perl-regexp"}
    assert long_options(grep("--help").stdout.decode()) - options == aliases | regex


def test_the_docs_name_every_option(options):
    docs = Path(__file__).resolve().parents[2] / "docs/command.md"
    assert options <= long_options(docs.read_text())


def test_man_page(pawl, options, tmp_path):
    page = output_of("man", "--warnings", "-l", generated(pawl, "man", tmp_path / "pawl.1"))
    assert options <= long_options(page)
    assert r"\n \t \r \0 \\ and \xNN" in page
    assert "--include='*.c'" in page


def test_bash_completion(pawl, options, tmp_path):
    script = generated(pawl, "bash", tmp_path / "pawl.bash")

    def complete(*words):
        code = '. "$0"; COMP_WORDS=(pawl "$@"); COMP_CWORD=$#; _pawl; echo "${COMPREPLY[@]}"'
        return output_of("bash", "-c", code, script, *words).split()

    assert set(complete("--")) == options
    assert complete("--color", "=", "a") == ["always", "auto"]
    assert complete("--devices", "=") == ["read", "skip"]
    assert complete("-d", "rec") == ["recurse"]
    assert complete("--color", "") == []


def test_fish_completion(pawl, options, tmp_path):
    script = generated(pawl, "fish", tmp_path / "pawl.fish")

    def complete(line):
        code = "source $argv[1]; complete -C $argv[2]"
        offers = output_of("fish", "--no-config", "-c", code, script, line)
        return {offer.split("\t")[0] for offer in offers.splitlines()}

    assert {offer.rstrip("=") for offer in complete("pawl --")} == options
    assert complete("pawl --method k") == {"knuth"}
    assert complete("pawl --color=n") == {"--color=never"}


def test_zsh_completion(pawl, tmp_path):
    generated(pawl, "zsh", tmp_path / "_pawl")
    (tmp_path / "wordlist").touch()
    (tmp_path / ".zshrc").write_text("fpath+=$PWD; autoload compinit; compinit -uD; PS1='ready '")
    screen, device = pty.openpty()

    def expect(wanted):
        shown = b""
        while wanted not in shown:
            assert select.select([screen], [], [], 20)[0], shown
            shown += os.read(screen, 4096)

    env = {**os.environ, "ZDOTDIR": str(tmp_path), "TERM": "xterm"}
    streams = {"stdin": device, "stdout": device, "stderr": device}
    shell = subprocess.Popen(
        ["zsh", "-di"], cwd=tmp_path, env=env, start_new_session=True, **streams
    )
    try:
        expect(b"ready ")
        for typed, completed in [
            (b"pawl --pattern-f\t", b"rom"),
            (b"wor\t", b"dlist"),
            (b"--method kn\t", b"uth"),
            (b"--color=nev\t", b"er"),
        ]:
            os.write(screen, typed)
            expect(completed)
    finally:
        shell.kill()
        shell.wait()
        os.close(screen)
        os.close(device)
