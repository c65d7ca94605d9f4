"""Who is asked to vote on what, and how they did."""

from sqlite3 import Connection, Row

from .rooms import Room

BALLOT = 10
"""How many sequences each student is asked to vote on."""


def ballot(db: Connection, room: Room, student: int, own: int | None) -> list[Row]:
    """Those voted on, and then those after the student's `own` number, so that all get about as many votes."""
    rows = db.execute(
        """SELECT e.id, e.number, e.flips, e.truth, v.call
           FROM entries e LEFT JOIN votes v ON v.entry = e.id AND v.student = :student
           WHERE e.room = :room AND e.round = :round AND e.number IS NOT NULL AND e.student IS NOT :student
           ORDER BY v.call IS NULL, e.number < :own, e.number""",
        {"student": student, "room": room.id, "round": room.round, "own": own or 0},
    ).fetchall()
    return sorted(rows[: max(BALLOT, sum(bool(row["call"]) for row in rows))], key=lambda row: row["number"])


def numbers_on_the_board(db: Connection, room: Room) -> list[int]:
    query = "SELECT number FROM entries WHERE room = ? AND round = ? AND number IS NOT NULL ORDER BY number"
    return [number for (number,) in db.execute(query, (room.id, room.round))]


def tallies(db: Connection, room: Room) -> dict[int, tuple[int, int, int]]:
    """For each student who voted this round: their votes, those whose truth is known, and the right ones."""
    rows = db.execute(
        """SELECT v.student, count(*), count(e.truth), count(CASE WHEN v.call = e.truth THEN 1 END)
           FROM votes v JOIN entries e ON e.id = v.entry WHERE e.room = ? AND e.round = ? GROUP BY v.student""",
        (room.id, room.round),
    )
    return {student: (cast, known, right) for student, cast, known, right in rows}
