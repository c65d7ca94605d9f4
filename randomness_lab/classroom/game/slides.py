"""All that the board shows, as JSON for the presenting view. Anyone with the room's code may see it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from randomness_core.common.wording import count
from randomness_core.engine.catalogue import listed

from . import rooms
from .database import transaction
from .kinds import Chart
from .limits import MAX_ROUNDS
from .results import Board, class_call, contest, fakers, mark, read_board, shown_name
from .rooms import Entry, Room

Json = dict[str, Any]
_PLACES = 3
_CATALOGUE_KINDS = {"coin": "coins", "die": "symbols"}


def slides(code: str) -> Json:
    board = read_board(code)
    room = board.room
    shown = {name: getattr(room, name) for name in ("code", "round", "phase", "length", "bias", "revision")} | {
        "alphabet": room.alphabet,
        "closed": bool(room.closed),
        "hideNames": bool(room.hide_names),
        "lastRound": room.round >= MAX_ROUNDS,
        "players": [
            {"name": p.name, "sent": p.sent, "paper": p.on_paper, "voted": p.votes >= p.due} for p in board.players
        ],
        "votes": [sum(p.votes for p in board.players), sum(p.due for p in board.players)],
        "sequences": [_sequence(entry, room) for entry in board.sequences],
    }
    if room.phase != "revealed":
        return shown
    return shown | {
        "score": _score(board),
        "charts": [_dots(board, chart) for chart in room.kind.charts(room.length)],
        "fakers": _best_fakers(board),
        "detectives": _best_detectives(board),
        "progress": _progress(board) if board.earlier else None,
    }


def claims(room: Room) -> list[Json]:
    """For the teacher alone: who asks for their seat back."""
    with transaction() as db:
        query = "SELECT id, nickname, claim_hash FROM students WHERE room = ? AND claim_hash IS NOT NULL ORDER BY id"
        return [
            {
                "student": student,
                "name": rooms.alias(student) if room.hide_names else name,
                "number": rooms.check_number(h),
            }
            for student, name, h in db.execute(query, (room.id,))
        ]


def _sequence(entry: Entry, room: Room) -> Json:
    shown = {"number": entry.number, "flips": entry.flips, "hands": entry.hands}
    if not room.reached("calls"):  # the split stays hidden, so that nobody follows the crowd
        return shown
    shown |= {"real": entry.real_votes, "fake": entry.fake_votes, "class": class_call(entry)}
    shown["grader"] = mark(entry.flips, room.kind).call
    return shown | ({"name": shown_name(entry, room.kind), "truth": entry.truth} if room.phase == "revealed" else {})


def _score(board: Board) -> Json:
    kind = board.room.kind
    by_class, by_grader, total = contest(board.sequences, kind)
    if total == 0:
        return {"headline": "The truth was not recorded", "lines": ["So nobody can be scored."], "total": 0}
    headline = f"The grader got {by_grader} of {total} right"
    if by_class is not None:
        headline = "A draw" if by_class == by_grader else f"The {'class' if by_class > by_grader else 'grader'} wins"
    fakes, reals = ([mark(e.flips, kind).call for e in board.sequences if e.truth == t] for t in ("fake", "real"))
    lines = [
        f"The grader caught {fakes.count('fake')} of {count(len(fakes), 'faker')}, and wrongly flagged "
        f"{reals.count('fake')} of {len(reals)} real {kind.name if len(reals) == 1 else kind.plural}.",
        f"About one real {kind.name} in twenty just happens to look odd, so a flag is never proof.",
    ]
    if by_class is None:
        voted = any(entry.real_votes for entry in board.sequences if entry.truth)
        lines.append(f"The class has no score, since {'every vote was a tie' if voted else 'it made no calls'}.")
    elif total < len(board.sequences):
        reason = "no majority"
        if any(not entry.truth for entry in board.sequences):
            reason += " or no known truth"
        lines.append(f"The bars leave out {count(len(board.sequences) - total, 'sequence')} with {reason}.")
    return {"headline": headline, "lines": lines, "class": by_class, "grader": by_grader, "total": total}


def _dots(board: Board, chart: Chart) -> Json:
    """Each full sequence's value, over the exact distribution. Longer ones are cut to the room's length."""
    room, pmf, offset = board.room, chart.pmf, chart.offset
    lesson = next(test.lesson for test in listed(_CATALOGUE_KINDS[room.kind.name]) if test.name == chart.test)
    likely = np.flatnonzero(pmf > 2e-3 * pmf.max())
    full = [(e.truth, e.flips[: room.length]) for e in board.sequences if e.flips and len(e.flips) >= room.length]
    return {
        "question": chart.question,
        "title": f"Dot plot: {lesson.full_title}",
        "axis": chart.axis,
        "chance": [[int(value) + offset, round(float(pmf[value]), 5)] for value in likely],
        "dots": [[int(mark(flips, room.kind).statistics[chart.test]) + offset, truth] for truth, flips in full],
    }


def _podium(ranked: list[tuple[Any, str, str]]) -> list[Json]:
    """From a rank (smaller is better), a name and a line each. Equal ranks share a place."""
    best = sorted({rank for rank, _, _ in ranked})[:_PLACES]
    steps = [sorted((name, line) for rank, name, line in ranked if rank == place) for place in best]
    return [{"names": [name for name, _ in step], "line": step[0][1]} for step in steps]


def _best_fakers(board: Board) -> list[Json]:
    """Those who passed the grader come first; then by the share of classmates fooled, and by the grader's doubts."""
    ranked = []
    for e in board.sequences:
        if e.truth == "fake" and e.nickname:
            marked, voters = mark(e.flips, board.room.kind), e.real_votes + e.fake_votes
            fooled = (e.hands == "real") if e.hands else (e.real_votes + 1) / (voters + 2)
            line = "Caught by the grader" if marked.call == "fake" else "Fooled the grader"
            crowd = f"{'but fooled' if marked.call == 'fake' else 'and'} {e.real_votes} of {count(voters, 'voter')}"
            ranked.append(
                (
                    (marked.call == "fake", -fooled, marked.evidence),
                    e.nickname,
                    f"{line} {crowd}" if e.real_votes else line,
                )
            )
    return _podium(ranked)


def _best_detectives(board: Board) -> list[Json]:
    voters = (player for player in board.players if player.right)
    return _podium([((-p.right, p.judged), p.name, f"{p.right} of {p.judged} right") for p in voters])


def _progress(board: Board) -> list[Json]:
    """Every student, in one of five groups."""
    kind = board.room.kind
    before, now = (fakers(entries, kind) for entries in (board.earlier, board.sequences))
    groups: dict[str, Callable[[str, bool], bool]] = {
        "Harder to catch than last time": lambda name, _: (
            name in now and name in before and now[name].evidence < before[name].evidence
        ),
        "No harder to catch than last time": lambda name, _: name in now and name in before,
        "First go at faking": lambda name, _: name in now,
        f"{kind.past} a real {kind.name}": lambda _, sent: sent,
        "Sat this one out": lambda *_: True,
    }
    found: dict[str, list[Json]] = {title: [] for title in groups}
    for player in board.players:
        title = next(title for title, holds in groups.items() if holds(player.name, player.sent))
        found[title].append({"name": player.name, "passed": player.name in now and now[player.name].call == "real"})
    return [{"title": title, "players": players} for title, players in found.items() if players]
