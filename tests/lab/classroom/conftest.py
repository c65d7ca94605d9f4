import pytest

from randomness_lab.classroom.game import limits


@pytest.fixture(autouse=True)
def fresh_store(tmp_path, monkeypatch):
    monkeypatch.setenv("RANDOMNESS_LAB_DATA", str(tmp_path / "data"))
    for allowance in (limits.WRONG_CODES, limits.NEW_ROOMS):
        monkeypatch.setattr(allowance, "_used", {})
