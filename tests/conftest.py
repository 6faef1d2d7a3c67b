import gc
import os

import pytest

from tests.calc.session import Calc

# The workers fill the cores already, so threads of their linear algebra would only compete. They inherit this setting.
os.environ.setdefault("OMP_NUM_THREADS", "1")
# A workbook in memory is tens of thousands of small objects, which the collector would otherwise scan again and again.
gc.set_threshold(50_000, 20, 100)


@pytest.fixture(scope="session")
def calc(tmp_path_factory):
    """One connected Calc for all the tests that do not disturb it."""
    with Calc(tmp_path_factory.mktemp("calc")) as running:
        yield running


@pytest.hookimpl(tryfirst=True)  # before xdist reads the groups
def pytest_collection_modifyitems(items):
    """Files that start Wine or Calc are the longest. They go first, so that no worker is left alone with one.

    A worker takes a whole file. One worker takes all the files that need Wine, so that only one Windows is made.
    """
    for item in items:
        item.add_marker(pytest.mark.xdist_group("wine" if "wine" in item.path.name else item.nodeid.partition("::")[0]))
    items.sort(key=lambda item: ("wine" not in item.path.name, item.path.parent.name not in ("calc", "workbook")))
