"""Choosing what to compare."""

from collections.abc import Hashable
from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from randomness_core.compare.examples import Examples

from ..files.tables.table import Table
from ..layouts.columns import Columns
from ..layouts.groups.files import of_readings
from ..layouts.groups.layouts import GROUPS, RELATED
from ..layouts.groups.samples import Samples, samples_of
from ..layouts.reading import Reading
from ..layouts.request import Request
from ..layouts.sample.column import Column
from ..layouts.sample.layouts import SAMPLES
from ..reports.exports import columns_csv
from ..ui.common import remembered
from ..ui.controls import control
from ..ui.reading_input import Chooser, columns_of_numbers
from ..ui.table_input import Loaded, choose_source, load_table, offering_choices

Chosen = tuple[Samples, Hashable]
"""The samples, and a key that changes whenever they do."""

_ONE_FILE, _TWO_FILES = "This file", "Two files"


def first_source(key: str, examples: Examples) -> Loaded:
    loaded = choose_source(key, {name: partial(columns_csv, **columns) for name, columns in examples.items()})
    assert loaded is not None
    return loaded


def columns_of(loaded: Loaded, table: Table) -> Columns:
    return remembered(f"{loaded.key}_columns", loaded.identity, lambda: Columns.of(table, None, loaded.options))


def choose_groups(loaded: Loaded, table: Table, question_place: DeltaGenerator) -> tuple[Chosen | None, bool]:
    """Also returns whether the samples are pairs."""
    columns = columns_of(loaded, table)
    likely = _ONE_FILE if GROUPS.readings(columns) or not columns.numeric() else _TWO_FILES
    where = st.segmented_control("The groups are in", (_ONE_FILE, _TWO_FILES), default=likely, required=True)
    chooser = Chooser.of(GROUPS, "compare_groups", loaded, table)

    def choose_afresh() -> None:
        """A layout that suited groups would pair them by their order, even where subjects are named."""
        chooser.remember(replace(chooser.request, layout=None, by=()))

    label = control("paired", "Paired: each subject was measured twice")
    paired = st.toggle(label, key="paired", bind="query-params", on_change=choose_afresh)
    if where == _TWO_FILES:
        return two_columns(loaded, table, "Column", "The other file", second_file=True, paired=paired), paired
    return _samples(chooser.show(question_place, paired=paired)), paired


def choose_pairs(loaded: Loaded, table: Table, question_place: DeltaGenerator) -> Chosen | None:
    return _samples(Chooser.of(RELATED, "compare_pairs", loaded, table, any_column=True).show(question_place))


def _samples(found: tuple[Reading[Samples], Hashable] | None) -> Chosen | None:
    if found is None:
        return None
    reading, key = found
    return remembered("samples", (reading.layout, key), lambda: samples_of(reading)), (reading.layout, key)


def one_column(loaded: Loaded, table: Table, label: str) -> Chosen:
    columns = columns_of(loaded, table)
    name = st.selectbox(label, columns_of_numbers(columns), len(columns.measured()[1:]))
    key = (loaded.identity, name)
    return remembered("samples", key, lambda: of_readings([_reading(columns, name)])), key


def two_columns(
    loaded: Loaded, table: Table, first: str, second: str, *, second_file: bool, paired: bool = False
) -> Chosen | None:
    """A column of this table, and one of the same table or of another file."""
    columns = columns_of(loaded, table)
    name, other = st.selectbox(first, columns_of_numbers(columns)), loaded
    if second_file:
        added = choose_source("second", {}, second)
        if added is None:
            st.info("Add the other file.", icon=":material/upload:")
            return None
        other = added
    with offering_choices(other.key):
        others = columns_of(other, load_table(other)) if second_file else columns
        numeric = columns_of_numbers(others)
        default = (numeric.index(name) if name in numeric else 0) if second_file else min(1, len(numeric) - 1)
        other_name = st.selectbox("Its column" if second_file else second, numeric, default)
        key = (loaded.identity, name, other.identity, other_name, paired)
        readings = [_reading(columns, name), _reading(others, other_name)]
        return remembered("samples", key, lambda: of_readings(readings, paired=paired)), key
    return None


def _reading(columns: Columns, name: str) -> Reading[Column]:
    return SAMPLES.read(Columns(columns.table, Request(column=(name,)), columns.options))
