"""The .deb and the tarball that CPack makes."""

import os

import pytest
from package_support import run


@pytest.fixture(scope="module")
def packages(build_folder, tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    run("cpack", "--config", build_folder / "CPackConfig.cmake", "-B", folder)
    return folder


def check_prefix(prefix, scratch):
    (scratch / "text").write_text("AABAABA\n")
    assert run(prefix / "bin/pawl", "--offsets", "AABA", scratch / "text") == "0:AABA\n3:AABA\n"
    for pattern in [
        "share/man/man1/pawl.1*",
        "share/bash-completion/completions/pawl",
        "share/zsh/*/_pawl",
        "share/fish/*/pawl.fish",
        "share/doc/pawl/copyright",
        "include/pawl/pawl.hpp",
        "lib*/**/libpawl.a",
        "lib*/**/pkgconfig/pawl.pc",
        "lib*/**/cmake/pawl/pawl-config.cmake",
    ]:
        assert [path.stat().st_size > 0 for path in prefix.glob(pattern)] == [True], pattern


def test_deb_installs_searches_and_uninstalls(packages, tmp_path):
    (deb,) = packages.glob("pawl_*.deb")
    assert "libc6" in run("dpkg-deb", "--field", deb, "Depends")

    # A root of its own, whose empty database knows none of the dependencies.
    root = tmp_path / "root"
    (root / "var/lib/dpkg/updates").mkdir(parents=True)
    (root / "var/lib/dpkg/status").touch()
    dpkg = ["dpkg", f"--root={root}", f"--log={tmp_path}/log", "--force-not-root,depends"]
    dpkg.append("--path-include=*")  # Container images tell dpkg to drop man pages.
    env = {"PATH": os.environ["PATH"] + ":/usr/sbin:/sbin"}
    run(*dpkg, "--install", deb, env=env)
    check_prefix(root / "usr", tmp_path)
    assert (root / "usr/share/zsh/vendor-completions/_pawl").exists()
    assert (root / "usr/share/man/man1/pawl.1.gz").exists()
    run(*dpkg, "--remove", "pawl", env=env)
    assert not (root / "usr/bin/pawl").exists()


def test_tarball_runs_where_it_is_unpacked(packages, tmp_path):
    (tarball,) = packages.glob("pawl-*.tar.gz")
    run("tar", "-xf", tarball, "-C", tmp_path)
    check_prefix(tmp_path / tarball.name.removesuffix(".tar.gz"), tmp_path)
