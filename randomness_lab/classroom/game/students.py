"""What a student may do. Their browser makes up a secret token, so that a repeated request is harmless."""

import re
from sqlite3 import Connection, Row
from typing import Any

from randomness_core import InputError
from randomness_core.errors import one_of, whole_number

from . import rooms
from .database import transaction
from .errors import NotFoundError
from .results import feedback
from .rooms import CALLS, Room

BALLOT = 10
"""How many sequences each student is asked to vote on."""


def join(code: str, token: str, nickname: str, address: str) -> None:
    if not re.fullmatch("[0-9a-f]{32,64}", token):
        raise InputError("The token is not 32 to 64 hexadecimal digits. Reload the page.")
    with transaction(write=True) as db:
        if _seat(db, code, token):
            return
        room = rooms.guessed_room(db, code, address)
        _check_open(room)
        student = rooms.add_student(db, room, nickname, "phone", token)
        rooms.add_entry(db, room, student, rooms.next_role(db, room))
        rooms.touch(db, room)


def submit(code: str, token: str, round_number: int, flips: str, address: str) -> None:
    """Once this returns, the flips are on disk."""
    with transaction(write=True) as db:
        room, seat = _known_seat(db, code, token, address)
        if round_number != room.round:
            raise InputError("That round is over.")
        if seat["flips"] == flips:
            return
        if seat["flips"]:
            raise InputError("You have already sent your flips for this round.")
        _check_open(room)
        if room.reached("calls"):
            raise InputError("It is too late for this round. Wait for the next.")
        if len(flips) != room.length or flips.strip("HT"):
            raise InputError(f"Send exactly {room.length} flips, as H and T.")
        db.execute("UPDATE entries SET flips = ? WHERE id = ?", (flips, seat["id"]))
        if room.reached("voting"):
            rooms.number_entries(db, room)
        rooms.touch(db, room)


def vote(code: str, token: str, round_number: int, number: int, call: str, address: str) -> None:
    with transaction(write=True) as db:
        room, seat = _known_seat(db, code, token, address)
        _check_open(room)
        if (room.round, room.phase) != (round_number, "voting"):
            raise InputError("Voting is not open.")
        added = db.execute(
            """INSERT OR REPLACE INTO votes SELECT id, ?, ? FROM entries
               WHERE room = ? AND round = ? AND number = ? AND id != ?""",
            (
                seat["student"],
                one_of(call, "The vote", CALLS),
                room.id,
                room.round,
                whole_number(number, "The number", least=1, most=10**6),
                seat["id"],
            ),
        )
        if not added.rowcount:
            raise InputError("That sequence is your own, or is not on the board.")
        rooms.touch(db, room)


def state(code: str, token: str, address: str) -> dict[str, Any]:
    """All that this student may see."""
    with transaction() as db:
        room, seat = _seat(db, code, token) or (rooms.guessed_room(db, code, address), None)
        seen = {name: getattr(room, name) for name in ("length", "bias", "round", "phase")}
        seen |= {"closed": bool(room.closed), "nickname": seat and seat["nickname"]}
        if seat is None:
            return seen
        seen |= {"role": seat["truth"], "flips": seat["flips"], "number": seat["number"]}
        if room.phase == "voting":
            seen["ballot"] = _ballot(db, room, seat)
    if room.phase == "revealed" and seat["flips"]:
        seen["result"] = feedback(seat["flips"], room.bias, seat["truth"])
    return seen


def _ballot(db: Connection, room: Room, seat: Row) -> list[dict[str, Any]]:
    """The sequences that follow the student's own, so that all get about as many votes."""
    rows = db.execute(
        """SELECT e.number, e.flips, v.call FROM entries e LEFT JOIN votes v ON v.entry = e.id AND v.student = ?
           WHERE e.room = ? AND e.round = ? AND e.number IS NOT NULL AND e.id != ?
           ORDER BY e.number < ?, e.number LIMIT ?""",
        (seat["student"], room.id, room.round, seat["id"], seat["number"] or 0, BALLOT),
    )
    return sorted(map(dict, rows), key=lambda sequence: sequence["number"])


def _seat(db: Connection, code: str, token: str) -> tuple[Room, Row] | None:
    """The room, and the student's entry in its current round."""
    if room := rooms.find_room(db, code=code):
        seat = db.execute(
            """SELECT e.*, s.nickname FROM students s JOIN entries e ON e.student = s.id
               WHERE s.room = ? AND s.token_hash = ? AND e.round = ?""",
            (room.id, rooms.digest(token), room.round),
        ).fetchone()
        return (room, seat) if seat else None
    return None


def _known_seat(db: Connection, code: str, token: str, address: str) -> tuple[Room, Row]:
    if found := _seat(db, code, token):
        return found
    rooms.guessed_room(db, code, address)
    raise NotFoundError("You are not in this room. Join it again.")


def _check_open(room: Room) -> None:
    if room.closed:
        raise InputError("Your teacher has closed this room.")
