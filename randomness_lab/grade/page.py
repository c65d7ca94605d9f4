"""Type flips, and see whether they pass for a real coin."""

import streamlit as st

from randomness_core import grade
from randomness_core.coins.examples import EXAMPLES
from randomness_core.coins.human.habits import find_habits

from ..ui.common import literal, working
from ..ui.report import banner
from ..ui.style import page_header
from . import habit_view, inputs, view
from .upload import coin_upload


def show() -> None:
    page_header("Can you fake a coin?", "Tap out 100 flips that feel random. Most people give themselves away.")
    _grader()


@st.fragment
def _grader() -> None:
    entry = inputs.current_entry()
    controls, answer = st.columns([2, 3], gap="medium")
    with controls:
        pad_shown = inputs.pad(entry)
        p = inputs.settings()
        with st.expander("Paste flips or upload a file"):
            inputs.paste_box()
            coin_upload(p)
        if entry.error:
            st.error(literal(entry.error), icon=":material/error:")
    inputs.keep_link(entry.flips, p)

    flips, origin = entry.flips, entry.origin
    if len(flips.bits) == 0:
        flips, origin = next(iter(EXAMPLES.values())), "Simulated flips, until you start"
    with answer:
        if len(flips.bits) == 1:
            banner("Too short to tell", "Keep going: 100 flips is a good length.", tone="unsure")
            return
        with working("Flipping coins to compare"):
            report = grade(flips, p=p)
        habits = find_habits(flips.bits, p)
        view.show_verdict(report, flips, p, origin, habits, example=flips is not entry.flips)
        if entry.typed and flips is entry.flips:
            habit_view.record_attempt(report, flips, p)
        habit_view.show_attempts()
    if not pad_shown:  # charts, formulas and tables bring 2 MB of scripts, which would share a slow line with the pad's
        return
    habit_view.show_habits(report, flips.bits, p, habits)
    view.show_tests(report, flips, p)
    view.show_summary(report, flips, p)
