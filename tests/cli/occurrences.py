"""Naive definitions of occurrences and rewriting, and ways to watch a running command."""

import contextlib
import os
import resource
import select
import subprocess

# Each of these rounds is many runs of the command.
ROUNDS = max(1, int(os.environ.get("PAWL_ROUNDS", "250")) // 250)
MIB = 1 << 20


def naive_matches(text, patterns, overlap=True):
    """(offset, pattern index, length), by offset and then index."""
    found = []
    offset = 0
    while offset < len(text):
        here = [
            (offset, index, len(pattern))
            for index, pattern in enumerate(patterns)
            if text.startswith(pattern, offset) and patterns.index(pattern) == index
        ]
        if here and not overlap:
            here = [max(here, key=lambda match: match[2])]
            offset += here[0][2] - 1
        found += here
        offset += 1
    return found


def naive_rewrite(text, patterns, replacement, redact=False):
    result, done = text[:0], 0
    for offset, _, length in naive_matches(text, patterns, overlap=redact):
        if offset >= done:
            result += text[done:offset] + replacement
        done = max(done, offset + length)
    return result + text[done:]


def random_string(rng, alphabet, low, high):
    picks = (rng.randrange(len(alphabet)) for _ in range(rng.randint(low, high)))
    return alphabet[:0].join(alphabet[pick : pick + 1] for pick in picks)


def each_with_e(patterns):
    return [word for pattern in patterns for word in ("-e", pattern)]


def tiny_blocks(rng):
    return {"PAWL_TEST_BLOCK_SIZE": str(rng.choice([1, 2, 3, 7, 16, 64, 4096]))}


def output_of(result, status=0):
    """The output of a run that must have had nothing to complain of."""
    assert (result.returncode, result.stderr) == (status, b"")
    return result.stdout


PLAIN_LINE_NOTE = (
    b"pawl: a line of a secret is too plain to be masked by itself; "
    b"to mask it, give it its own -e\n"
)


def rewritten_by(result, patterns, redact):
    """Only a secret of several lines may draw a note, and only one."""
    splits = redact and any(b"\n" in os.fsencode(pattern) for pattern in patterns)
    assert result.returncode == 0
    assert result.stderr == b"" or (splits and result.stderr == PLAIN_LINE_NOTE)
    return result.stdout


def error_of(result):
    assert (result.returncode, result.stdout) == (2, b"")
    return result.stderr.decode()


def memory_cap(size):
    """For preexec_fn. Counts all private memory that could be written, thread stacks too."""
    return lambda: resource.setrlimit(resource.RLIMIT_DATA, (size, size))


@contextlib.contextmanager
def conversation(*command):
    """Gives say(sent, expected), which needs the answer while the input is still open."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, bufsize=0, **pipes) as process:

        def say(sent, expected):
            if sent is None:
                process.stdin.close()
            else:
                process.stdin.write(sent)
            heard = b""
            while len(heard) < len(expected):
                assert select.select([process.stdout], [], [], 30)[0], f"held back after {heard}"
                piece = process.stdout.read(65536)
                assert piece, f"ended after {heard}"
                heard += piece
            assert heard == expected

        try:
            yield say
        finally:
            process.kill()
