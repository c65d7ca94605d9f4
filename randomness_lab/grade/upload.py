"""A file of flips on the grade page, or a pasted table."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from randomness_core import InputError
from randomness_core.coins.flips import Flips
from randomness_core.notes import of_kind

from ..files.formats.source import Source
from ..files.notes import AboutFile
from ..files.options import ReadOptions
from ..layouts.reading import Reading
from ..layouts.sequences.layouts import SEQUENCES
from ..layouts.sequences.read import columns_or_bare, using_labels
from ..layouts.sequences.sequences import Sequences
from ..ui.common import remembered, show_notes, showing_errors, working
from ..ui.controls import control
from ..ui.memory import uploaded
from ..ui.reading_input import Chooser
from .inputs import WHOLE_FILE, load
from .study.people import Study, grade_study

MAX_SEQUENCES = 2_000
_WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".zip", ".gz")


@dataclass(frozen=True, eq=False)
class Uploaded:
    """What a file gives the page. `key` changes whenever `study` does."""

    is_asking: bool = False
    has_failed: bool = False
    study: Study | None = None
    name: str = ""
    key: Hashable = None

    def open(self, label: str | None) -> None:
        """Show one sequence; or with None, all of them."""
        assert self.study is not None
        file = self.study.file
        if label is None:
            load(self.study.graded[0].sequence, WHOLE_FILE)
        else:
            origin = f"{label}, one of {len(file.sequences):,} in the file"
            load(file.sequences[label], origin, reading=of_kind(file.notes, AboutFile.READING))


def coin_upload(p: float, alphabet: str | None, question_place: DeltaGenerator) -> Uploaded:
    """Grade every sequence in a file, and load a lone one into the page."""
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
        return Uploaded()
    with showing_errors():
        find = partial(columns_or_bare, source, options=ReadOptions(sheet))
        chooser = Chooser(SEQUENCES, "coin", (identity, sheet), source.name, find)
        if (chosen := chooser.show(question_place, alphabet=alphabet, despite_slips=True)) is None:
            return Uploaded(is_asking=True)
        return _loaded(*chosen, source.name, p, slot="paste_loaded" if pasted else "coin_loaded")
    return Uploaded(has_failed=True)


def _loaded(reading: Reading[Sequences], key: Hashable, name: str, p: float, slot: str) -> Uploaded:
    file = replace(reading.data, notes=using_labels(reading).notes + reading.data.notes)
    show_notes(file.notes)
    found = Uploaded()
    if len(file.sequences) > 1:
        study = remembered("coin_reports", (key, p), lambda: _grade_all(file, tuple(reading.named.get("by", ())), p))
        found = Uploaded(study=study, name=name, key=(key, p))
    if st.session_state.get(slot) != key:
        st.session_state[slot] = key
        if found.study:
            found.open(None)
        else:
            ((label, sequence),) = file.sequences.items()
            load(sequence, label, reading=reading.notes)
        st.rerun()
    return found


def _grade_all(file: Sequences, named_by: tuple[str, ...], p: float) -> Study:
    if len(file.sequences) > MAX_SEQUENCES:
        raise InputError(
            f"The page grades up to {MAX_SEQUENCES:,} sequences, and this file has {len(file.sequences):,}. "
            "Use the command line: randomness-lab grade FILE."
        )
    coins = isinstance(next(iter(file.sequences.values())), Flips)
    with working("Grading every sequence") as advance:
        return grade_study(file, named_by, p if coins else 0.5, advance)
