"""Type flips, and see whether they pass for a real coin."""

import streamlit as st

from randomness_core import grade
from randomness_core.coins.examples import EXAMPLES
from randomness_core.coins.human.habits import find_habits
from randomness_lab.widgets import coin_input, coin_report, habit_report
from randomness_lab.widgets.coin_upload import coin_upload
from randomness_lab.widgets.common import literal, working
from randomness_lab.widgets.report import banner
from randomness_lab.widgets.style import page_header

page_header("Can you fake a coin?", "Tap out 100 flips that feel random. Most people give themselves away.")


@st.fragment
def grader() -> None:
    entry = coin_input.current_entry()
    controls, answer = st.columns([2, 3], gap="medium")
    with controls:
        coin_input.pad(entry)
        p = coin_input.settings()
        with st.expander("Paste flips or upload a file"):
            coin_input.paste_box()
            coin_upload(p)
        if entry.error:
            st.error(literal(entry.error), icon=":material/error:")
    coin_input.keep_link(entry.flips, p)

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
        coin_report.show_verdict(report, flips, p, origin, habits, example=flips is not entry.flips)
        if entry.typed and flips is entry.flips:
            habit_report.record_attempt(report, flips, p)
        habit_report.show_attempts()
    habit_report.show_habits(report, flips.bits, p, habits)
    coin_report.show_tests(report, flips, p)
    coin_report.show_summary(report, flips, p)


grader()
