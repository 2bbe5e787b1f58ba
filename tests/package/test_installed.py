"""The manual's C and C++ programs, built against an installed pawl."""

import re

import pytest
from package_support import ROOT, code_blocks, run

both_linkages = pytest.mark.parametrize("linkage", ["static", "shared"])
both_languages = pytest.mark.parametrize("language", ["C", "CXX"])


def write_program(folder, language):
    """Returns the name of the source file and what the program prints."""
    if language == "C":
        (folder / "main.c").write_text(code_blocks("c.md", "c")[0])
        return "main.c", code_blocks("c.md", "text")[0]
    (folder / "main.cpp").write_text(code_blocks("install.md", "cpp")[0])
    return "main.cpp", "3\n"


@both_linkages
@both_languages
def test_find_package(installed, linkage, language, tmp_path):
    source, expected = write_program(tmp_path, language)
    project = code_blocks("install.md", "cmake")[0]
    project = project.replace("CXX", language).replace("main.cpp", source)
    (tmp_path / "CMakeLists.txt").write_text(project)
    run("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={installed(linkage)}", cwd=tmp_path)
    run("cmake", "--build", "build", cwd=tmp_path)
    assert run(tmp_path / "build/app") == expected
    assert ("libpawl.so" in run("readelf", "-d", tmp_path / "build/app")) == (linkage == "shared")


@pytest.mark.parametrize(("version", "found"), [("0.1", True), ("0.2", True), ("1.0", False)])
def test_meets_a_request_for_an_earlier_release(installed, version, found, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(f"""
cmake_minimum_required(VERSION 3.25)
project(app CXX)
find_package(pawl {version} QUIET)
message(STATUS "found: ${{pawl_FOUND}}")
""")
    log = run("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={installed('static')}", cwd=tmp_path)
    assert f"found: {found:d}" in log


@both_linkages
@both_languages
def test_pkg_config(installed, linkage, language, tmp_path):
    _, expected = write_program(tmp_path, language)
    command = code_blocks("install.md", "sh")[0]
    if language == "C":
        command = command.replace("c++ -std=c++20 main.cpp", "cc -std=c99 -pedantic-errors main.c")
    (pc_file,) = installed(linkage).rglob("pawl.pc")
    run("sh", "-c", command, cwd=tmp_path, env={"PKG_CONFIG_PATH": pc_file.parent})
    assert run(tmp_path / "app", env={"LD_LIBRARY_PATH": pc_file.parents[1]}) == expected


def test_command_is_installed(installed):
    found = run(
        installed("static") / "bin/pawl", "-c", "--offsets", "MIT License", ROOT / "LICENSE"
    )
    assert found == "1\n"


def test_shared_library_has_a_soname_and_needs_only_the_runtime(installed):
    (library,) = installed("shared").rglob("libpawl.so")
    dynamic = run("readelf", "-d", library)
    (soname,) = re.findall(r"\(SONAME\).*\[(libpawl\.so\.[\d.]+)\]", dynamic)
    assert soname == "libpawl.so.2"
    assert library.with_name(soname).exists()
    needed = set(re.findall(r"\(NEEDED\).*\[lib(.*?)\.so", dynamic))
    assert needed <= {"stdc++", "c++", "c++abi", "m", "gcc_s", "c"}


def test_shared_library_exports_only_the_public_interface(installed):
    (library,) = installed("shared").rglob("libpawl.so")
    symbols = run("nm", "--dynamic", "--defined-only", "--demangle", library).splitlines()
    names = {line.split(" ", 2)[2].split("(")[0] for line in symbols}

    header = (ROOT / "include/pawl/pawl.h").read_text()
    c_names = set(re.findall(r"PAWL_EXPORT [^(]*?(pawl_\w+)\(", header))
    assert "pawl_memmem" in c_names
    assert c_names <= names

    classes = "Pattern|PatternSet|Stream|Replacer|Redactor|Splitter|Tally|detail::Rewriter"
    functions = r"backends?|count|encoded_forms(\[abi:cxx11\])?|r?find"
    public = rf"pawl::({functions}|({classes})::(~?\w+|operator=|operator\[\])(\[abi:cxx11\])?)"
    assert [name for name in names - c_names if not re.fullmatch(public, name)] == []
