"""Wildcards in --hex and --replace-hex, against a naive masked comparison."""

import random
import re

import pytest

SIGNATURES = ["48 ?? e8", "?8 e?", "48 ? ? 00", "e8", "?? 48 e8", "4? ?? e8"]


def naive(signatures, data):
    found = []
    for index, signature in enumerate(signatures):
        digits = "".join(group.rjust(2, "?") for group in signature.split()).replace("?", ".")
        matches = re.finditer(f"(?=({digits}))", data.hex())
        found += [(m.start() // 2, index, m[1]) for m in matches if m.start() % 2 == 0]
    return [f"{at}:{own}" for at, _, own in sorted(found)]


@pytest.mark.parametrize("threads", ["-j1", "-j3"])
def test_pieces_and_ranges_equal_one_pass(pawl, tmp_path, threads):
    data = bytes(random.Random(1).choices(b"\x48\xe8\x00\x41\xe0", k=20_000))
    (tmp_path / "f").write_bytes(data)
    (tmp_path / "list").write_text("\r\n".join(SIGNATURES))

    def run(*args):
        result = pawl("--hex", "-flist", threads, *args, "f", env={"PAWL_TEST_BLOCK_SIZE": "16"})
        return result.stdout.decode().split()

    wanted = naive(SIGNATURES, data)
    assert run() == wanted
    assert run("--range=:7777") + run("--range=7777:") == wanted
    assert run("-c") == [str(len(wanted))]
    assert run("--tally")[::2] == [str(len(naive([one], data))) for one in SIGNATURES]


@pytest.mark.parametrize("signature", ["00 ?? 0?", "?? ?? 01", "01 ?? ??", "00 ?? 00 ?? 01"])
def test_holes_read_as_zeros(pawl, tmp_path, signature):
    with (tmp_path / "sparse").open("wb") as file:
        for offset in (4095, 65536, 131071):
            file.seek(offset)
            file.write(b"\1")
        file.truncate(200_000)
    data = (tmp_path / "sparse").read_bytes()
    env = {"PAWL_TEST_BLOCK_SIZE": "1024"}
    wanted = naive([signature], data)
    assert pawl("--hex", signature, "sparse", env=env).stdout.decode().split() == wanted
    assert int(pawl("--hex", "-c", signature, "sparse", env=env).stdout) == len(wanted)
    patch = ["--hex", signature, "--replace-hex", "f?" * len(signature.split())]
    patched = pawl(*patch, stdin=data).stdout
    pawl(*patch, "--in-place", "sparse", env=env)
    assert (tmp_path / "sparse").read_bytes() == patched != data


def test_a_wildcard_in_a_replacement_keeps_the_digit(pawl, tmp_path):
    data = bytes.fromhex("00 7405e8 74ffe8")
    result = pawl("--hex", "74 ?? e8", "--replace-hex", "eb ?? ?0", stdin=data)
    assert result.stdout == bytes.fromhex("00 eb05e0 ebffe0")
    (tmp_path / "table").write_text("74 0? e8\teb ? e8\n74 f? e8\t90\n")
    assert pawl("--hex", "--pairs=table", stdin=data).stdout == bytes.fromhex("00 eb05e8 90")
    assert pawl("--hex", "--redact", "74 ?? e8", stdin=data).stdout == b"\0******"


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (["48 [2-4] e8"], "jumps such as [2-4] are not supported"),
        (["48 (01|02)"], "alternatives such as (01|02) are not supported"),
        (["48 ~00"], "negations such as ~00 are not supported"),
        (["?? ?"], "bad hex '????': it has only wildcards"),
        (["48" + "??" * 256], "one with a wildcard may have 256"),
        (["48?"], "an odd number of digits"),
        (["-i", "4?"], "wildcards cannot be used with -i"),
        (["--encoded", "4?"], "--encoded cannot be used with wildcards"),
        (["74 ?? e8", "--replace-hex", "eb ??"], "must be as long as its signature '74??e8'"),
    ],
)
def test_refusals(pawl, args, message):
    result = pawl("--hex", *args)
    assert result.returncode == 2
    assert message in result.stderr.decode()
