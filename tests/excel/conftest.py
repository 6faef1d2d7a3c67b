import pytest

from tests.excel.stand_in import Excel
from tests.excel.wine import Windows
from tests.support import ROOT
from weibull_xl.hosts.excel.addin import NAME, build_addin


@pytest.fixture(scope="session")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("XLSTART") / NAME
    path.write_bytes(build_addin(r"C:\Zoë Ng\env\Scripts\python.exe", r"C:\Zoë Ng\env"))
    return path


@pytest.fixture(scope="session")
def released_addin():
    """What the first release installed, for the Python of wine.py. It is never built again."""
    return ROOT / "tests/excel/release_1" / NAME


@pytest.fixture
def excel(addin):
    return Excel(addin)


@pytest.fixture(scope="session")
def windows(tmp_path_factory):
    started = Windows(tmp_path_factory.mktemp("wine"))
    yield started
    started.close()


@pytest.fixture(autouse=True)
def the_other_excel_lives(request):
    """Whatever a test does under Wine, the Excel that we did not start must outlast it."""
    windows = request.getfixturevalue("windows") if "windows" in request.fixturenames else None
    yield
    if windows and windows.other_excel.poll() is not None:
        windows.start_other_excel()
        pytest.fail("An Excel that we did not start was ended")
