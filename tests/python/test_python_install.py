"""Each way to install the package, its stubs, and the examples in its manual."""

import ast
import doctest
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest
from package_support import code_blocks, run


def new_environment(folder):
    """A virtual environment that borrows pip, the build tools and Dask, so it needs no network."""
    venv.create(folder, symlinks=True)
    (site,) = folder.glob("lib/python*/site-packages")
    (site / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return folder / "bin/python"


@pytest.mark.parametrize("route", ["folder", "git"])
@pytest.mark.usefixtures("wheel")  # Its build fills the compiler cache.
def test_pip_install(route, repository, build_env, tmp_path):
    python = new_environment(tmp_path / "venv")
    env = build_env | {"PYTHONPATH": ""}
    url = repository.as_uri().replace("file://", "file://localhost")
    requirement = "." if route == "folder" else f"pawl-search[dask] @ git+{url}"
    offline = ["--no-index", "--no-build-isolation", "--check-build-dependencies"]
    log = run(python, "-m", "pip", "install", *offline, requirement, cwd=repository, env=env)
    assert ("satisfied: fsspec" in log) == (route == "git")

    (tmp_path / "text").write_text("ababa")
    script = "import pawl.dask; print(pawl.dask.count('text', 'aba'), pawl.__file__)"
    total, location = run(python, "-c", script, cwd=tmp_path, env=env).split()
    assert total == "2"
    assert Path(location).is_relative_to(tmp_path)


def test_wheel_holds_only_the_package(wheel, pawl):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    assert {name.split("/")[0] for name in names} == {
        "pawl",
        f"pawl_search-{pawl.__version__}.dist-info",
    }
    assert {"pawl/py.typed", "pawl/_pawl.pyi"} <= set(names)


@pytest.mark.usefixtures("pawl")
def test_dask_is_optional():
    script = """
import sys
sys.modules["dask"] = None
import pawl
try:
    import pawl.dask
except ImportError as error:
    print(error)
"""
    assert "pawl-search[dask]" in run(sys.executable, "-c", script)


def test_stub_names_what_the_module_has(pawl):
    def public(names):
        return {name for name in names if not name.startswith("_")}

    def defined(node):
        return {child.name: child for child in node.body if hasattr(child, "name")}

    stub = defined(ast.parse(Path(pawl.__file__).with_name("_pawl.pyi").read_text()))
    assert set(stub) == public(pawl.__all__) == public(dir(pawl._pawl))
    for name, node in stub.items():
        if isinstance(node, ast.ClassDef) and name != "Match":
            assert public(defined(node)) == public(dir(getattr(pawl, name)))


@pytest.mark.usefixtures("pawl")
def test_stub_tells_str_from_bytes(tmp_path):
    (tmp_path / "user.py").write_text("""
import mmap
import pawl
offsets: list[int] = pawl.Pattern(b"a").find_all(mmap.mmap(-1, 1))
masked: bytes = pawl.Redactor(pawl.PatternSet([b"a"])).feed(bytearray(1))
splitter: pawl.Splitter[str] = pawl.Splitter(["a", "b"])
text, stop, rest = splitter.partition("xa")
end: int = stop.offset + stop.length if stop else len(text + rest + splitter.finish())
try:
    pawl.Pattern("a").find(b"a")  # type: ignore[arg-type]
except TypeError:
    print("refused")
""")
    assert "Success" in run(sys.executable, "-m", "mypy", "--strict", "user.py", cwd=tmp_path)
    assert run(sys.executable, "user.py", cwd=tmp_path) == "refused\n"


@pytest.mark.usefixtures("pawl")
def test_manual():
    examples = "\n".join(code_blocks("python.md", "pycon"))
    test = doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted > 0
    assert failed == 0
