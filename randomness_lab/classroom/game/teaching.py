"""What the holder of a room's private key may do."""

import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from sqlite3 import Connection

import numpy as np

from randomness_core import InputError
from randomness_core.errors import one_of, probability, whole_number

from . import demo, limits, rooms
from .database import database_path, transaction
from .errors import NotFoundError
from .kinds import ALPHABETS, Coin
from .paper import Sheet, check_lengths
from .rooms import CALLS, PHASES, Entry, Room

_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that look alike
_CODE_LENGTH = 6


def create_room(
    length: int,
    bias: float,
    address: str,
    *,
    alphabet: str = Coin.alphabet,
    all_fake: bool = False,
    simulated: bool = False,
) -> str:
    """Returns the private key, which is not stored and cannot be recovered."""
    length = whole_number(length, "The length", least=limits.SHORTEST, most=limits.LONGEST)
    bias, key = probability(bias, "The bias"), secrets.token_urlsafe(24)
    if one_of(alphabet, "The alphabet", ALPHABETS) != Coin.alphabet and bias != 0.5:
        raise InputError("Only a coin can be biased.")
    limits.NEW_ROOMS.check(address)
    delete_expired()
    with transaction(write=True) as db:
        taken = {row[0] for row in db.execute("SELECT code FROM rooms")}
        if len(taken) >= limits.MAX_ROOMS:
            raise InputError("This server holds as many rooms as it may. Delete one, or wait for some to expire.")
        while (code := "".join(secrets.choice(_LETTERS) for _ in range(_CODE_LENGTH))) in taken:
            continue
        db.execute(
            """INSERT INTO rooms (code, key_hash, length, bias, alphabet, all_fake, expires)
               VALUES (?, ?, ?, ?, ?, ?, ?)""",
            (code, rooms.digest(key), length, bias, alphabet, all_fake, time.time() + limits.ROOM_DAYS * 86_400),
        )
        if simulated:
            demo.enrol(db, _owned(db, key))
    limits.NEW_ROOMS.use(address, code)
    return key


def delete_expired() -> None:
    if database_path().exists():
        with transaction(write=True) as db:
            db.execute("DELETE FROM rooms WHERE expires <= ?", (time.time(),))


def _owned(db: Connection, key: str) -> Room:
    if room := rooms.find_room(db, key=key):
        return room
    raise NotFoundError("This private link opens no room. It may be cut short, or the room has expired or is deleted.")


@contextmanager
def _changing(key: str) -> Iterator[tuple[Connection, Room]]:
    with transaction(write=True) as db:
        room = _owned(db, key)
        yield db, room
        rooms.touch(db, room)


def room_of(key: str) -> Room:
    with transaction() as db:
        return _owned(db, key)


def all_entries(key: str) -> list[Entry]:
    with transaction() as db:
        return rooms.read_entries(db, _owned(db, key), first_round=1)


def advance(key: str, seen: Room, *, all_fake: bool = True) -> None:
    """Take the next step from where the teacher saw the room, so that a double click takes only one."""
    with _changing(key) as (db, room):
        if (room.round, room.phase) != (seen.round, seen.phase):
            return
        if room.phase == "revealed":
            _start_round(db, replace(room, round=room.round + 1, all_fake=all_fake))
        elif room.phase == "collecting":
            _start_voting(db, room)
        phase = PHASES[(PHASES.index(room.phase) + 1) % len(PHASES)]
        _set_phase(db, room, phase)


def step_back(key: str, seen: Room) -> None:
    """Nothing is erased. What the reveal has shown cannot be hidden again."""
    with _changing(key) as (db, room):
        if room.phase == "revealed":
            raise InputError("The truth is out, so this round cannot be taken back.")
        if (room.round, room.phase) == (seen.round, seen.phase) and room.reached("voting"):
            _set_phase(db, room, PHASES[PHASES.index(room.phase) - 1])


def _set_phase(db: Connection, room: Room, phase: str) -> None:
    db.execute("UPDATE rooms SET phase = ?, deadline = NULL WHERE id = ?", (phase, room.id))


def set_timer(key: str, seconds: int) -> None:
    """0 stops it. It only counts down: the teacher takes the next step."""
    with _changing(key) as (db, room):
        deadline = time.time() + seconds if whole_number(seconds, "The time", least=0, most=3_600) else None
        db.execute("UPDATE rooms SET deadline = ? WHERE id = ?", (deadline, room.id))


