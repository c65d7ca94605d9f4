"""The page's questions about labels, tallies and whole numbers."""

from contextlib import suppress

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from randomness_core import InputError, Report
from randomness_core.common.choices import DEFAULT_SEED
from randomness_core.common.wording import count
from randomness_core.counts.pearson import CellsOff
from randomness_core.notes import About, of_kind, without_kind

from ...files.cells.column import Column, pooled
from ...files.cells.labels import rows_where
from ...files.cells.numbers import measured_columns, time_columns
from ...files.tables.table import Table
from ...ui import table_input
from ...ui.common import chart, remembered, show_notes, showing_errors, working
from ...ui.controls import control
from ...ui.report import report_downloads, result_card, verdict_banner
from .figures import beside_chart, discrete_chart
from .layout import (
    Layout,
    count_columns,
    date_columns,
    holds_draws,
    layout_of,
    question_for,
    with_first_label,
    with_top_labels,
)
from .tally import check_tally, read_tally

SHARES, NUMBERS = "Counts against shares", "Numbers against a distribution"
_REPLACEMENT = {True: "can repeat", False: "cannot repeat"}


def choose_question(table: Table, loaded: table_input.Loaded) -> str:
    likely = remembered(
        "fit_question", loaded.identity, lambda: _likely(with_top_labels(table, loaded.options), loaded.options.decimal)
    )
    questions = (SHARES, NUMBERS)
    key = f"fit_question_{hash((loaded.identity[0], likely))}"  # type: ignore[index]
    label = control("command", "What to check", choices={"counts": SHARES, "fit": NUMBERS})
    return st.radio(label, questions, questions.index(likely), key=key)


def _likely(table: Table, decimal: str | None) -> str:
    measured = [name for name in measured_columns(table) if name not in time_columns(table)]
    with suppress(InputError):
        layout = layout_of(table)
        first = layout.labels[0] if layout.labels else ""
        # A long list of names and whole numbers is likelier measurements than a tally.
        if (layout.count and len(table.lines) <= 12) or layout.across:
            return SHARES
        if not layout.count and first not in date_columns(table) and holds_draws(table, first):
            return SHARES
        if not measured_columns(table) or (not measured and first not in time_columns(table)):
            return SHARES
    with suppress(InputError):
        if len(measured) == 1 and question_for(pooled(table, measured, [], decimal).numbers.values) == "faces":
            return SHARES
    return NUMBERS if measured_columns(table) else SHARES


def show_shares(table: Table, loaded: table_input.Loaded, answer: DeltaGenerator) -> None:
    """The controls go where this is called, and the verdict in `answer`."""
    read = table
    table = remembered(
        "fit_labels", loaded.identity, lambda: with_first_label(with_top_labels(read, loaded.options), loaded.options)
    )
    layout = _choose_layout(table, loaded.options.header)
    where = table_input.choose_rows(table)
    slot = f"fit_{hash((loaded.identity, layout))}"  # one file's shares must not be held against the next
    expect = st.text_input(
        control("expect", "Expected shares"),
        placeholder="equal, or as in the file",
        help="Such as 9,3,3,1, or by name: red=3, white=1.",
        key=f"{slot}_p",
    )
    labels = st.text_input(
        control("labels", "All the labels"),
        placeholder="those seen",
        help="Such as 1-6, so that one that never came up counts.",
        key=slot,
    )
    if not layout.labels and not layout.count:
        answer.info("Choose a column of labels, or of counts.")
        return
    replacement = None
    if layout.is_draws(table):
        replacement = st.selectbox(
            control("replacement", "Within a draw, a number", choices=_REPLACEMENT),
            (True, False),
            None,
            _REPLACEMENT.__getitem__,
            placeholder="found automatically",
        )
    with answer, showing_errors():
        for condition in where:
            table = rows_where(table, *condition)
        chosen = (loaded.identity, layout, where)
        with working("Counting"):
            tally = remembered("fit_tally", chosen, lambda: read_tally(table, layout, loaded.options.decimal))
            report = check_tally(
                tally,
                labels=labels.strip() or None,
                expect=expect.strip() or None,
                replacement=replacement,
                seed=DEFAULT_SEED,
            )
        result = report.results["counts"]
        cells = result.details_as(CellsOff)
        verdict_banner(report, above=f"“{tally.title}” in {table.name} · {report.n:,} counted")
        figure = beside_chart(cells.labels, result.observed, result.expected, tally.title, cells.off)
        chart(figure, "counts", f"Observed beside expected. {result.summary}")
        show_notes(note for note in report.typed_notes if note not in tally.reading)
        table_input.show_reading(table, tally.left_out, tally.reading, "fit")
        with st.expander("The counts, and the chi-square test"):
            columns = {"Label": cells.labels, "Observed": result.observed}
            st.dataframe(columns | {"Expected": result.expected.round(2)}, hide_index=True)
            for shown in report.results.values():
                with result_card(shown, "your data"):
                    pass
        with st.container(horizontal=True):
            report_downloads(report, "counts")


def _choose_layout(table: Table, header: bool | None) -> Layout:
    try:
        likely = layout_of(table, header=header)
    except InputError:
        likely = Layout(())
    labels = st.multiselect(
        control("column", "Labels"), list(table.columns), likely.labels, help="Several columns make one draw a row."
    )
    if likely.across or len(labels) > 1:
        return Layout(tuple(labels), across=likely.across)
    others = [name for name in count_columns(table) if name not in labels]
    place = others.index(likely.count) if likely.count in others else None
    amounts = None
    if others:
        amounts = st.selectbox(control("count", "Counts"), others, place, placeholder="each row counts once")
    return Layout(tuple(labels), amounts)


def show_discrete(report: Report, data: Column) -> None:
    above = f"“{data.numbers.column}” in {data.table.name} · {count(report.n, 'value')}"
    verdict_banner(report, *(note.text for note in of_kind(report.typed_notes, About.NOT_PROOF)), above=above)
    summary = report.results["chi_square"].summary
    chart(discrete_chart(report, data.numbers.column), "discrete", f"Observed beside expected. {summary}")
    show_notes(note for note in without_kind(report.typed_notes, About.NOT_PROOF) if note not in data.notes)
