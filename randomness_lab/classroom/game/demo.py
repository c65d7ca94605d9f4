"""Simulated students, so that a teacher can rehearse alone."""

from sqlite3 import Connection

import numpy as np

from . import rooms, votes
from .rooms import Room

STUDENTS = 24


def enrol(db: Connection, room: Room) -> None:
    for number in range(1, STUDENTS + 1):
        student = rooms.add_student(db, room, f"Simulated {number:02}", "simulated")
        rooms.add_entry(db, room, student, rooms.next_role(db, room))
    flip(db, room)


def flip(db: Connection, room: Room) -> None:
    """Fakers come from the model of people. After the lesson, they get some stretches right."""
    rng = np.random.default_rng()
    entries = [entry for entry in rooms.read_entries(db, room) if entry.origin == "simulated"]
    if not entries:
        return
    reals, fakes = (make(rng, len(entries), room.length) for make in (room.kind.real, room.kind.faked))
    learnt = (rng.random(reals.shape) < 1 - 0.6 ** (room.round - 1))[:, np.arange(room.length) // 10]
    for entry, real, fake in zip(entries, reals, np.where(learnt, reals, fakes), strict=True):
        flips = room.kind.spell(real if entry.truth == "real" else fake)
        db.execute("UPDATE entries SET flips = ? WHERE id = ?", (flips, entry.id))


def vote(db: Connection, room: Room) -> None:
    """At first they distrust streaks, as beginners do; later they know better."""
    rng = np.random.default_rng()
    for voter in rooms.read_entries(db, room):
        if voter.origin == "simulated" and voter.student:
            for row in votes.ballot(db, room, voter.student, voter.number):
                streaky = room.kind.is_streaky(row["flips"])
                real = 0.5 + (-0.08 if room.round == 1 else 0.2) * (1 if streaky else -1)
                call = "real" if rng.random() < real else "fake"
                db.execute("INSERT OR IGNORE INTO votes VALUES (?, ?, ?)", (row["id"], voter.student, call))
