"""A file of flips on the grade page, or a pasted table."""

from collections.abc import Hashable
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from randomness_core import InputError, Report
from randomness_core.coins.flips import Flips
from randomness_core.common.wording import format_pvalue_simply

from ..files.formats.source import Source
from ..files.options import ReadOptions
from ..layouts.reading import Reading
from ..layouts.sequences.layouts import SEQUENCES
from ..layouts.sequences.read import columns_or_bare
from ..layouts.sequences.sequences import Sequences
from ..reports.exports import to_csv
from ..ui.common import literal, remembered, show_notes, showing_errors, working
from ..ui.controls import control
from ..ui.memory import uploaded
from ..ui.reading_input import Chooser
from ..ui.report import download
from .inputs import load
from .many import are_symbols, giveaway, grade_file, tally

MAX_SEQUENCES = 2_000
_WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".zip", ".gz")


def coin_upload(p: float, alphabet: str | None, question_place: DeltaGenerator) -> bool:
    """Grade every sequence in a file, and load the chosen one into the page. Returns whether a question is open."""
    upload = uploaded("Or upload a file of one sequence, or of a whole class", "coin_upload")
    if upload is not None and st.session_state.get("coin_file_id") != upload.file_id:  # the newer of the two wins
        st.session_state.coin_file_id, st.session_state.pasted_table = upload.file_id, None
    sheet = None
    if pasted := st.session_state.get("pasted_table"):
        source, identity = Source.of_text(pasted[0]), pasted[1]
    elif upload is not None:
        source, identity = Source.of_bytes(upload.name, upload.getvalue()), upload.file_id
        if upload.name.lower().endswith(_WORKBOOKS):
            sheet = st.text_input(control("sheet", "Sheet"), placeholder="the longest").strip() or None
    else:
        return False
    with showing_errors():
        find = partial(columns_or_bare, source, options=ReadOptions(sheet))
        chooser = Chooser(SEQUENCES, "coin", (identity, sheet), source.name, find)
        if (chosen := chooser.show(question_place, filters=False, alphabet=alphabet)) is None:
            return True
        _show_file(*chosen, p, slot="paste_loaded" if pasted else "coin_loaded")
    return False


def _show_file(reading: Reading[Sequences], key: Hashable, p: float, slot: str) -> None:
    file = reading.data
    show_notes(reading.notes + file.notes)
    label = next(iter(file.sequences))
    if several := len(file.sequences) > 1:
        _show_all(remembered("coin_reports", (key, p), lambda: _grade_all(file, p)))
        label = st.selectbox("Look closely at", list(file.sequences))
    if st.session_state.get(slot) != (key, label):
        st.session_state[slot] = (key, label)
        origin = f"{label}, one of {len(file.sequences):,} in the file" if several else label
        load(file.sequences[label], origin, reading=reading.notes)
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
