"""Rooms, their entries, and the steps that teachers and students share."""

import hashlib
import re
import secrets
import time
import unicodedata
from dataclasses import dataclass, fields
from sqlite3 import Connection

from randomness_core import InputError

from .database import transaction
from .errors import NotFoundError
from .kinds import Coin, Die, Kind
from .limits import MAX_STUDENTS, NICKNAME_LENGTH, WRONG_CODES

PHASES = ("collecting", "voting", "calls", "revealed")
CALLS = ("real", "fake")
_ANIMALS = (
    "Otter", "Fox", "Panda", "Owl", "Tiger", "Koala", "Moose", "Gecko", "Puffin", "Llama", "Seal", "Wolf", "Crab",
    "Zebra", "Robin", "Badger", "Hare", "Lynx", "Swan", "Bison", "Heron", "Lemur", "Yak", "Newt", "Orca", "Wren",
    "Camel", "Finch", "Mole", "Ibis", "Stoat", "Eagle", "Frog", "Goose", "Hippo", "Raven", "Sloth",
)  # fmt: skip
_MOODS = (
    "Brave", "Calm", "Swift", "Jolly", "Lucky", "Sly", "Wise", "Bold", "Keen", "Merry", "Proud", "Witty", "Sunny",
    "Quiet", "Nimble", "Bright", "Cosy", "Grand", "Kind", "Lively", "Mighty", "Noble", "Plucky",
)  # fmt: skip


@dataclass(frozen=True)
class Room:
    id: int
    code: str
    length: int
    bias: float
    all_fake: bool
    round: int
    phase: str
    closed: bool
    revision: int
    expires: float
    deadline: float | None
    hide_names: bool
    alphabet: str

    @property
    def kind(self) -> Kind:
        return Die() if self.alphabet == Die.alphabet else Coin(self.bias)

    @property
    def seconds_left(self) -> int | None:
        return None if self.deadline is None else max(0, round(self.deadline - time.time()))

    def reached(self, phase: str) -> bool:
        return PHASES.index(self.phase) >= PHASES.index(phase)


@dataclass(frozen=True)
class Entry:
    """One sequence in one round. `origin` is phone, paper or simulated; a decoy has no student.

    `flips` holds a die's rolls too, here as in the store and the routes.
    """

    id: int
    round: int
    student: int | None
    nickname: str | None
    origin: str | None
    truth: str | None
    flips: str | None
    number: int | None
    hands: str | None
    real_votes: int
    fake_votes: int


def digest(secret: str) -> str:
    """Secrets are long and random, so a fast hash is enough."""
    return hashlib.sha256(secret.encode("utf-8", "replace")).hexdigest()


def tidy_code(code: str) -> str:
    return re.sub(r"[^A-Z0-9]", "", unicodedata.normalize("NFKC", code[:40]).upper())


def find_room(db: Connection, *, code: str | None = None, key: str | None = None) -> Room | None:
    column, value = ("code", tidy_code(code or "")) if key is None else ("key_hash", digest(key))
    row = db.execute(f"SELECT * FROM rooms WHERE {column} = ? AND expires > ?", (value, time.time())).fetchone()
    return Room(*(row[field.name] for field in fields(Room))) if row else None


def guessed_room(db: Connection, code: str, address: str) -> Room:
    """For a visitor who has shown nothing but a code."""
    WRONG_CODES.check(address)
    if room := find_room(db, code=code):
        return room
    WRONG_CODES.use(address, tidy_code(code))
    raise NotFoundError("There is no room with that code. Check it against the board; the room may have expired.")


def open_room(code: str, address: str) -> Room:
    with transaction() as db:
        return guessed_room(db, code, address)


def read_entries(db: Connection, room: Room, first_round: int | None = None) -> list[Entry]:
    """With their secrets: the caller decides what may be shown."""
    rows = db.execute(
        """SELECT e.id, e.round, e.student, s.nickname, s.origin, e.truth, e.flips, e.number, e.hands,
                  count(CASE v.call WHEN 'real' THEN 1 END), count(CASE v.call WHEN 'fake' THEN 1 END)
           FROM entries e LEFT JOIN students s ON s.id = e.student LEFT JOIN votes v ON v.entry = e.id
           WHERE e.room = ? AND e.round >= ? GROUP BY e.id ORDER BY e.round, e.number, s.folded""",
        (room.id, first_round or room.round),
    )
    return [Entry(*row) for row in rows]


