"""Each way to install the package, its stubs, and the examples in its manual."""

import ast
import doctest
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest
from package_support import ROOT, build_environment, code_blocks, make_repository, run
from python_support import QUICK_BUILD


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    return make_repository(tmp_path_factory.mktemp("python") / "repository")


@pytest.fixture(scope="module")
def build_env(repository):
    """The fixed build folder gives ccache the same paths on each route."""
    return build_environment(repository.parent) | QUICK_BUILD | {"SKBUILD_BUILD_DIR": "build/wheel"}


@pytest.fixture(scope="module")
def wheel(repository, build_env):
    """Built by way of the source distribution, which must therefore be complete."""
    dist = repository.parent / "dist"
    run(sys.executable, "-m", "build", "--no-isolation", "-o", dist, repository, env=build_env)
    (path,) = dist.glob("pawl_search-*.whl")
    return path


def new_environment(folder, python=sys.executable):
    """A virtual environment that borrows pip, the build tools and Dask, so it needs no network."""
    run(python, "-m", "venv", "--without-pip", folder)
    (site,) = folder.glob("lib/python*/site-packages")
    (site / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return folder / "bin/python"


@pytest.mark.slow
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


def python_with_stable_abi():
    names = [f"python3.{minor}" for minor in range(12, 16)]
    in_pyenv = sorted(Path.home().glob(".pyenv/versions/3.1[2-9].*/bin/python"))
    for python in filter(None, [*map(shutil.which, names), *in_pyenv]):
        if subprocess.run([python, "-V"], capture_output=True).returncode == 0:
            return python
    pytest.skip("the stable ABI needs Python 3.12 or later")


@pytest.mark.slow
def test_stable_abi(tmp_path):
    """That build reads a str in another way, so it runs all the tests that need only Python."""
    python = new_environment(tmp_path / "venv", python_with_stable_abi())
    names = ["search", "rules", "streams", "secrets", "pickles"]
    tests = [ROOT / f"tests/python/test_python_{name}.py" for name in names]
    env = {"SKBUILD_WHEEL_PY_API": "cp312", "PYTHONPATH": "", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": 1}
    run(python, "-m", "pytest", "-q", "--basetemp", tmp_path / "inner", *tests, env=env)
    assert list(tmp_path.glob("inner/site0/pawl/_pawl.abi3.*"))


@pytest.mark.slow
def test_wheel_holds_only_the_package(wheel, pawl):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    assert {name.split("/")[0] for name in names} == {
        "pawl",
        f"pawl_search-{pawl.__version__}.dist-info",
    }
    assert {"pawl/py.typed", "pawl/_pawl.pyi"} <= set(names)


@pytest.mark.usefixtures("pawl")
def test_other_packages_are_optional():
    script = """
import shutil
import subprocess
import sys
sys.modules.update(dict.fromkeys(["dask", "numpy", "pandas", "polars", "pyarrow"]))
import pawl
assert pawl.Pattern("a").count_each(["aa", None]) == [2, None]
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
    assert public(stub) == public(pawl.__all__) == public(dir(pawl._pawl))
    for name, node in stub.items():
        if isinstance(node, ast.ClassDef) and name in public(stub) - {"Match"}:
            inherited = defined(stub["_Compiled"]) if name.startswith("Pattern") else {}
            assert public(defined(node) | inherited) == public(dir(getattr(pawl, name)))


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
words = pawl.PatternSet(["a"], ignore_case="unicode", whole_words=True)
rows: list[str] = words.replace_each(words.split("a"), {"a": "b"})
ends: list[int] = [match.end for match in words.find_all("a", 0, None)]
nothing: bytes = pawl.Redactor([], kind=bytes).finish()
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
