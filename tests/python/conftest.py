"""Installs the working tree once, and gives the tests its module."""

import importlib
import os
import random
import sys
from pathlib import Path

import pytest

sys.path.append(str(Path(__file__).resolve().parents[1] / "package"))
from package_support import ROOT, run  # noqa: E402
from python_support import QUICK_BUILD  # noqa: E402


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: builds again or starts a cluster; not for every day")


@pytest.fixture(scope="session")
def pawl(tmp_path_factory):
    """The module. Processes that the tests start can import it too."""
    site = tmp_path_factory.mktemp("site")
    offline = ["--no-index", "--no-build-isolation"]
    env = QUICK_BUILD | {"SKBUILD_BUILD_DIR": ROOT / "build/python-tests/{wheel_tag}"}
    run(sys.executable, "-m", "pip", "install", *offline, "--target", site, ROOT, env=env)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(site)
        patch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
        module = importlib.import_module("pawl")
        assert Path(module.__file__).is_relative_to(site)
        yield module


@pytest.fixture
def search(pawl, tmp_path, monkeypatch):
    """pawl.dask, on one thread and in the test's own folder."""
    import dask

    monkeypatch.chdir(tmp_path)
    with dask.config.set(scheduler="synchronous"):
        yield importlib.import_module("pawl.dask")


@pytest.fixture
def rounds():
    """Seeded generators, one for each round of a property test."""
    return map(random.Random, range(int(os.environ.get("PAWL_ROUNDS", 300))))
