"""A file of flips on the grade page."""

import streamlit as st

from randomness_core import InputError, Report
from randomness_core.coins.flips import Flips
from randomness_core.common.wording import format_pvalue_simply

from ..files.formats.source import Source
from ..files.options import ReadOptions
from ..files.sequences import Sequences
from ..files.symbol_files import read_sequences
from ..reports.exports import to_csv
from ..ui.common import literal, remembered, show_notes, showing_errors, working
from ..ui.controls import control
from ..ui.memory import uploaded
from ..ui.report import download
from .inputs import load
from .many import are_symbols, giveaway, grade_file, tally

MAX_SEQUENCES = 2_000


def coin_upload(p: float, alphabet: str | None) -> None:
    """Grade every sequence in a file, and load the chosen one into the page."""
    upload = uploaded("Or upload a file: one sequence, a symbol a row, or a named sequence a row", "coin_upload")
    if upload is None:
        return
    with st.container(horizontal=True):
        column = st.text_input(control("column", "Column"), placeholder="found automatically").strip() or None
        sheet = st.text_input(control("sheet", "Sheet"), placeholder="the longest").strip() or None
    with showing_errors():
        source = Source.of_bytes(upload.name, upload.getvalue())
        identity = (upload.file_id, column, sheet, alphabet)
        file = remembered("coin_file", identity, lambda: read_sequences(source, column, ReadOptions(sheet), alphabet))
        show_notes(file.notes)
        label = next(iter(file.sequences))
        if several := len(file.sequences) > 1:
            _show_all(remembered("coin_reports", (identity, p), lambda: _grade_all(file, p)))
            label = st.selectbox("Look closely at", list(file.sequences))
        if st.session_state.get("coin_loaded") != (identity, label):
            st.session_state.coin_loaded = (identity, label)
            load(file.sequences[label], f"{label}, one of {len(file.sequences):,} in the file" if several else label)
            st.rerun()


def _grade_all(file: Sequences, p: float) -> dict[str, Report]:
    if len(file.sequences) > MAX_SEQUENCES:
        raise InputError(
            f"The page grades up to {MAX_SEQUENCES:,} sequences, and this file has {len(file.sequences):,}. "
            "Use the command line: randomness-lab grade FILE."
        )
    coins = isinstance(next(iter(file.sequences.values())), Flips)
    with working("Grading every sequence") as advance:
        return grade_file(file, p if coins else 0.5, advance)


def _show_all(reports: dict[str, Report]) -> None:
    st.markdown(f"**{literal(tally(reports))}**")
    header = ("Sequence", "Length" if are_symbols(reports) else "Flips", "p-value", "Flagged by")
    rows = [(label, report.n, report.pvalue, giveaway(report)) for label, report in reports.items()]
    shown = [dict(zip(header, (*row[:2], format_pvalue_simply(row[2]), row[3]), strict=True)) for row in rows]
    st.dataframe(shown, hide_index=True, height=min(240, 38 + 35 * len(rows)))
    download("All grades as CSV", to_csv(header, rows), "grades.csv")
