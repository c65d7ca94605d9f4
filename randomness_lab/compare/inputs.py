"""Choosing what to compare."""

from collections.abc import Hashable
from functools import partial

import streamlit as st

from randomness_core.compare.examples import Examples

from ..files.cells.column import Column, column_of
from ..files.cells.labels import label_columns
from ..files.cells.numbers import measured_columns, time_columns
from ..files.tables.table import Table
from ..reports.exports import columns_csv
from ..ui.common import remembered
from ..ui.table_input import Loaded, choose_source, columns_of_numbers, load_table, offering_choices
from . import reading

Chosen = tuple[reading.Samples, Hashable]
"""The samples, and a key that changes whenever they do."""

_COLUMNS, _GROUPS, _FILES = "Columns", "A group column", "Two files"


def first_source(key: str, examples: Examples) -> Loaded:
    loaded = choose_source(key, {name: partial(columns_csv, **columns) for name, columns in examples.items()})
    assert loaded is not None
    return loaded


def choose_groups(loaded: Loaded, table: Table) -> Chosen | None:
    numeric, labels, decimal = columns_of_numbers(table), label_columns(table), loaded.options.decimal
    measured, times = measured_columns(table), time_columns(table)
    worded = [name for name in labels if name not in numeric or name in times]
    likely = _GROUPS if worded or (labels and measured[:1] != labels[:1] == measured[1:]) else _COLUMNS
    likely = _FILES if likely == _COLUMNS and len(measured) < 2 else likely
    layout = st.segmented_control("The groups are in", (_COLUMNS, _GROUPS, _FILES), default=likely, required=True)
    if layout == _GROUPS:
        value = st.selectbox("Values", numeric)
        group = st.selectbox(
            "Groups", dict.fromkeys(name for name in (*worded, *labels, *table.columns) if name != value)
        )
        key: Hashable = (loaded.identity, "grouped", value, group)
        return remembered("samples", key, lambda: reading.of_groups(table, value, group or value, decimal)), key
    if layout == _FILES:
        return two_columns(loaded, table, "Column", "The other file", second_file=True)
    names = st.multiselect("Columns", numeric, measured[:8])
    key = (loaded.identity, *names)
    return remembered("samples", key, lambda: reading.of_columns([_column(loaded, table, n) for n in names])), key


def choose_pairs(loaded: Loaded, table: Table) -> Chosen:
    numeric = columns_of_numbers(table)
    names = [st.selectbox("One column", numeric), st.selectbox("The other", numeric, min(1, len(numeric) - 1))]
    key = (loaded.identity, "pairs", *names)
    return remembered("samples", key, lambda: reading.of_pairs(table, names, loaded.options.decimal)), key


def one_column(loaded: Loaded, table: Table, label: str) -> Chosen:
    numeric = columns_of_numbers(table)
    name = st.selectbox(label, numeric, len(measured_columns(table)[1:]))
    key = (loaded.identity, name)
    return remembered("samples", key, lambda: reading.of_columns([_column(loaded, table, name)])), key


def two_columns(loaded: Loaded, table: Table, first: str, second: str, *, second_file: bool) -> Chosen | None:
    """A column of this table, and one of the same table or of another file."""
    name, other, other_table = st.selectbox(first, columns_of_numbers(table)), loaded, table
    if second_file:
        added = choose_source("second", {}, second)
        if added is None:
            st.info("Add the other file.", icon=":material/upload:")
            return None
        other = added
    with offering_choices(other.key):
        other_table = load_table(other) if second_file else table
        numeric = columns_of_numbers(other_table)
        default = (numeric.index(name) if name in numeric else 0) if second_file else min(1, len(numeric) - 1)
        other_name = st.selectbox("Its column" if second_file else second, numeric, default)
        columns = [_column(loaded, table, name), _column(other, other_table, other_name)]
        return reading.of_columns(columns), (loaded.identity, name, other.identity, other_name)
    return None


def _column(loaded: Loaded, table: Table, name: str) -> Column:
    return column_of(table, name, None, loaded.options.decimal)
