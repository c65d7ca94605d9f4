"""Every page opens, which is checked here without a browser so that `make quick` covers it."""

import pytest
from streamlit.testing.v1 import AppTest

from randomness_lab.paths import APP, SHELL


@pytest.mark.parametrize("path", [SHELL, *sorted((APP / "pages").glob("[a-z]*.py"))], ids=lambda path: path.stem)
def test_a_page_opens_with_its_title(path, tmp_path, monkeypatch):
    monkeypatch.setenv("RANDOMNESS_LAB_DATA", str(tmp_path))
    page = AppTest.from_file(path, default_timeout=120).run()
    assert not page.exception
    assert page.title