def touch(db: Connection, room: Room) -> None:
    """Tell the boards that something has changed."""
    db.execute("UPDATE rooms SET revision = revision + 1 WHERE id = ?", (room.id,))


def tidy_nickname(typed: str) -> str:
    """Without control codes, or marks that would turn the text around or spill over its neighbours."""
    spaced = " ".join(unicodedata.normalize("NFC", typed[:400]).split())
    kept = "".join(c for c in spaced if unicodedata.category(c) not in ("Cc", "Cf", "Cs") or c in "\u200c\u200d")
    return re.sub(r"([\u0300-\u036f]{2})[\u0300-\u036f]+", r"\1", kept).strip()


def fold(nickname: str) -> str:
    """The form in which nicknames are compared."""
    plain = unicodedata.normalize("NFKC", tidy_nickname(nickname))
    return re.sub("[\u200c\u200d\ufe0f\u1160\u2800]", "", plain).casefold().strip()


def free_nickname(db: Connection, room: Room, typed: str, student: int | None = None) -> tuple[str, str]:
    """Tidied and folded. `student` may keep their own."""
    nickname, folded = tidy_nickname(typed), fold(typed)
    if not folded or len(nickname) > NICKNAME_LENGTH:
        raise InputError(f"Choose a nickname of 1 to {NICKNAME_LENGTH} characters.")
    query = "SELECT 1 FROM students WHERE room = ? AND folded = ? AND id IS NOT ?"
    if db.execute(query, (room.id, folded, student)).fetchone():
        raise InputError(f"The nickname “{nickname}” is taken in this room. Choose another.")
    return nickname, folded


def alias(student: int) -> str:
    """The name on the board while nicknames are hidden. Neighbouring ids share neither word."""
    turn, place = divmod(student, len(_ANIMALS))
    return f"{_MOODS[(turn + place) % len(_MOODS)]} {_ANIMALS[place]}"


def check_number(token_hash: str) -> str:
    """Shown on the board and on the phone that asks for a seat back, so that the teacher can match them."""
    return f"{int(token_hash[:8], 16) % 10_000:04}"


def add_student(db: Connection, room: Room, nickname: str, origin: str, token: str | None = None) -> int:
    nickname, folded = free_nickname(db, room, nickname)
    if db.execute("SELECT count(*) FROM students WHERE room = ?", (room.id,)).fetchone()[0] >= MAX_STUDENTS:
        raise InputError(f"A room holds {MAX_STUDENTS} students, and this one is full. Use a second room.")
    return db.execute(
        "INSERT INTO students (room, nickname, folded, origin, token_hash) VALUES (?, ?, ?, ?, ?) RETURNING id",
        (room.id, nickname, folded, origin, token and digest(token)),
    ).fetchone()[0]


def next_role(db: Connection, room: Room) -> str:
    """Whichever keeps the halves level, and by lot when they are."""
    if room.all_fake:
        return "fake"
    roles = [
        row[0] for row in db.execute("SELECT truth FROM entries WHERE room = ? AND round = ?", (room.id, room.round))
    ]
    return min(CALLS, key=lambda role: (roles.count(role), secrets.randbits(32)))


def add_entry(db: Connection, room: Room, student: int | None, truth: str | None, flips: str | None = None) -> None:
    db.execute(
        "INSERT INTO entries (room, round, student, truth, flips) VALUES (?, ?, ?, ?, ?)",
        (room.id, room.round, student, truth, flips),
    )


def number_entries(db: Connection, room: Room) -> None:
    """Give the sequences that lack one a number on the board, in an order that tells nothing.

    A removed student's number is not given again, since a phone may still hold a vote for it.
    """
    query = "SELECT id FROM entries WHERE room = ? AND round = ? AND flips IS NOT NULL AND number IS NULL"
    new = [row["id"] for row in db.execute(query, (room.id, room.round))]
    secrets.SystemRandom().shuffle(new)
    (last,) = db.execute("SELECT last_number FROM rooms WHERE id = ?", (room.id,)).fetchone()
    db.executemany("UPDATE entries SET number = ? WHERE id = ?", enumerate(new, last + 1))
    db.execute("UPDATE rooms SET last_number = ? WHERE id = ?", (last + len(new), room.id))
