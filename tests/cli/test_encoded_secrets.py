"""--encoded masks a secret as the real encoders write it."""

import base64
import csv
import email.base64mime
import email.message
import email.policy
import html
import io
import os
import random
import re
import shlex
import sqlite3
import string
import subprocess
from xml.dom import minidom
from xml.etree import ElementTree
from xml.sax import saxutils

import pytest
from occurrences import error_of, memory_cap, output_of

RNG = random.Random(1)
SECRETS = [
    "it's-4-me",
    "r7&Tq<9z",
    "'quoted' at ''both'' ends'",
    "a=~b:~c~d#e",
    "it's\ttwo\nlines $1",
    "pä$$ wörd €😀",
    f"a{string.punctuation} z",
    *("x" + "".join(RNG.choices(string.punctuation + "'''  a1", k=12)) + "y" for _ in range(4)),
]


def printed_by(*command, **env):
    def encode(secret):
        result = subprocess.run(
            command, env={**os.environ, "S": secret, **env}, capture_output=True, check=True
        )
        return result.stdout.decode().removesuffix("\n")

    return encode


def shell(name, script, prefix="", **env):
    """What the script prints, after the first `prefix`."""
    options = {"zsh": ["-f"], "fish": ["--no-config"]}.get(name, [])
    encode = printed_by(name, *options, "-c", script, **env)
    return lambda secret: encode(secret).split(prefix, 1)[1] if prefix else encode(secret)


def in_csv(secret):
    csv.writer(text := io.StringIO(), lineterminator="").writerow([secret])
    return text.getvalue()


def in_sql(secret):
    database = sqlite3.connect(":memory:")
    (quoted,) = database.execute("select quote(?)", [secret]).fetchone()
    database.close()
    return quoted


def element_tree(encoding, in_attribute):
    def encode(secret):
        element = ElementTree.Element("e", {"a": secret} if in_attribute else {})
        element.text = None if in_attribute else secret
        text = ElementTree.tostring(element, encoding).decode()
        return re.fullmatch(r'<e a=(".*") />|<e>(.*)</e>', text, re.DOTALL)[2 - in_attribute]

    return encode


ENCODERS = {
    "bash -x": shell("bash", 'exec 2>&1; set -x; : "$S"', ": "),
    "bash -x, ASCII": shell("bash", 'exec 2>&1; set -x; : "$S"', ": ", LC_ALL="C"),
    "bash %q": shell("bash", 'printf %q "$S"'),
    "bash %q, ASCII": shell("bash", 'printf %q "$S"', LC_ALL="C"),
    "bash @Q": shell("bash", 'printf %s "${S@Q}"'),
    "bash declare": shell("bash", "declare -p S", "S="),
    "dash export": shell("dash", 'exec env -i S="$S" dash -c "unset PWD; export -p"', "S="),
    "zsh -x": shell("zsh", 'exec 2>&1; set -x; : "$S"', "> : "),
    "zsh %q": shell("zsh", 'printf %q "$S"'),
    "zsh qq": shell("zsh", 'printf %s "${(qq)S}"'),
    "zsh qqq": shell("zsh", 'printf %s "${(qqq)S}"'),
    "zsh typeset": shell("zsh", "typeset -p S", "S="),
    "fish escape": shell("fish", 'string escape -- "$S"'),
    "shlex": shlex.quote,
    "SQL": in_sql,
    "CSV": in_csv,
    "html": html.escape,
    "html text": lambda secret: html.escape(secret, quote=False),
    "sax": saxutils.escape,
    "sax, five entities": lambda secret: saxutils.escape(secret, {'"': "&quot;", "'": "&apos;"}),
    "sax attribute": saxutils.quoteattr,
    "minidom": lambda secret: minidom.Document().createTextNode(secret).toxml(),
    "ElementTree": element_tree("utf-8", False),
    "ElementTree, ASCII": element_tree("us-ascii", False),
    "ElementTree attribute": element_tree("utf-8", True),
    "ElementTree attribute, ASCII": element_tree("us-ascii", True),
}


@pytest.mark.parametrize("secret", SECRETS, ids=ascii)
def test_only_the_quotes_around_an_escaped_secret_remain(pawl, secret):
    written = {name: encode(secret) for name, encode in ENCODERS.items()}
    text = "\n---\n".join(written.values()).encode()
    masked = output_of(pawl("--redact=M", "--encoded", "-Ue", secret, stdin=text)).decode()
    leaks = {
        name: written[name]
        for name, rest in zip(written, masked.split("\n---\n"), strict=True)
        if not re.fullmatch(r"""\$?['"]*M['"]*""", rest)
    }
    assert leaks == {}


def in_mail(data):
    message = email.message.EmailMessage(email.policy.SMTP)
    message.set_content(data, "application", "octet-stream")
    return message.as_bytes().split(b"\r\n\r\n")[1]


def piped(*command):
    return lambda data: subprocess.run(command, input=data, capture_output=True, check=True).stdout


@pytest.mark.parametrize(
    "encode",
    [
        in_mail,
        base64.encodebytes,
        piped("base64"),
        piped("basenc", "--base64url"),
        piped("basenc", "--base64url", "--wrap=64"),
        lambda data: email.base64mime.body_encode(data, 64, "\r\n").encode(),
        lambda data: piped("basenc", "--base64url")(data).replace(b"\n", b"\r\n"),
    ],
)
def test_wrapped_base64_keeps_at_most_its_last_character(pawl, encode):
    for size in (57, 58, 59, 115, 300):
        secret = b"???>>>" + random.Random(size).randbytes(size - 6)
        masked = output_of(
            pawl("--redact", "--encoded", "--hex", secret.hex(), stdin=encode(secret))
        )
        assert re.fullmatch(rb"\*\*\*\s*(\w==?)?\s*", masked)


@pytest.mark.heavy
@pytest.mark.parametrize("option", ["-f", "--pattern-from"])
def test_too_large_an_expansion_is_refused_before_it_is_built(pawl, tmp_path, option):
    (tmp_path / "secrets").write_text(f"a{string.punctuation * 3}z\n" * 250_000)
    result = pawl("--redact", "--encoded", option, "secrets", preexec_fn=memory_cap(700 << 20))
    assert "would expand, with the forms that --encoded adds, past" in error_of(result)


@pytest.mark.heavy
def test_one_spelling_that_is_too_long_is_named_as_that(pawl, tmp_path):
    (tmp_path / "secret").write_bytes((b"a\n" * 100).ljust(256 << 20, b"z"))
    result = pawl("--redact", "--pattern-from", "secret")
    assert "with their other spellings, past the limit of 256 MiB" in error_of(result)


@pytest.mark.heavy
def test_too_many_wide_spellings_are_refused_before_they_are_built(pawl, tmp_path):
    (tmp_path / "secrets").write_bytes((b"key" * 3000 + b"\n") * 10_500)
    result = pawl("--redact", "-f", "secrets", stdin=b"a\0b", preexec_fn=memory_cap(900 << 20))
    assert "with their spellings in UTF-16 and UTF-32, past" in error_of(result)
