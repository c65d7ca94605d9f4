"""What the model of people saw in a sequence: habits, predictability, evidence and the visit's attempts."""

import numpy as np
import streamlit as st

from randomness_core import Report
from randomness_core.coins.human.habits import Habit
from randomness_core.common.wording import FLAG_LEVEL, count, format_pvalue_simply, with_p

from ..ui.common import chart, literal
from ..ui.report import result_card
from ..ui.strip import strip
from .attempt import Attempt
from .clues import shown_score, telling_repeat
from .figures import evidence_chart

_SHADES = {"surprise": "a surprise", "plain": "a toss-up", "likely": "expected", "obvious": "obvious"}
_SHADE_CUTS = np.log([0.92, 1.08, 1.3])
_SHORTEST_ATTEMPT = 0.32  # of a good length
_KEPT_ATTEMPTS = 10


def list_habits(habits: list[Habit]) -> None:
    st.markdown("\n".join(f"1. **{habit.title}.** {literal(habit.seen)}  \n*Tip: {habit.tip}*" for habit in habits[:3]))


def show_habits(report: Report, attempt: Attempt, habits: list[Habit]) -> None:
    # Habits are not to blame for a flag that a copy earned alone.
    flagged = (report.results["human"] if telling_repeat(report) else report).pvalue <= FLAG_LEVEL
    evidence, noun = attempt.evidence(), attempt.noun
    st.header("What gave you away" if flagged else "Your habits", anchor=False)
    words, card = st.columns(2)
    with words:
        list_habits(habits)
        if not habits:
            st.markdown("No one habit stands out" + (", but small ones add up." if flagged else "."))
        elif not flagged:
            st.caption("These are only hints: chance often shows one by luck.")
        shades = np.array(list(_SHADES))[np.digitize(np.diff(evidence, prepend=0), _SHADE_CUTS)]
        strip(
            attempt.sequence, f"How predictable each {noun} was", shades.tolist(), _SHADES, most=min(len(shades), 200)
        )
        human = report.results["human"]
        picture = evidence_chart(evidence, noun, attempt.source)
        chart(picture, "evidence", f"The evidence, {noun} by {noun}. {human.summary}")
    with card, result_card(human, pvalue_as=format_pvalue_simply):
        if shown_score(report, attempt) is not None:
            st.caption(attempt.score_basis())


def record_attempt(report: Report, attempt: Attempt, try_number: int) -> None:
    """Flips that come back, as after a change of pad, go on with the try that they were."""
    if report.n >= attempt.good_length * _SHORTEST_ATTEMPT:
        attempts = st.session_state.setdefault("attempts", {})
        rows, latest = (st.session_state.setdefault(name, {}) for name in ("attempt_rows", "attempt_flips"))
        flips = hash(str(attempt.sequence))
        row = rows.setdefault(try_number, next((row for row in latest if latest[row] == flips), try_number))
        latest[row] = flips
        key, score = (row, attempt.p), shown_score(report, attempt)
        outcome = "caught" if report.pvalue <= FLAG_LEVEL else "passed"
        attempts[key] = {
            "Try": attempts[key]["Try"] if key in attempts else len(attempts) + 1,
            "Length": count(report.n, attempt.noun),
            "Result": f"{outcome} ({with_p(format_pvalue_simply(report.pvalue))})",
            "Harder to catch than": "" if score is None else f"{score}%",
        }


def show_attempts() -> None:
    if attempts := list(st.session_state.get("attempts", {}).values())[-_KEPT_ATTEMPTS:]:
        st.header("Your tries", anchor=False)
        st.table(attempts, hide_index=True, border="horizontal")
        st.caption("Press Clear and try again. Tries are kept for this visit only.")
