"""No secret survives: in any chunking, added at any time, or as Python's encoders write it."""

import base64
import copy
import json
import os
import sys
from urllib.parse import quote, quote_plus

import naive_python as naive
import pytest
from package_support import run
from python_support import rewritten

LETTERS = "abcXYZ019 +/=&?%~*-_.\"\\<>'\n\t\x7féЖ€😀"

# Each of these encodes a character at a time, so the secret's own form lies in its output.
TEXT_ENCODERS = [
    lambda text: text,
    lambda text: text.replace("\n", "\r\n"),
    lambda text: json.dumps(text)[1:-1],
    lambda text: json.dumps(text, ensure_ascii=False)[1:-1],
    quote,
    lambda text: quote(text, safe=""),
    quote_plus,
]


def test_added_secret_keeps_what_was_held_back(pawl):
    redactor = pawl.Redactor(["admin", "admin:pw123"])
    output = redactor.feed("x admin:p")
    redactor.add("beta")
    assert output + redactor.feed("w123 beta") + redactor.finish() == "x *** ***"


@pytest.mark.parametrize("alphabet", [*naive.ALPHABETS, *naive.CASED_ALPHABETS], ids=ascii)
def test_any_chunking_and_order_of_add(pawl, alphabet, rounds):
    mask = "#" if isinstance(alphabet, str) else b"#"
    for rng in rounds:
        rules = rng.choice(naive.RULES) if alphabet in naive.CASED_ALPHABETS else {}
        text, secrets = (
            naive.random_text(rng, alphabet, 0, 60),
            naive.random_patterns(rng, alphabet),
        )
        secrets.pop()
        redactor = pawl.Redactor(secrets, mask, **rules)
        found, output, fed = naive.occurrences(text, secrets, **rules), text[:0], 0
        for chunk in naive.random_chunks(rng, text):
            if rng.random() < 0.3:
                redactor.add(secret := naive.random_text(rng, alphabet, 1, 5))
                found += [m for m in naive.occurrences(text, [secret], **rules) if m[0] >= fed]
            output += redactor.feed(chunk)
            fed += len(chunk)
        assert output + redactor.finish() == naive.masked(text, found, mask)


def feed_with_forms(pawl, rng, secret, text):
    """The forms come in any order, some at the start and the rest during an earlier text."""
    forms = pawl.encoded_forms(secret)
    assert forms[0] == secret
    assert len(set(forms)) == len(forms)
    rng.shuffle(forms)
    known = rng.randint(0, len(forms))
    mask, filler = ("\1", "\2") if isinstance(secret, str) else (b"\1", b"\2")
    redactor, output = pawl.Redactor(forms[:known], mask), text[:0]
    for form in forms[known:]:
        redactor.add(form)
        output += redactor.feed(filler)
    return (output + rewritten(redactor, naive.random_chunks(rng, text))).lstrip(filler)


def assert_hidden(output, text, start, stop):
    """Nothing of text[start:stop] is in the output, which has a mask there."""
    mask = "\1" if isinstance(text, str) else b"\1"
    shown = output.split(mask)
    assert len(shown) > 1
    assert len(os.path.commonprefix([shown[0], text])) <= start
    assert sum(map(len, shown)) <= len(text) - (stop - start)


def test_no_encoding_of_a_secret_survives(pawl, rounds):
    for rng in rounds:
        secret = naive.random_text(rng, LETTERS, 6, 20)
        before, after = (naive.random_text(rng, LETTERS, 0, 7) for _ in range(2))
        for encode in TEXT_ENCODERS:
            text, start = encode(before + secret + after), len(encode(before))
            output = feed_with_forms(pawl, rng, secret, text)
            assert_hidden(output, text, start, start + len(encode(secret)))

        for codec in ("utf-16-le", "utf-16-be"):
            data, start = (before + secret + after).encode(codec), len(before.encode(codec))
            output = feed_with_forms(pawl, rng, secret.encode(), data)
            assert_hidden(output, data, start, start + len(secret.encode(codec)))

        # A character of base64 holds six bits. Those at the edges share theirs with the neighbours.
        first_bit, last_bit = 8 * len(before.encode()), 8 * len((before + secret).encode())
        for encode in (base64.b64encode, base64.urlsafe_b64encode):
            data = encode((before + secret + after).encode())
            for given, text in [(secret, data.decode()), (secret.encode(), data)]:
                output = feed_with_forms(pawl, rng, given, text)
                assert_hidden(output, text, (first_bit + 5) // 6, last_bit // 6)


def test_only_bytes_have_utf16_forms(pawl):
    assert "hunter2".encode("utf-16-be") in pawl.encoded_forms(bytearray(b"hunter2"))
    assert not any("\0" in form for form in pawl.encoded_forms("hunter2"))


def test_refused_secret_leaves_the_redactor_as_it_was(pawl):
    redactor = pawl.Redactor("key")
    output = redactor.feed("ke")
    with pytest.raises(ValueError, match="empty"):
        redactor.add("")
    assert output + redactor.feed("y.") == "***."


def test_copy_does_not_learn_later_secrets(pawl):
    redactor = pawl.Redactor([])
    redactor.add(b"a")
    saved = copy.copy(redactor)
    redactor.add(b"b")
    assert (rewritten(saved, [b"a b"]), rewritten(redactor, [b"a b"])) == (b"*** b", b"*** ***")


def test_repr_shows_no_pattern(pawl):
    pattern = pawl.Pattern("hunter2", ignore_case="unicode", whole_words=True)
    assert repr(pattern) == "<pawl.Pattern of str, ignore_case='unicode', whole_words=True>"
    assert repr(pawl.PatternSet([b"hunter2", b"b"])) == "<pawl.PatternSet of 2 bytes patterns>"
    for holder in (pattern.find, pawl.Redactor(pattern), pawl.Replacer({"hunter2": "hunter2"})):
        assert "hunter2" not in repr(holder)


def test_forms_of_a_str_that_stands_for_other_bytes(pawl):
    raw = b"p\xe4ss word \xc3\xa9"
    secret = raw.decode("utf-8", "surrogateescape")  # As os.environ gives it.
    forms = pawl.encoded_forms(secret)
    assert forms[0] == secret
    assert {json.dumps(secret)[1:-1], quote(raw), base64.b64encode(raw).decode()} <= set(forms)
    for other in ("\ud800 key", "\udcc3\udca9 key"):
        assert pawl.encoded_forms(other)[0] == other


@pytest.mark.heavy
@pytest.mark.parametrize("secret", ["b'a' * (120 << 20)", "b'a' * (50 << 20) + b'<&\\'\"$ '"])
@pytest.mark.usefixtures("pawl")
def test_too_large_an_expansion_is_refused_before_it_is_built(secret):
    script = f"""
import pawl, resource
resource.setrlimit(resource.RLIMIT_AS, (256 << 20, 256 << 20))
try:
    pawl.encoded_forms({secret})
except ValueError as error:
    print(error)
"""
    assert "the encoded forms would expand this secret" in run(sys.executable, "-c", script)