def hide_names(key: str, hidden: bool) -> None:
    with _changing(key) as (db, room):
        db.execute("UPDATE rooms SET hide_names = ? WHERE id = ?", (hidden, room.id))


def rename(key: str, student: int, nickname: str) -> None:
    with _changing(key) as (db, room):
        names = rooms.free_nickname(db, room, nickname, student)
        db.execute("UPDATE students SET nickname = ?, folded = ? WHERE room = ? AND id = ?", (*names, room.id, student))


def answer_claim(key: str, student: int, number: str, allow: bool) -> None:
    """Give a seat to the browser that shows `number`, and so take it from the old one; or turn that browser down."""
    with _changing(key) as (db, room):
        row = db.execute("SELECT claim_hash FROM students WHERE room = ? AND id = ?", (room.id, student)).fetchone()
        if not row or not row[0] or rooms.check_number(row[0]) != number:
            raise InputError("That request has been withdrawn or replaced.")
        if allow:
            db.execute("UPDATE students SET token_hash = claim_hash WHERE id = ?", (student,))
        db.execute("UPDATE students SET claim_hash = NULL WHERE id = ?", (student,))


def _start_voting(db: Connection, room: Room) -> None:
    sent = [entry for entry in rooms.read_entries(db, room) if entry.flips]
    if not sent:
        raise InputError(f"Nobody has sent their {room.kind.noun}s yet.")
    if all(entry.truth == "fake" for entry in sent):  # the class needs something real to tell them from
        for codes in room.kind.real(np.random.default_rng(), -(-len(sent) // 2), room.length):
            rooms.add_entry(db, room, None, "real", room.kind.spell(codes))
    rooms.number_entries(db, room)
    demo.vote(db, room)


def _start_round(db: Connection, room: Room) -> None:
    if room.round > limits.MAX_ROUNDS:
        raise InputError(f"A room has at most {limits.MAX_ROUNDS} rounds. Make a new one.")
    db.execute(
        "UPDATE rooms SET round = ?, all_fake = ?, last_number = 0 WHERE id = ?", (room.round, room.all_fake, room.id)
    )
    for (student,) in db.execute("SELECT id FROM students WHERE room = ? ORDER BY random()", (room.id,)).fetchall():
        rooms.add_entry(db, room, student, rooms.next_role(db, room))
    demo.flip(db, room)


def show_of_hands(key: str, number: int, call: str | None) -> None:
    """The class's call on one sequence, in place of the phones' votes."""
    with _changing(key) as (db, room):
        if room.phase == "voting":
            db.execute(
                "UPDATE entries SET hands = ? WHERE room = ? AND round = ? AND number = ?",
                (call and one_of(call, "The call", CALLS), room.id, room.round, number),
            )


def import_sheets(key: str, sheets: list[Sheet]) -> None:
    """All of them, or none. A name from an earlier round's paper is the same student."""
    with _changing(key) as (db, room):
        if room.reached("calls"):
            raise InputError("It is too late for this round. Start the next, and import then.")
        waiting = {
            e.nickname.casefold(): e.id
            for e in rooms.read_entries(db, room)
            if e.origin == "paper" and e.nickname and not e.flips
        }
        check_lengths(sheets, room)
        for sheet in sheets:
            truth = sheet.truth or ("fake" if room.all_fake else None)
            if entry := waiting.pop(sheet.name.casefold(), None):
                db.execute("UPDATE entries SET truth = ?, flips = ? WHERE id = ?", (truth, sheet.flips, entry))
            else:
                rooms.add_entry(db, room, rooms.add_student(db, room, sheet.name, "paper"), truth, sheet.flips)
        if room.reached("voting"):
            rooms.number_entries(db, room)


def remove_student(key: str, student: int) -> None:
    with _changing(key) as (db, room):
        db.execute("DELETE FROM students WHERE room = ? AND id = ?", (room.id, student))


def set_closed(key: str, closed: bool) -> None:
    with _changing(key) as (db, room):
        db.execute("UPDATE rooms SET closed = ? WHERE id = ?", (closed, room.id))


def delete_room(key: str) -> None:
    with _changing(key) as (db, room):
        db.execute("DELETE FROM rooms WHERE id = ?", (room.id,))
