"""Builds a wheel of the working tree once, and gives the tests the module that it installs."""

import importlib
import os
import random
import sys
from pathlib import Path

import pytest

sys.path.append(str(Path(__file__).resolve().parents[1] / "package"))
from package_support import build_environment, make_repository, run  # noqa: E402


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    return make_repository(tmp_path_factory.mktemp("python") / "repository")


@pytest.fixture(scope="session")
def build_env(repository):
    """Unoptimised and strict. The fixed build folder gives ccache the same paths on each route."""
    return build_environment(repository.parent) | {
        "SKBUILD_CMAKE_BUILD_TYPE": "None",
        "SKBUILD_BUILD_DIR": "build/wheel",
        "CMAKE_ARGS": "-DPAWL_WERROR=ON",
        "CXXFLAGS": "-D_GLIBCXX_ASSERTIONS",
    }


@pytest.fixture(scope="session")
def wheel(repository, build_env):
    """Built by way of the source distribution, which must therefore be complete."""
    dist = repository.parent / "dist"
    run(sys.executable, "-m", "build", "--no-isolation", "-o", dist, repository, env=build_env)
    (path,) = dist.glob("pawl_search-*.whl")
    return path


@pytest.fixture(scope="session")
def pawl(wheel, tmp_path_factory):
    """The module. Processes that the tests start can import it too."""
    site = tmp_path_factory.mktemp("site")
    run(sys.executable, "-m", "pip", "install", "--no-index", "--target", site, wheel)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(site)
        patch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
        module = importlib.import_module("pawl")
        assert Path(module.__file__).is_relative_to(site)
        yield module


@pytest.fixture
def rounds():
    """Seeded generators, one for each round of a property test."""
    return map(random.Random, range(int(os.environ.get("PAWL_ROUNDS", 300))))
