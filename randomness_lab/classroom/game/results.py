"""What the board may show at each step, and the scores once all is revealed."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from randomness_core import grade
from randomness_core.coins.flips import read_flips
from randomness_core.coins.human.habits import find_habits
from randomness_core.coins.human.score import harder_to_catch
from randomness_core.wording import FLAG_LEVEL, how_often

from ...reports.exports import to_csv
from . import rooms
from .database import transaction
from .errors import NotFoundError
from .rooms import Entry, Room

DECOY = "(a simulated coin)"


@dataclass(frozen=True)
class Board:
    """`roster` says who has sent their flips. Until the reveal, `sequences` carry no name or truth."""

    room: Room
    roster: dict[str, bool]
    sequences: list[Entry]
    earlier: list[Entry]


def read_board(code: str) -> Board:
    with transaction() as db:
        room = rooms.find_room(db, code=code)
        if room is None:
            raise NotFoundError("This room has been deleted, or has expired.")
        entries = rooms.read_entries(db, room, room.round - (room.phase == "revealed" and room.round > 1))
    current = [entry for entry in entries if entry.round == room.round]
    named = sorted((e.nickname.casefold(), e.nickname, bool(e.flips)) for e in current if e.nickname)
    shown = [entry for entry in current if entry.number]
    if room.phase != "revealed":
        shown = [replace(entry, id=0, student=None, nickname=None, origin=None, truth=None) for entry in shown]
    earlier = [entry for entry in entries if entry.round < room.round and entry.flips]
    return Board(room, {name: sent for _, name, sent in named}, shown, earlier)


@dataclass(frozen=True)
class Mark:
    """The grader's view of one sequence. `evidence` is the log likelihood ratio for a person."""

    pvalue: float
    evidence: float
    runs: int
    longest_run: int

    @property
    def call(self) -> str:
        return "fake" if self.pvalue <= FLAG_LEVEL else "real"


@lru_cache(4096)
def mark(flips: str, bias: float) -> Mark:
    report = grade(flips, p=bias)
    human, runs, longest = (report.results[name].statistic for name in ("human", "runs", "longest_run"))
    return Mark(report.pvalue, human, int(runs), int(longest))


def class_call(entry: Entry) -> str | None:
    if entry.hands or entry.real_votes == entry.fake_votes:
        return entry.hands
    return "real" if entry.real_votes > entry.fake_votes else "fake"


def contest(sequences: list[Entry], bias: float) -> tuple[int | None, int, int]:
    """Right calls by the class (None if it made none) and by the grader, and out of how many.

    Both are scored on the same sequences: those that the class decided.
    """
    known = [entry for entry in sequences if entry.truth and entry.flips]
    decided = [entry for entry in known if class_call(entry)]
    grader = sum(mark(entry.flips, bias).call == entry.truth for entry in decided or known)
    return sum(class_call(e) == e.truth for e in decided) if decided else None, grader, len(decided or known)


def fakers(sequences: list[Entry], bias: float) -> dict[str, Mark]:
    """By nickname, the hardest to catch first."""
    marks = {e.nickname: mark(e.flips, bias) for e in sequences if e.truth == "fake" and e.nickname and e.flips}
    return dict(sorted(marks.items(), key=lambda item: (item[1].call == "fake", item[1].evidence)))


@lru_cache(1024)
def feedback(flips: str, bias: float, truth: str) -> dict[str, Any]:
    """For a student's own phone."""
    marked, bits = mark(flips, bias), read_flips(flips).bits
    headline = {
        ("fake", "fake"): "The grader caught you",
        ("fake", "real"): "You fooled the grader",
        ("real", "real"): "Your real coin passed",
        ("real", "fake"): "Your real coin was flagged. That happens to 1 in 20",
    }[truth, marked.call]
    lines = [f"A real coin looks this odd {how_often(marked.pvalue)}."]
    if truth == "fake":
        lines += [f"{habit.title}. {habit.seen} {habit.tip}" for habit in find_habits(bits, bias)[:1]]
        if (score := harder_to_catch(bits, bias)) is not None:
            lines.append(f"You were harder to catch than {score}% of people in published studies.")
    return {"headline": headline, "lines": lines, "pvalue": marked.pvalue}


def export_csv(entries: list[Entry], bias: float) -> bytes:
    header = ("nickname", "round", "number", "truth", "flips", "pvalue", "grader", "class", "votes real", "votes fake")
    rows = []
    for e in entries:
        graded = (mark(e.flips, bias).pvalue, mark(e.flips, bias).call) if e.flips else (None, None)
        calls = (*graded, class_call(e), e.real_votes, e.fake_votes)
        rows.append((e.nickname or DECOY, e.round, e.number, e.truth, e.flips, *calls))
    return to_csv(header, rows)
