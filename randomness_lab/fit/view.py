"""The check of one column, drawn."""

import numpy as np
import streamlit as st

from randomness_core import Report, Result
from randomness_core.common.wording import FLAG_LEVEL, count
from randomness_core.digits.counts import DigitsTaken
from randomness_core.digits.pile_up import Heap
from randomness_core.fit.repeats import RepeatedValues
from randomness_core.fit.verdict import NOT_PROOF
from randomness_core.notes import About, of_kind, without_kind

from ..layouts.sample.column import Column, limit_notes
from ..ui.common import chart, literal, show_notes
from ..ui.report import result_card, two_abreast, verdict_banner
from ..ui.table_input import show_rows
from .drawn import Drawn
from .figures import digit_chart, pile_up_chart

_LISTED = 500


def show_verdict(drawn: Drawn, data: Column) -> None:
    report = drawn.report
    clue = NOT_PROOF.text if report.has_note(About.NOT_PROOF) else ""
    if drawn.beyond:
        more = ", and more" if len(drawn.beyond) > 5 else ""
        clue = f"Beyond its range: line {', '.join(map(str, drawn.beyond[:5]))}{more}."
    above = f"“{data.numbers.column}” in {data.table.name} · {count(report.n, 'value')}"
    verdict_banner(report, clue, above=above)
    for note in of_kind(report.typed_notes, About.OTHER_ROUNDING):
        for option in note.remedy.options if note.remedy else ():
            setting = {"fit_rounding": option.value}
            st.button(f"Test as rounded {option.value}", on_click=st.session_state.update, args=[setting])
    show_notes(note for note in without_kind(report.typed_notes, About.NOT_PROOF) if note not in data.notes)


def show_pictures(drawn: Drawn, data: Column) -> None:
    st.header("The data in pictures", anchor=False)
    for place, (figure, caption) in zip(two_abreast(len(drawn.charts)), drawn.charts, strict=True):
        title = figure.layout.title.text
        with place, st.container(border=True, height="stretch"):
            chart(figure, title, title)
            if caption:
                st.caption(caption)
    with place, st.expander("The rows on either side of the gap"):
        show_rows(data.table, drawn.near_gap)


def show_digits(digits: Report, data: Column) -> None:
    unlisted = set(data.notes) - set(limit_notes(data.left_out))  # those stand under “What was read”
    verdict_banner(digits)
    show_notes(note for note in without_kind(digits.typed_notes, About.LEFT_OUT_OF_VERDICT) if note not in unlisted)
    for place, result in zip(two_abreast(len(digits.results)), digits.results.values(), strict=True):
        details = result.typed_details
        with place, result_card(result, null=False):
            if isinstance(details, DigitsTaken):
                _digit_rows(result, details, data)
            elif isinstance(details, Heap) and details.high and result.pvalue <= FLAG_LEVEL:
                sizes, low, high = np.abs(data.numbers.values), details.low, details.high
                chart(pile_up_chart(sizes, low, high, data.numbers.column), "pile_up", result.summary)
                with st.expander("The rows in that stretch"):
                    _list_rows(data, (sizes >= low) & (sizes < high))


def _digit_rows(result: Result, taken: DigitsTaken, data: Column) -> None:
    key = f"{result.name}_digit"

    def clicked() -> None:
        points = st.session_state[result.name].selection.points
        st.session_state[key] = int(points[0]["x"]) if points else None

    chart(digit_chart(result), result.name, result.summary, on_click=clicked)
    digit = st.pills("Tap a bar or a digit to see its rows", taken.labels.tolist(), key=key)
    if digit is not None:
        _list_rows(data, taken.digits == digit)


def show_repeats(result: Result, data: Column) -> None:
    with result_card(result):
        if commonest := result.details_as(RepeatedValues).commonest:
            value = st.pills(
                "See the rows of", commonest, format_func=lambda v: literal(f"{v:.10g} ({commonest[v]:,}×)")
            )
            if value is not None:
                _list_rows(data, data.numbers.values == value)


def _list_rows(data: Column, chosen: np.ndarray) -> None:
    rows = data.numbers.rows[chosen]
    st.caption(count(len(rows), "row") + (f"; the first {_LISTED} are shown." if len(rows) > _LISTED else "."))
    show_rows(data.table, rows[:_LISTED].tolist())
