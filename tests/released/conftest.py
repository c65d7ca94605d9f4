import pytest

from tests.browser.conftest import chromium, visit

__all__ = ["visit"]


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched
