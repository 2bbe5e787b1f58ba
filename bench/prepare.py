"""Fetches the benchmark's peers and texts into build/peers. None of it needs root."""

import gzip
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "build" / "peers"
TEXTS = PEERS / "texts"
LINUX_FILE = PEERS / "linux.txt"
LINUX_TREE = PEERS / "linux"
RIPGREP = PEERS / "npm/node_modules/@vscode/ripgrep-linux-x64/bin/rg"


def make(path: Path, maker: Callable[[Path], object]) -> None:
    """Calls maker(scratch folder) unless the path exists. The maker puts its result in 'out'."""
    if path.exists():
        return
    print(f"Fetching {path.relative_to(ROOT)}", file=sys.stderr)
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=PEERS) as scratch:
        maker(Path(scratch))
        (Path(scratch) / "out").rename(path)


def unpack(package: str, scratch: Path) -> Path:
    subprocess.run(["apt-get", "download", "-qq", package], cwd=scratch, check=True)
    subprocess.run(["dpkg-deb", "-x", next(scratch.glob("*.deb")), scratch / "root"], check=True)
    return scratch / "root"


def text_from(name: str, package: str, read: Callable[[Path], bytes]) -> None:
    make(
        TEXTS / name, lambda scratch: (scratch / "out").write_bytes(read(unpack(package, scratch)))
    )


def first(root: Path, glob: str) -> bytes:
    return next(root.rglob(glob)).read_bytes()


def fortunes(root: Path, language: str) -> bytes:
    files = sorted((root / "usr/share/games/fortunes" / language).iterdir())
    return b"".join(
        f.read_bytes() for f in files if f.is_file() and f.suffix not in (".dat", ".u8")
    )


def japanese(root: Path) -> bytes:
    """The manual pages' lines of prose, without those that only instruct the formatter."""
    pages = sorted(p for p in (root / "usr/share/man").rglob("*.gz") if not p.is_symlink())
    text = "".join(gzip.decompress(page.read_bytes()).decode(errors="ignore") for page in pages)
    lines = text.splitlines(keepends=True)
    return "".join(line for line in lines if not line.isascii() and line[0] != ".").encode()


def html(root: Path) -> bytes:
    return b"".join(page.read_bytes() for page in sorted(root.rglob("*.html")))


def paragraphs(root: Path) -> list[str]:
    """Those of the help pages, each once, without their tags."""
    found = re.findall("<p .*?</p>", html(root).decode())
    return list(dict.fromkeys(re.sub("<[^>]*>", "", paragraph) for paragraph in found))


def greek(root: Path) -> bytes:
    """The paragraphs that are translated."""
    return "\n".join(line for line in paragraphs(root) if "\u03b1" in line).encode()


def latin(root: Path) -> bytes:
    """The same for French and Vietnamese, less paragraphs with characters from other languages."""
    usual = re.compile("[ -~\xa0«»‘’“”…–À-ÏÑ-ÖÙ-Ýà-ïñ-öù-ýŒœĂăĐđĨĩŨũƠơƯư\u1ea0-\u1ef9]+")
    kept = (line for line in paragraphs(root) if not line.isascii() and usual.fullmatch(line))
    return "\n".join(kept).encode()


def dna(root: Path) -> bytes:
    return b"".join(gzip.decompress(first(root, "*.fna.gz")).splitlines()[1:])


def linux_tree(scratch: Path) -> None:
    depends = subprocess.check_output(["apt-cache", "depends", "linux-source"], text=True).split()
    archive = next(unpack(depends[depends.index("Depends:") + 1], scratch).rglob("*.tar.xz"))
    (scratch / "out").mkdir()
    subprocess.run(
        ["tar", "xf", archive, "--strip-components=1", "-C", scratch / "out"], check=True
    )


def join_linux(scratch: Path, glob: str) -> None:
    """Joins the tree's files, less the few that grep would take for binary."""
    with (scratch / "out").open("wb") as joined:
        for path in sorted(LINUX_TREE.rglob(glob)):
            if path.is_file() and not path.is_symlink():
                content = path.read_bytes()
                if b"\0" not in content and content.decode(errors="ignore").encode() == content:
                    joined.write(content)


def list_linux(scratch: Path) -> None:
    files = sorted(path.relative_to(LINUX_TREE) for path in LINUX_TREE.rglob("*") if path.is_file())
    (scratch / "out").write_text("".join(f"/usr/src/linux/{path}\n" for path in files))


def stringzilla(scratch: Path) -> None:
    pip = [sys.executable, "-m", "pip", "download", "-q", "--no-deps", "-d", str(scratch)]
    subprocess.run([*pip, "--no-binary", "stringzilla", "stringzilla"], check=True)
    (scratch / "out").mkdir()
    archive = next(scratch.glob("*.tar.gz"))
    subprocess.run(
        ["tar", "xf", archive, "--strip-components=1", "-C", scratch / "out"], check=True
    )


def fetch_headers() -> None:
    make(PEERS / "stringzilla", stringzilla)


def fetch_all() -> None:
    fetch_headers()
    text_from("English", "dict-gcide", lambda root: gzip.decompress(first(root, "*.dict.dz")))
    text_from("Russian", "fortunes-ru", lambda root: fortunes(root, "ru"))
    text_from("German", "fortunes-de", lambda root: fortunes(root, "de"))
    text_from("Greek", "libreoffice-help-el", greek)
    text_from("French", "libreoffice-help-fr", latin)
    text_from("Vietnamese", "libreoffice-help-vi", latin)
    text_from("HTML", "libreoffice-help-fr", html)
    text_from("Chinese", "fortunes-zh", lambda root: first(root, "fortunes/chinese"))
    text_from("Japanese", "manpages-ja", japanese)
    text_from("DNA", "bowtie-examples", dna)
    text_from("executable", "git", lambda root: first(root, "bin/git"))
    text_from("cmake", "cmake", lambda root: first(root, "bin/cmake"))
    make(LINUX_TREE, linux_tree)
    make(LINUX_FILE, lambda scratch: join_linux(scratch, "*"))
    make(TEXTS / "C", lambda scratch: join_linux(scratch, "*.c"))
    make(TEXTS / "paths", list_linux)

    npm = ["npm", "install", "--silent", "--prefix", str(PEERS / "npm")]
    subprocess.run([*npm, "@vscode/ripgrep-linux-x64@latest"], check=True)
    flags = {"RUSTFLAGS": "-C target-cpu=native", "CARGO_TARGET_DIR": str(PEERS / "cargo")}
    for command in (["update"], ["build", "--release"]):
        subprocess.run(
            ["cargo", "-q", *command], cwd=ROOT / "bench/rust", env=os.environ | flags, check=True
        )


if __name__ == "__main__":
    fetch_headers() if sys.argv[1:] == ["--headers"] else fetch_all()
