"""The reveal: the class against the grader, the best fakers, and what gave the rest away."""

import streamlit as st

from randomness_core.coins.human.likelihood import ratio_in_words
from randomness_core.coins.longest_run import LongestRun
from randomness_core.coins.null_flips import Coin
from randomness_core.coins.runs import Runs
from randomness_core.wording import count

from ..ui.common import chart, literal
from ..ui.report import banner
from .figures import class_chart
from .game.results import DECOY, Board, Mark, contest, fakers, mark
from .sequences import graded, show_sequences


def show_reveal(board: Board) -> None:
    bias = board.room.bias
    best = fakers(graded(board), bias)
    _contest(board, best)
    _distributions(board)
    hardest, improved = st.columns(2, gap="medium")
    if best:
        with hardest:
            st.subheader("Hardest to catch", anchor=False)
            passed = [name for name, marked in best.items() if marked.call == "real"]
            rows = [{"Faker": literal(name), "Result": _result(best[name])} for name in (passed or list(best))[:5]]
            st.table(rows, hide_index=True, border="horizontal")
    if board.earlier:
        with improved:
            _improvement(fakers(board.earlier, bias), best)
    st.subheader("Every sequence", anchor=False)
    show_sequences(board, None)


def _result(marked: Mark) -> str:
    times, source = ratio_in_words(marked.evidence, "million"), "person" if marked.evidence > 0 else "coin"
    return f"{'caught' if marked.call == 'fake' else 'passed'}; {times} times likelier from a {source}"


def _contest(board: Board, best: dict[str, Mark]) -> None:
    by_class, by_grader, total = contest(board.sequences, board.room.bias)
    if total == 0:
        banner("The truth was not recorded", "So nobody can be scored. The grader's calls are below.", tone="unsure")
        return
    headline, basis = f"The grader got {by_grader} of {total} right", "The class made no calls."
    if by_class is not None:
        winner = "A draw" if by_class == by_grader else f"The {'class' if by_class > by_grader else 'grader'} wins"
        headline = f"{winner}: class {by_class}, grader {by_grader}"
        basis = f"Right calls, of the {count(total, 'sequence')} that the class decided and whose truth is known."
    coins = [mark(entry.flips, board.room.bias).call for entry in board.sequences if entry.truth == "real"]
    caught = sum(marked.call == "fake" for marked in best.values())
    banner(
        headline,
        basis,
        f"The grader caught {caught} of {count(len(best), 'faker')}, and flagged {coins.count('fake')} of "
        f"{count(len(coins), 'real coin')}. About one real coin in twenty gets flagged: it just happens to look odd. "
        "A flag is a reason to wonder, and never proof.",
    )


def _distributions(board: Board) -> None:
    room = board.room
    full = [
        (e, mark(e.flips[: room.length], room.bias)) for e in board.sequences if e.flips and len(e.flips) >= room.length
    ]
    pictures: tuple[tuple[Runs | LongestRun, str, str], ...] = (
        (Runs(), "runs", "Switches: people tend to make too many"),
        (LongestRun(), "longest_run", "Streaks: people tend to stop too soon"),
    )
    for place, (test, name, title) in zip(st.columns(2, gap="medium"), pictures, strict=True):
        with place:
            st.subheader(title, anchor=False)
            students = [(entry.nickname or DECOY, entry.truth, getattr(marked, name)) for entry, marked in full]
            chart(class_chart(test.null(Coin(room.length, room.bias, 0)), students, test.lesson.axis), name, title)
    if any(len(entry.flips or "") != room.length for entry in board.sequences):
        st.caption(f"The charts use the first {room.length} flips of each sequence, and leave out shorter ones.")


def _improvement(before: dict[str, Mark], after: dict[str, Mark]) -> None:
    st.subheader("Who improved", anchor=False)
    gains = {name: before[name].evidence - after[name].evidence for name in after if name in before}
    better = sorted((name for name in gains if gains[name] > 0), key=lambda name: -gains[name])
    st.markdown(
        f"Of the {len(gains)} who faked in both rounds, **{len(better)}** left less evidence of a person this time. "
        "By luck alone, about half would."
    )
    if better:
        rows = [{"Faker": literal(n), "Before": _result(before[n]), "Now": _result(after[n])} for n in better[:10]]
        st.table(rows, hide_index=True, border="horizontal")
