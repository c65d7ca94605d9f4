"""What the board may show at each step, and the scores once all is revealed."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from randomness_core.common.wording import FLAG_LEVEL, count

from ...reports.exports import to_csv
from . import rooms, votes
from .database import transaction
from .errors import NotFoundError
from .kinds import Kind
from .rooms import Entry, Room


@dataclass(frozen=True)
class Player:
    """`due` votes are asked of them. `right` and `judged` stay 0 until the reveal."""

    name: str
    on_paper: bool
    sent: bool
    votes: int
    due: int
    right: int
    judged: int


@dataclass(frozen=True)
class Board:
    """`players` are this round's students, less their secrets. Until the reveal, `sequences` carry no name or truth."""

    room: Room
    players: list[Player]
    sequences: list[Entry]
    earlier: list[Entry]


def read_board(code: str) -> Board:
    with transaction() as db:
        room = rooms.find_room(db, code=code)
        if room is None:
            raise NotFoundError("This room has been deleted, or has expired.")
        revealed = room.phase == "revealed"
        entries, tallies = rooms.read_entries(db, room, 1 if revealed else None), votes.tallies(db, room)
    if room.hide_names:
        entries = [replace(entry, nickname=rooms.alias(entry.student) if entry.student else None) for entry in entries]
    current = [entry for entry in entries if entry.round == room.round]
    shown = [entry for entry in current if entry.number and room.reached("voting")]

    def player(entry: Entry) -> Player:
        cast, judged, right = tallies.get(entry.student or 0, (0, 0, 0))
        due = 0 if entry.origin == "paper" else min(votes.BALLOT, len(shown) - bool(entry.number))
        name, paper = entry.nickname or "", entry.origin == "paper"
        return Player(name, paper, bool(entry.flips), cast, max(due, cast), right * revealed, judged * revealed)

    players = sorted((player(entry) for entry in current if entry.nickname), key=lambda one: one.name.casefold())
    if not revealed:
        shown = [replace(entry, id=0, student=None, nickname=None, origin=None, truth=None) for entry in shown]
    return Board(room, players, shown, [entry for entry in entries if entry.round < room.round and entry.flips])


@dataclass(frozen=True)
class Mark:
    """The grader's view of one sequence. `evidence` is the log likelihood ratio for a person."""

    pvalue: float
    how_often: str
    evidence: float
    statistics: dict[str, float]
    clue: str
    has_slip: bool

    @property
    def call(self) -> str:
        return "fake" if self.pvalue <= FLAG_LEVEL else "real"


@lru_cache(4096)
def mark(flips: str, kind: Kind) -> Mark:
    report, habits = kind.grade(flips), kind.habits(flips)
    statistics = {name: result.statistic for name, result in report.results.items()}
    oddest = report.decider
    clue = "No one habit stands out, but small ones add up." if oddest.name == "human" else oddest.summary
    if habits and oddest.name != "repeat":
        clue = f"{habits[0].title}. {habits[0].seen} {habits[0].tip}"
    has_slip = bool(habits) or any(result.pvalue <= FLAG_LEVEL for result in report.results.values())
    return Mark(report.pvalue, report.how_often(), statistics["human"], statistics, clue, has_slip)


def shown_name(entry: Entry, kind: Kind) -> str:
    return entry.nickname or f"(a simulated {kind.name})"


def class_call(entry: Entry) -> str | None:
    if entry.hands or entry.real_votes == entry.fake_votes:
        return entry.hands
    return "real" if entry.real_votes > entry.fake_votes else "fake"


def contest(sequences: list[Entry], kind: Kind) -> tuple[int | None, int, int]:
    """Right calls by the class (None if it made none) and by the grader, and out of how many.

    Both are scored on the same sequences: those that the class decided.
    """
    known = [entry for entry in sequences if entry.truth and entry.flips]
    decided = [entry for entry in known if class_call(entry)]
    grader = sum(mark(entry.flips, kind).call == entry.truth for entry in decided or known)
    return sum(class_call(e) == e.truth for e in decided) if decided else None, grader, len(decided or known)


def fakers(sequences: list[Entry], kind: Kind) -> dict[str, Mark]:
    """By nickname. Of several rounds, each student's latest fake."""
    return {e.nickname: mark(e.flips, kind) for e in sequences if e.truth == "fake" and e.nickname and e.flips}


def feedback(flips: str | None, kind: Kind, truth: str, calls: list[str], review: list[dict[str, Any]]) -> dict:
    """For a student's own phone. `calls` are the class's votes on their flips, and `review` their own votes."""
    judged = [vote["call"] == vote["truth"] for vote in review if vote["truth"]]
    lines = [f"Your votes: {sum(judged)} of {len(judged)} right."] if judged else []
    if not flips:
        return {"headline": f"You sent no {kind.noun}s this round", "lines": lines, "pvalue": None, "review": review}
    marked = mark(flips, kind)
    headline = {
        ("fake", "fake"): "The grader caught you",
        ("fake", "real"): "You fooled the grader",
        ("real", "real"): f"Your real {kind.name} passed",
        ("real", "fake"): f"Your real {kind.name} was flagged. That happens to 1 in 20",
    }[truth, marked.call]
    voters = f"{count(len(calls), 'classmate')} who voted on your {kind.noun}s"
    if calls and truth == "fake":
        lines.append(f"You fooled {calls.count('real')} of {voters}.")
    elif calls:
        lines.append(f"{calls.count('fake')} of {voters} took them for fake.")
    if truth == "fake" and marked.call == "fake":
        lines.append(f"What gave you away: {marked.clue}")
    elif truth == "fake":
        lines.append(f"Your nearest slip: {marked.clue}" if marked.has_slip else "Nothing gave you away.")
    lines.append(f"A real {kind.name} looks this odd {marked.how_often}.")
    return {"headline": headline, "lines": lines, "pvalue": marked.pvalue, "review": review}


def export_csv(entries: list[Entry], kind: Kind) -> bytes:
    header = (
        "nickname",
        "round",
        "number",
        "truth",
        f"{kind.noun}s",
        "pvalue",
        "grader",
        "class",
        "votes real",
        "votes fake",
    )
    rows = []
    for e in entries:
        graded = (mark(e.flips, kind).pvalue, mark(e.flips, kind).call) if e.flips else (None, None)
        calls = (*graded, class_call(e), e.real_votes, e.fake_votes)
        rows.append(
            (shown_name(e, kind), e.round, e.number, e.truth, e.flips and kind.for_spreadsheets(e.flips), *calls)
        )
    return to_csv(header, rows)
