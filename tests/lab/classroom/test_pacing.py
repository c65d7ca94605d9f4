import json

import pytest

from randomness_core import InputError
from randomness_lab.classroom.game import rooms, students, teaching
from randomness_lab.classroom.game.errors import NotFoundError
from randomness_lab.classroom.game.slides import claims, slides
from tests.lab.classroom.playing import FLIPS, HERE, advance, room_with, token

COIN = "HHHHTTHTTTTTHHTHHHTT"


def state(code, number):
    return students.state(code, token(number), HERE)


def sent(count, **options):
    """A room at the vote, in which fakers alternate and real coins do not."""
    key, code = room_with(count, **options)
    for number in range(count):
        students.submit(code, token(number), 1, FLIPS if state(code, number)["role"] == "fake" else COIN, HERE)
    advance(key)
    return key, code


def test_a_step_back_loses_nothing_and_never_leaves_the_reveal():
    key, code = sent(3, all_fake=True)
    students.vote(code, token(0), 1, state(code, 1)["number"], "fake", HERE)
    before = slides(code)
    advance(key)
    for phase in ("voting", "collecting", "collecting"):
        teaching.step_back(key, teaching.room_of(key))
        assert slides(code)["phase"] == phase
    assert slides(code)["sequences"] == []
    advance(key)
    assert slides(code) | {"revision": 0} == before | {"revision": 0}
    assert before["votes"] == [1, 12]
    advance(key, 2)
    with pytest.raises(InputError, match="truth is out"):
        teaching.step_back(key, teaching.room_of(key))


def test_the_board_tells_no_secret_before_the_reveal():
    key, code = sent(4)
    assert {name for one in slides(code)["sequences"] for name in one} == {"number", "flips", "hands"}
    advance(key)
    assert not {"name", "truth"} & {name for one in slides(code)["sequences"] for name in one}
    assert not {"score", "fakers", "detectives"} & set(slides(code))


def test_each_student_learns_their_votes_whom_they_fooled_and_their_slip():
    key, code = sent(6)
    for number in range(6):
        for card in state(code, number)["ballot"]:
            right = "fake" if card["flips"] == FLIPS else "real"
            students.vote(code, token(number), 1, card["number"], right if number == 0 else "real", HERE)
    advance(key, 2)
    assert "Your votes: 5 of 5 right." in state(code, 0)["result"]["lines"]
    faker = next(number for number in range(1, 6) if state(code, number)["role"] == "fake")
    lines = " ".join(state(code, faker)["result"]["lines"])
    assert "Your votes: 3 of 5 right." in lines
    assert "You fooled 4 of 5 classmates" in lines
    assert "What gave you away" in lines
    assert slides(code)["detectives"][0] == {"names": ["student 0"], "line": "5 of 5 right"}


def test_a_vote_held_offline_counts_until_the_reveal():
    key, code = sent(2)
    vote = (code, token(0), 1, state(code, 1)["number"], "fake", HERE)
    advance(key)
    with pytest.raises(InputError, match="not open"):
        students.vote(*vote)
    students.vote(*vote, held=True)
    assert slides(code)["votes"][0] == 1
    advance(key)
    with pytest.raises(InputError, match="not open"):
        students.vote(*vote, held=True)


def test_only_the_teacher_gives_a_seat_back_and_only_to_the_phone_that_she_saw():
    key, code = sent(2)
    with pytest.raises(NotFoundError, match="Nobody"):
        students.claim(code, token(7), "nobody", HERE)
    students.claim(code, token(7), "STUDENT 0", HERE)
    (first,) = claims(teaching.room_of(key))
    assert (state(code, 7)["claim"], state(code, 7)["nickname"]) == (first["number"], None)
    students.claim(code, token(8), "student 0", HERE)
    with pytest.raises(InputError, match="replaced"):
        teaching.answer_claim(key, first["student"], first["number"], True)
    before = state(code, 0)
    teaching.answer_claim(key, first["student"], state(code, 8)["claim"], True)
    assert (state(code, 8), state(code, 0)["nickname"]) == (before, None)


def test_nicknames_can_be_hidden_or_replaced():
    key, code = sent(3)
    advance(key, 2)
    teaching.hide_names(key, True)
    assert "student" not in json.dumps(slides(code))
    assert state(code, 0)["alias"] in json.dumps(slides(code))
    assert len({rooms.alias(student) for student in range(5, 805)}) == 800
    teaching.hide_names(key, False)
    student = next(entry.student for entry in teaching.all_entries(key) if entry.nickname == "student 0")
    with pytest.raises(InputError, match="taken"):
        teaching.rename(key, student, "Student 1")
    teaching.rename(key, student, "Fox")
    assert state(code, 0)["nickname"] == "Fox"


def test_the_timer_reaches_phones_and_ends_with_the_step():
    key, code = sent(1)
    teaching.set_timer(key, 120)
    assert 100 < state(code, 0)["seconds"] <= 120
    advance(key)
    assert state(code, 0)["seconds"] is None


def test_who_improved_covers_everyone():
    key, code = room_with(1, simulated=True)
    advance(key, 7)
    groups = {group["title"]: len(group["players"]) for group in slides(code)["progress"]}
    assert sum(groups.values()) == 25
    assert groups["Sat this one out"] == 1


def test_a_removed_students_number_is_not_given_again():
    key, code = sent(3)
    last = max(teaching.all_entries(key), key=lambda entry: entry.number)
    voter = next(number for number in range(3) if state(code, number)["number"] != last.number)
    teaching.remove_student(key, last.student)
    students.join(code, token(9), "Late", HERE)
    students.submit(code, token(9), 1, COIN, HERE)
    assert state(code, voter)["numbers"] == [1, 2, 4]
    with pytest.raises(InputError, match="not on the board"):
        students.vote(code, token(voter), 1, last.number, "fake", HERE, held=True)
