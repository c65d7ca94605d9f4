import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from randomness_core import InputError
from randomness_lab.classroom.address import page_for_phones
from randomness_lab.classroom.game import limits, results, rooms, students, teaching
from randomness_lab.classroom.game.database import database_path
from randomness_lab.classroom.game.errors import LimitError, NotFoundError
from randomness_lab.classroom.game.kinds import Coin
from tests.lab.classroom.playing import FLIPS, HERE, advance, room_with, token


def test_roles_are_half_and_half_and_secret_until_the_reveal():
    key, code = room_with(6)
    assert sorted(students.state(code, token(i), HERE)["role"] for i in range(6)) == ["fake"] * 3 + ["real"] * 3
    for number in range(6):
        students.submit(code, token(number), 1, FLIPS, HERE)
    assert results.read_board(code).sequences == []
    for _ in ("voting", "calls"):
        advance(key)
        assert {(e.nickname, e.truth, e.student, e.id) for e in results.read_board(code).sequences} == {
            (None, None, None, 0)
        }
        assert set(students.state(code, token(99), HERE)) == {"length", "bias", "round", "phase", "closed", "nickname"}
    advance(key)
    assert results.contest(results.read_board(code).sequences, Coin()) == (None, 3, 6)


def test_repeats_count_once_and_nobody_is_overwritten():
    key, code = room_with(1)
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda _: students.join(code.lower(), token(1), "Ana", HERE), range(8)))
        list(pool.map(lambda _: students.submit(code, token(1), 1, FLIPS, HERE), range(8)))
    with pytest.raises(InputError, match="already sent"):
        students.submit(code, token(1), 1, "T" * 20, HERE)
    with pytest.raises(InputError, match="taken"):
        students.join(code, token(2), " ＡNA\u200b", HERE)
    assert [(e.nickname, e.flips) for e in teaching.all_entries(key)] == [("Ana", FLIPS), ("student 0", None)]
    seen = teaching.room_of(key)
    teaching.advance(key, seen), teaching.advance(key, seen)
    assert teaching.room_of(key).phase == "voting"


def test_rooms_are_apart_and_a_code_is_no_key():
    (key, code), (other_key, other) = room_with(1), room_with(0)
    with pytest.raises(NotFoundError):
        students.submit(other, token(0), 1, FLIPS, HERE)
    with pytest.raises(NotFoundError):
        teaching.delete_room(code)
    teaching.remove_student(other_key, teaching.all_entries(key)[0].student)
    assert len(teaching.all_entries(key)) == 1
    assert key.encode() not in database_path().read_bytes()
    assert token(0).encode() not in database_path().read_bytes()


def test_votes_hands_and_decoys():
    key, code = room_with(3, all_fake=True)
    students.submit(code, token(0), 1, FLIPS, HERE)
    advance(key)
    students.submit(code, token(1), 1, FLIPS, HERE)  # late, and still in time
    own = students.state(code, token(0), HERE)["number"]
    with pytest.raises(InputError, match="your own"):
        students.vote(code, token(0), 1, own, "real", HERE)
    for call in ("real", "fake"):
        students.vote(code, token(1), 1, own, call, HERE)
    teaching.show_of_hands(key, 3, "real")
    advance(key, 2)
    sequences = results.read_board(code).sequences
    assert [entry.truth for entry in sequences if entry.nickname is None] == ["real"]
    assert results.contest(sequences, Coin()) == (1, 2, 2)


@pytest.mark.parametrize("flips", ["HT", "HT" * 9 + "hx", "H" * 9 + "x" + "T" * 10])
def test_bad_flips_are_refused(flips):
    with pytest.raises(InputError, match="exactly 20"):
        students.submit(room_with(1)[1], token(0), 1, flips, HERE)


def test_closing_deleting_and_expiry(monkeypatch):
    (key, code), (old_key, _) = room_with(1), room_with(1)
    teaching.set_closed(key, True)
    with pytest.raises(InputError, match="closed"):
        students.submit(code, token(0), 1, FLIPS, HERE)
    teaching.delete_room(key)
    later = time.time() + limits.ROOM_DAYS * 86_400 + 1
    monkeypatch.setattr(time, "time", lambda: later)
    with pytest.raises(NotFoundError):
        teaching.room_of(old_key)
    teaching.delete_expired()
    assert b"student 0" not in database_path().read_bytes()


def test_limits_spare_those_already_in(monkeypatch):
    _, code = room_with(2)
    for wrong in [*["GONE"] * 200, *range(limits.WRONG_CODES.most - 1)]:
        with pytest.raises(NotFoundError):
            rooms.open_room(str(wrong), HERE)
    with pytest.raises(LimitError):
        rooms.open_room(code, HERE)
    students.submit(code, token(0), 1, FLIPS, HERE)
    monkeypatch.setattr(rooms, "MAX_STUDENTS", 2)
    with pytest.raises(InputError, match="full"):
        students.join(code, token(2), "one more", "192.0.2.1")
    monkeypatch.setattr(limits.NEW_ROOMS, "most", 1)
    with pytest.raises(LimitError):
        room_with(0)


def test_a_demo_class_plays_two_rounds():
    key, code = room_with(0, simulated=True)
    advance(key, 7)
    board = results.read_board(code)
    assert (len(results.fakers(board.earlier, Coin())), len(results.fakers(board.sequences, Coin()))) == (12, 24)
    assert len(board.sequences) == 36
    assert results.contest(board.sequences, Coin())[2] >= 24  # a tied vote decides nothing


@given(st.text())
def test_a_tidy_nickname_has_no_control_codes(typed):
    assert not set(rooms.tidy_nickname(typed)) & set("\0\n\r\t\x1b\u202e\u2066")


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "[::1]", "0.0.0.0", "192.168.1.20", "lab.example"])
def test_phones_get_only_an_address_that_can_lead_here(host):
    url = f"http://{host}:8501/classroom"
    assert page_for_phones(url) == (url if host in ("192.168.1.20", "lab.example") else None)
