"""Type flips, rolls or digits, and see whether they pass for random."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from randomness_core.coins.flips import read_flips

from ..ui.common import show_error, working
from ..ui.report import banner
from ..ui.style import page_header
from . import habit_view, inputs, view
from .attempt import attempt_of
from .upload import Uploaded, coin_upload

_NO_FLIPS = read_flips("", least=0)
_TITLES = {"flip": "a coin", "roll": "a die", "digit": "random digits"}


@st.fragment
def show() -> None:
    entry = inputs.current_entry()
    pad = attempt_of(entry.flips, 0.5)
    page_header(
        f"Can you fake {_TITLES.get(pad.noun, 'chance')}?",
        f"Tap out {pad.good_length} {pad.noun}s that feel random. Most people give themselves away.",
    )
    controls, answer = st.columns([2, 3], gap="medium")
    with controls:
        pad_shown = inputs.pad(entry)
        p = inputs.settings(entry)
        with st.expander(inputs.paste_label(pad.noun)):
            upload = coin_upload(p, inputs.paste_box(pad.noun), answer)
        if entry.error:
            show_error(entry.error)
    if entry.origin == inputs.WHOLE_FILE:
        _show_whole_file(upload, answer)
        return
    if upload.study:
        answer.button("Back to everyone", icon=":material/groups:", on_click=upload.open, args=[None])
    attempt, origin, example = attempt_of(entry.flips, p), entry.origin, len(entry.flips) == 0
    inputs.keep_link(entry.flips, attempt.p)
    if upload.is_asking and (example or entry.reading):  # no other verdict may pass for this file's
        return

    if example:
        attempt, origin = attempt_of(attempt.example(), p), f"Simulated {pad.noun}s, until you start"
    with answer:
        if len(attempt.sequence) == 1:
            banner("Too short to tell", f"Keep going: {pad.good_length} {pad.noun}s is a good length.", tone="unsure")
            return
        with working("Simulating real ones to compare"):
            report = attempt.report()
        habits = attempt.habits()
        view.show_verdict(report.adding_notes(before=entry.reading), attempt, origin, habits, example=example)
        if entry.typed and not example:
            habit_view.record_attempt(report, attempt, entry.try_number)
        habit_view.show_attempts()
    if not pad_shown:  # charts, formulas and tables bring 2 MB of scripts, which would share a slow line with the pad's
        return
    habit_view.show_habits(report, attempt, habits)
    view.show_tests(report, attempt)
    view.show_summary(report, attempt)


def _show_whole_file(upload: Uploaded, answer: DeltaGenerator) -> None:
    from .study import view as study_view  # most visitors never bring a file

    inputs.keep_link(_NO_FLIPS, 0.5)
    if upload.study:
        with answer:
            study_view.show_verdict(upload.study, upload.name, upload.key)
            study_view.show_details(upload.study, upload.name, upload.key, upload.open)
    elif not upload.is_asking and not upload.has_failed:  # the file was taken away
        inputs.load(_NO_FLIPS)
        st.rerun()
