"""The tarball and its static command. PAWL_BUILD must be a build of the preset musl or static."""

import os
import platform
import socket
import subprocess
from pathlib import Path

import pytest
from package_support import ROOT, check_command, check_files, make_repository, run


@pytest.fixture(scope="module")
def prefix(packages):
    (tarball,) = packages.glob("pawl-*.tar.gz")
    run("tar", "-xf", tarball, "-C", packages)
    return packages / tarball.name.removesuffix(".tar.gz")


def test_runs_where_it_is_unpacked(prefix, tmp_path):
    check_command(prefix, tmp_path)


def test_needs_no_loader_and_no_library(prefix):
    headers = run("readelf", "--program-headers", "--dynamic", prefix / "bin/pawl")
    assert "LOAD" in headers
    assert "INTERP" not in headers
    assert "NEEDED" not in headers


def test_takes_the_best_vector_path(prefix):
    flags = Path("/proc/cpuinfo").read_text().split()
    if platform.machine() == "aarch64":
        expected = "neon"
    else:
        expected = "avx512" if "avx512bw" in flags else "avx2" if "avx2" in flags else "ssse3"
    version = run(prefix / "bin/pawl", "--version", env={"PAWL_BACKEND": ""})
    assert f"back end: {expected}\n" in version


def test_holds_the_licences_of_what_it_links(prefix):
    names = ["musl", "highway", "zlib", "zstd", "xz", "bzip2", "lz4", "libarchive", "utf8proc"]
    check_files(prefix / "share/doc/pawl", *(f"copyright.{name}" for name in names))


def test_without_a_network_the_tarball_says_what_it_needs(tmp_path):
    tree = tmp_path / "tree"
    make_repository(tree)
    (tree / "build").mkdir()
    for shared in ("venv-cross", "zig-cache"):
        (ROOT / "build" / shared).mkdir(exist_ok=True)
        (tree / "build" / shared).symlink_to(ROOT / "build" / shared)
    env = {name: value for name, value in os.environ.items() if "proxy" not in name.lower()}
    with socket.socket() as proxy:  # It never listens, so it refuses every download.
        proxy.bind(("127.0.0.1", 0))
        env |= {"https_proxy": f"http://127.0.0.1:{proxy.getsockname()[1]}", "PAWL_SOURCES": ""}
        command = [tree / "dev", "package", "tarball"]
        result = subprocess.run(command, env=env, capture_output=True, text=True, check=False)
    assert result.returncode == 2
    assert "the tarball needs the source of zlib" in result.stderr
    assert "PAWL_SOURCES=DIR" in result.stderr
    assert "CMake Error" not in result.stderr
