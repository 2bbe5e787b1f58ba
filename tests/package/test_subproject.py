"""pawl inside another CMake project, fetched from a git URL."""

import json
import shlex

import pytest
from package_support import run

EVERYTHING = "132211\n" + "121 11 x-xa x+xa x***xa -+ab***21 x1xa\n" * 2 + "426?013\nrefused\n"


@pytest.mark.parametrize("linkage", ["static", "shared"])
def test_consumer_runs(subproject, linkage):
    folder = subproject(linkage)
    assert run(folder / "app") == "3\n"
    assert run(folder / "everything") == EVERYTHING
    assert ("libpawl.so" in run("readelf", "-d", folder / "app")) == (linkage == "shared")


@pytest.mark.parametrize("linkage", ["static", "shared"])
def test_builds_only_the_library_and_leaks_no_flags(subproject, linkage):
    folder = subproject(linkage)
    fetched = folder / "_deps/pawl-src"
    entries = json.loads((folder / "compile_commands.json").read_text())
    others = {e["file"]: e["command"] for e in entries if f"{fetched}/src/" not in e["file"]}
    assert sorted(path.rsplit("/")[-1] for path in others) == ["everything.cpp", "main.cpp"]
    for command in others.values():
        flags = {word for word in shlex.split(command) if word.startswith("-")}
        assert flags - {"-std=gnu++20", "-o", "-c"} == {f"-I{fetched}/include"}


def test_leaves_the_parents_settings_and_install_alone(subproject, tmp_path):
    folder = subproject("static")
    cache = (folder / "CMakeCache.txt").read_text()
    assert "CMAKE_BUILD_TYPE:STRING=\n" in cache
    assert "BUILD_TESTING" not in cache
    assert not list(subproject("shared").rglob("CPackConfig.cmake"))  # Even with PAWL_INSTALL.
    run("cmake", "--install", folder, "--prefix", tmp_path)
    assert list(tmp_path.iterdir()) == []
