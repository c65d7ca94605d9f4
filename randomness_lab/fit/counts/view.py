"""The page's questions about labels, tallies and whole numbers."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from randomness_core import Report
from randomness_core.common.choices import DEFAULT_SEED
from randomness_core.common.wording import count
from randomness_core.counts.pearson import CellsOff
from randomness_core.notes import About, of_kind, without_kind

from ...files.tables.table import Table
from ...layouts.columns import Columns
from ...layouts.sample.column import Column
from ...layouts.tally.draws import DRAWS
from ...layouts.tally.layouts import TALLIES
from ...ui import table_input
from ...ui.common import chart, remembered, show_notes, showing_errors, working
from ...ui.controls import control
from ...ui.reading_input import Chooser
from ...ui.report import report_downloads, result_card, verdict_banner
from ..hints import likely_counts
from .check import check_tally
from .figures import beside_chart, discrete_chart

SHARES, NUMBERS = "Counts against shares", "Numbers against a distribution"
_REPLACEMENT = {True: "can repeat", False: "cannot repeat"}


def choose_question(table: Table, loaded: table_input.Loaded) -> str:
    counted = remembered(
        "fit_question", loaded.identity, lambda: likely_counts(Columns.of(table, None, loaded.options))
    )
    likely = SHARES if counted else NUMBERS
    questions = (SHARES, NUMBERS)
    key = f"fit_question_{hash((loaded.identity[0], likely))}"  # type: ignore[index]
    label = control("command", "What to check", choices={"counts": SHARES, "fit": NUMBERS})
    return st.radio(label, questions, questions.index(likely), key=key)


def show_shares(table: Table, loaded: table_input.Loaded, answer: DeltaGenerator) -> None:
    """The controls go where this is called, and the verdict in `answer`."""
    chosen = Chooser.of(TALLIES, "fit_counts", loaded, table).show(answer)
    if chosen is None:
        return
    reading = chosen[0]
    slot = f"fit_{hash((loaded.identity, reading.options))}"  # one file's shares must not be held against the next
    expect = st.text_input(
        control("expect", "Expected shares"),
        placeholder="equal, or as in the file",
        help="Such as 9,3,3,1; or by name, as in red=3, white=1; or 2d6 for the sum of two dice.",
        key=f"{slot}_p",
    )
    labels = st.text_input(
        control("labels", "All the labels"),
        placeholder="those seen",
        help="Such as 1-6, so that one that never came up counts.",
        key=slot,
    )
    replacement = None
    if reading.layout is DRAWS:
        replacement = st.selectbox(
            control("replacement", "Within a draw, a number", choices=_REPLACEMENT),
            (True, False),
            None,
            _REPLACEMENT.__getitem__,
            placeholder="found automatically",
        )
    with answer, showing_errors():
        with working("Counting"):
            tally = reading.data
            report = check_tally(
                reading,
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
        show_notes(note for note in report.typed_notes if note not in tally.file_notes)
        table_input.show_reading(tally.left_out, tally.file_notes, "fit")
        with st.expander("The counts, and the chi-square test"):
            columns = {"Label": cells.labels, "Observed": result.observed}
            st.dataframe(columns | {"Expected": result.expected.round(2)}, hide_index=True)
            for shown in report.results.values():
                with result_card(shown, "your data"):
                    pass
        with st.container(horizontal=True):
            report_downloads(report, "counts")


def show_discrete(report: Report, data: Column) -> None:
    above = f"“{data.numbers.column}” in {data.table.name} · {count(report.n, 'value')}"
    verdict_banner(report, *(note.text for note in of_kind(report.typed_notes, About.NOT_PROOF)), above=above)
    summary = report.results["chi_square"].summary
    chart(discrete_chart(report, data.numbers.column), "discrete", f"Observed beside expected. {summary}")
    show_notes(note for note in without_kind(report.typed_notes, About.NOT_PROOF) if note not in data.notes)
