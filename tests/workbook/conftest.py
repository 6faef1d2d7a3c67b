import pytest

from tests.support import TEMPLATE


@pytest.fixture(scope="session")
def template():
    """The committed file. One test checks that it is what the source builds."""
    return TEMPLATE.read_bytes()
