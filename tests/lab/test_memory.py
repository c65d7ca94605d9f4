import pytest
from streamlit.testing.v1 import AppTest

from randomness_core import InputError
from randomness_lab.ui import memory


@pytest.fixture(autouse=True)
def small_budget(monkeypatch):
    monkeypatch.setattr(memory, "BUDGET", 1_000)
    monkeypatch.setattr(memory, "_visitors", {})


def test_visitors_share_one_budget(monkeypatch):
    def become(visitor):
        monkeypatch.setattr(memory, "_session", lambda: visitor)

    become("first")
    memory.claim("file", 900)
    memory.claim("file", 600)  # a new file replaces the old
    become("second")
    memory.claim("file", 400)
    with pytest.raises(InputError, match="no room for this file"):
        memory.claim("file", 401)
    assert memory.claimed() == 0
    become("first")
    assert memory.claimed() == 600
    memory.release_all()
    become("second")
    memory.claim("file", 1_000)
    assert memory.claimed() == 1_000


def _page():
    import streamlit as st

    from randomness_lab.ui.memory import uploaded

    upload = uploaded("File", "file")
    st.session_state.got = upload and upload.getvalue()


def test_an_upload_past_the_budget_is_dropped_and_a_smaller_one_is_held_once():
    app, small = AppTest.from_function(_page, default_timeout=30).run(), b"1\n" * 125
    app.file_uploader[0].set_value(("large.csv", small + b"1", "text/csv")).run()
    assert "no room for this file" in app.error[0].value
    assert app.session_state.got is None
    app.file_uploader[0].set_value(("small.csv", small, "text/csv")).run()
    assert not app.error
    assert app.session_state.got is small
