"""Simulated students, so that a teacher can rehearse alone."""

from sqlite3 import Connection

import numpy as np

from randomness_core.coins.flips import Flips, read_flips
from randomness_core.coins.human.model import shipped_model
from randomness_core.coins.longest_run import longest_runs
from randomness_core.coins.null_flips import flip_coins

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
    coins = flip_coins(rng, len(entries), room.length, room.bias)
    fakes = shipped_model().simulate(rng, len(entries), room.length, room.bias)
    learnt = (rng.random(coins.shape) < 1 - 0.6 ** (room.round - 1))[:, np.arange(room.length) // 10]
    for entry, coin, fake in zip(entries, coins, np.where(learnt, coins, fakes), strict=True):
        flips = Flips(coin if entry.truth == "real" else fake)
        db.execute("UPDATE entries SET flips = ? WHERE id = ?", (str(flips), entry.id))


def vote(db: Connection, room: Room) -> None:
    """At first they distrust long runs, as beginners do; later they know better."""
    rng = np.random.default_rng()
    for voter in rooms.read_entries(db, room):
        if voter.origin == "simulated" and voter.student:
            for row in votes.ballot(db, room, voter.student, voter.number):
                streaky = longest_runs(read_flips(row["flips"]).bits[None])[0] >= np.log2(len(row["flips"]))
                real = 0.5 + (-0.08 if room.round == 1 else 0.2) * (1 if streaky else -1)
                call = "real" if rng.random() < real else "fake"
                db.execute("INSERT OR IGNORE INTO votes VALUES (?, ?, ?)", (row["id"], voter.student, call))
