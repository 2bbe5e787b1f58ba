"""Builds and installs that the tests share, since each compile of the library is slow."""

import functools
import os
import shutil
from pathlib import Path

import pytest
from package_support import ROOT, build_environment, code_blocks, make_repository, run


@pytest.fixture(scope="session")
def build_folder():
    """The finished top-level build, with a static library and the command."""
    folder = Path(os.environ.get("PAWL_BUILD", ROOT / "build/dev")).resolve()
    assert (folder / "pawl").exists(), f"build pawl in {folder} first, or set PAWL_BUILD"
    return folder


@pytest.fixture(scope="session")
def packages(build_folder, tmp_path_factory):
    """The folder that CPack has filled from that build."""
    folder = tmp_path_factory.mktemp("packages")
    run("cpack", "--config", build_folder / "CPackConfig.cmake", "-B", folder)
    return folder


@pytest.fixture(scope="session")
def subproject(tmp_path_factory):
    """Gives the build folder of the manual's FetchContent project, "static" or "shared"."""
    base = tmp_path_factory.mktemp("subproject")
    url = make_repository(base / "repository").as_uri()
    env = build_environment(base)

    project, fetch = code_blocks("install.md", "cmake")
    source = base / "app"
    source.mkdir()
    lines = [fetch if line.startswith("find_package") else line for line in project.splitlines()]
    lines.append("add_executable(everything everything.cpp)")
    lines.append("target_link_libraries(everything PRIVATE pawl::pawl)")
    (source / "CMakeLists.txt").write_text("\n".join(lines))
    (source / "main.cpp").write_text(code_blocks("install.md", "cpp")[0])
    shutil.copy(Path(__file__).with_name("everything.cpp"), source)

    @functools.cache
    def build(linkage):
        folder = base / linkage
        options = [f"-DPAWL_URL={url}", f"-DBUILD_SHARED_LIBS={linkage == 'shared'}"]
        if linkage == "shared":
            options.append("-DPAWL_INSTALL=ON")
        options.append("-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        run("cmake", "-S", source, "-B", folder, *options, env=env)
        run("cmake", "--build", folder, env=env)
        return folder

    return build


@pytest.fixture(scope="session")
def installed(request, tmp_path_factory):
    """Gives a prefix with a "static" or "shared" pawl, moved since it was installed."""

    @functools.cache
    def install(linkage):
        if linkage == "static":
            folder = request.getfixturevalue("build_folder")
        else:
            folder = request.getfixturevalue("subproject")("shared")
        base = tmp_path_factory.mktemp(linkage)
        run("cmake", "--install", folder, "--prefix", base / "first")
        return (base / "first").rename(base / "moved")

    return install
