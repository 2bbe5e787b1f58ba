"""The .deb that CPack makes."""

import os

from package_support import check_command, check_files, run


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
    check_command(root / "usr", tmp_path)
    check_files(root / "usr", "include/pawl/pawl.hpp", "lib*/**/libpawl.a")
    check_files(root / "usr", "lib*/**/pkgconfig/pawl.pc", "lib*/**/cmake/pawl/pawl-config.cmake")
    assert (root / "usr/share/zsh/vendor-completions/_pawl").exists()
    assert (root / "usr/share/man/man1/pawl.1.gz").exists()
    run(*dpkg, "--remove", "pawl", env=env)
    assert not (root / "usr/bin/pawl").exists()
