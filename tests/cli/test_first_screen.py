"""`pawl` alone shows one screen of examples, and each of them works."""

import gzip
import os
import re
import subprocess


def test_it_fits_a_terminal(pawl):
    result = pawl()
    assert (result.returncode, result.stdout) == (2, b"")
    lines = result.stderr.decode().splitlines()
    assert len(lines) < 24  # The prompt takes a line too.
    assert max(map(len, lines)) < 80


def test_every_example_runs(pawl, pawl_path, tmp_path):
    (tmp_path / "src").mkdir()
    files = {
        "app.log": b"an error\n",
        "app.log.gz": gzip.compress(b"an error\n"),
        "src/main.c": b"a = MALLOC(area);\n",
        "menu.txt": b"Tea\n",
        "words.txt": b"word\n",
        "big.txt": b"a word\n",
        "file": b"old AABA\n",
        "disk.img": b"\0\xff\xd8\xff",
        "secrets.txt": b"hunter2\n",
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    env = {**os.environ, "PATH": f"{pawl_path.parent}:{os.environ['PATH']}"}
    examples = re.findall(r"^  (\S.*?)  ", pawl().stderr.decode(), re.MULTILINE)
    assert len(examples) >= 10
    for example in examples:
        script = f"make() {{ echo hunter2; }}; {example}"
        result = subprocess.run(
            ["sh", "-c", script], cwd=tmp_path, env=env, capture_output=True, check=False
        )
        assert (result.returncode, result.stderr) == (0, b""), example
        assert result.stdout or "--in-place" in example, example
        assert b"hunter2" not in result.stdout
    assert (tmp_path / "src/main.c").read_bytes() == b"b = MALLOC(area);\n"
