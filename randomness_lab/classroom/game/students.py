"""What a student may do. Their browser makes up a secret token, so that a repeated request is harmless."""

import re
from sqlite3 import Connection, Row
from typing import Any

from randomness_core import InputError
from randomness_core.errors import one_of, whole_number

from . import rooms, votes
from .database import transaction
from .errors import NotFoundError
from .kinds import Coin
from .results import feedback
from .rooms import CALLS, Room

TOKEN = "[0-9a-f]{32,64}"


def join(code: str, token: str, nickname: str, address: str) -> None:
    with transaction(write=True) as db:
        if _seat(db, code, token):
            return
        room = _newcomers_room(db, code, token, address)
        _check_open(room)
        student = rooms.add_student(db, room, nickname, "phone", token)
        rooms.add_entry(db, room, student, rooms.next_role(db, room))
        rooms.touch(db, room)


def claim(code: str, token: str, nickname: str, address: str) -> None:
    """Ask for a seat back from another browser. It is the teacher's to give."""
    with transaction(write=True) as db:
        if _seat(db, code, token):
            return
        room = _newcomers_room(db, code, token, address)
        asked = db.execute(
            "UPDATE students SET claim_hash = ? WHERE room = ? AND folded = ? AND origin = 'phone'",
            (rooms.digest(token), room.id, rooms.fold(nickname)),
        )
        if not asked.rowcount:
            raise NotFoundError("Nobody has joined this room by that nickname. Check how you spelt it, or join anew.")
        rooms.touch(db, room)


def _newcomers_room(db: Connection, code: str, token: str, address: str) -> Room:
    """A browser asks for one seat at a time."""
    if not re.fullmatch(TOKEN, token):
        raise InputError("The token is not 32 to 64 hexadecimal digits. Reload the page.")
    room = rooms.guessed_room(db, code, address)
    db.execute(
        "UPDATE students SET claim_hash = NULL WHERE room = ? AND claim_hash = ?", (room.id, rooms.digest(token))
    )
    return room


def submit(code: str, token: str, round_number: int, flips: str, address: str) -> None:
    """Once this returns, the flips are on disk."""
    with transaction(write=True) as db:
        room, seat = _known_seat(db, code, token, address)
        if round_number != room.round:
            raise InputError("That round is over.")
        if seat["flips"] == flips:
            return
        if seat["flips"]:
            raise InputError(f"You have already sent your {room.kind.noun}s for this round.")
        _check_open(room)
        if room.reached("calls"):
            raise InputError("It is too late for this round. Wait for the next.")
        if len(flips) != room.length or flips.strip(room.alphabet):
            raise InputError(f"Send exactly {room.length} {room.kind.noun}s, as {room.kind.written}.")
        db.execute("UPDATE entries SET flips = ? WHERE id = ?", (flips, seat["id"]))
        if room.reached("voting"):
            rooms.number_entries(db, room)
        rooms.touch(db, room)


def vote(code: str, token: str, round_number: int, number: int, call: str, address: str, *, held: bool = False) -> None:
    """A vote that was `held` on a phone with no connection still counts until the reveal."""
    with transaction(write=True) as db:
        room, seat = _known_seat(db, code, token, address)
        _check_open(room)
        if room.round != round_number or not (room.phase == "voting" or (held and room.phase != "revealed")):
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
        if room.alphabet != Coin.alphabet:
            seen["alphabet"] = room.alphabet
        if seat is None:
            asking = "SELECT claim_hash FROM students WHERE room = ? AND claim_hash = ?"
            asked = db.execute(asking, (room.id, rooms.digest(token))).fetchone()
            return seen | ({"claim": rooms.check_number(asked[0])} if asked else {})
        seen |= {"role": seat["truth"], "flips": seat["flips"], "number": seat["number"], "seconds": room.seconds_left}
        seen["alias"] = rooms.alias(seat["student"]) if room.hide_names else None
        if room.phase not in ("voting", "revealed"):
            return seen
        ballot = votes.ballot(db, room, seat["student"], seat["number"])
        if room.phase == "voting":
            seen["numbers"] = votes.numbers_on_the_board(db, room)
            return seen | {"ballot": [{name: row[name] for name in ("number", "flips", "call")} for row in ballot]}
        calls = [row[0] for row in db.execute("SELECT call FROM votes WHERE entry = ?", (seat["id"],))]
    review = [{name: row[name] for name in ("number", "flips", "call", "truth")} for row in ballot if row["call"]]
    if seat["flips"] or review:
        seen["result"] = feedback(seat["flips"], room.kind, seat["truth"], calls, review)
    return seen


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
