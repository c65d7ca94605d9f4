"""What the model of people saw in a sequence: habits, predictability, evidence and the visit's attempts."""

import numpy as np
import streamlit as st

from randomness_core import Report
from randomness_core.arrays import Bits
from randomness_core.coins.flips import Flips
from randomness_core.coins.human.habits import Habit
from randomness_core.coins.human.score import running_evidence, score_basis
from randomness_core.wording import FLAG_LEVEL, format_pvalue

from ..ui.common import chart
from ..ui.report import result_card
from ..ui.strip import strip
from .clues import shown_score, telling_repeat
from .figures import evidence_chart

_SHADES = {"surprise": "a surprise", "plain": "a toss-up", "likely": "expected", "obvious": "obvious"}
_SHADE_CUTS = np.log([0.92, 1.08, 1.3])
_SHORTEST_ATTEMPT = 32
_KEPT_ATTEMPTS = 10


def list_habits(habits: list[Habit]) -> None:
    st.markdown("\n".join(f"1. **{habit.title}.** {habit.seen}  \n*Tip: {habit.tip}*" for habit in habits[:3]))


def show_habits(report: Report, bits: Bits, p: float, habits: list[Habit]) -> None:
    # Habits are not to blame for a flag that a copy earned alone.
    flagged = (report.results["human"] if telling_repeat(report) else report).pvalue <= FLAG_LEVEL
    evidence = running_evidence(bits, p)
    st.header("What gave you away" if flagged else "Your habits", anchor=False)
    words, card = st.columns(2)
    with words:
        list_habits(habits)
        if not habits:
            st.markdown("No one habit stands out" + (", but small ones add up." if flagged else "."))
        elif not flagged:
            st.caption("These are only hints: a real coin often shows one by luck.")
        shades = np.array(list(_SHADES))[np.digitize(np.diff(evidence, prepend=0), _SHADE_CUTS)]
        strip(bits, "How predictable each flip was", shades.tolist(), _SHADES)
        human = report.results["human"]
        chart(evidence_chart(evidence), "evidence", f"The evidence, flip by flip. {human.summary}")
    with card, result_card(human):
        if shown_score(report, bits, p) is not None:
            st.caption(score_basis())


def record_attempt(report: Report, flips: Flips, p: float) -> None:
    """Flips that begin as an attempt did continue it."""
    if report.n >= _SHORTEST_ATTEMPT:
        attempts = st.session_state.setdefault("attempts", {})
        key, score = (str(flips)[:20], p), shown_score(report, flips.bits, p)
        attempts[key] = {
            "Try": attempts[key]["Try"] if key in attempts else len(attempts) + 1,
            "Flips": report.n,
            "Result": f"{'caught' if report.pvalue <= FLAG_LEVEL else 'passed'} (p {format_pvalue(report.pvalue)})",
            "Harder to catch than": "" if score is None else f"{score}%",
        }


def show_attempts() -> None:
    if attempts := list(st.session_state.get("attempts", {}).values())[-_KEPT_ATTEMPTS:]:
        st.header("Your tries", anchor=False)
        st.table(attempts, hide_index=True, border="horizontal")
        st.caption("Press Clear and try again. Tries are kept for this visit only.")
