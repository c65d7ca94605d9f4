import sqlite3
from contextlib import closing

import pytest

from randomness_lab.classroom.game import database, results, students, teaching
from randomness_lab.classroom.game.errors import StoreError
from randomness_lab.classroom.game.kinds import Coin
from tests.lab.classroom.playing import FLIPS, HERE, room_with, token
from tests.released.surface import SAMPLES


def restore_version_1():
    database.database_path().parent.mkdir()
    with closing(sqlite3.connect(database.database_path())) as db:
        db.executescript((SAMPLES / "classroom_1.sql").read_text(encoding="utf-8"))


def test_a_version_1_store_opens_whole():
    restore_version_1()
    assert teaching.room_of("key").code == "ABC234"
    assert teaching.room_of("key").kind == Coin(0.5)
    assert students.state("ABC234", token(0), HERE)["flips"] == FLIPS
    assert [(e.flips, e.fake_votes) for e in results.read_board("ABC234").sequences] == [(FLIPS, 1)]


def test_a_migration_is_all_or_nothing_and_a_newer_store_is_left_alone(monkeypatch):
    restore_version_1()
    steps = database.MIGRATIONS
    monkeypatch.setattr(database, "MIGRATIONS", [*steps, "ALTER TABLE rooms ADD title; oops"])
    with pytest.raises(StoreError):
        teaching.room_of("key")
    monkeypatch.setattr(database, "MIGRATIONS", [*steps, "ALTER TABLE rooms ADD title"])
    assert len(teaching.all_entries("key")) == 2
    monkeypatch.setattr(database, "MIGRATIONS", steps)
    with pytest.raises(StoreError, match="newer"):
        teaching.room_of("key")


@pytest.mark.parametrize(("setting", "cause"), [("query_only = ON", "read-only"), ("max_page_count = 1", "full")])
def test_a_store_that_cannot_be_written_says_why(monkeypatch, setting, cause):
    _, code = room_with(0)
    connect = database._connect
    monkeypatch.setattr(database, "_connect", lambda: connect().execute(f"PRAGMA {setting}").connection)
    with pytest.raises(StoreError, match=cause):
        for number in range(200):
            students.join(code, token(number), str(number), HERE)
    assert students.state(code, token(number), HERE)["nickname"] is None


def test_a_folder_that_cannot_be_made(monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setenv("RANDOMNESS_LAB_DATA", str(tmp_path / "file" / "data"))
    with pytest.raises(StoreError, match="cannot be read or written"):
        room_with(0)


def test_commits_are_synced_as_the_journal_mode_needs():
    with database.transaction() as db:
        settings = [db.execute(f"PRAGMA {name}").fetchone()[0] for name in ("journal_mode", "synchronous")]
    assert settings == ["delete", 3]  # EXTRA, which syncs the folder once the journal is deleted
