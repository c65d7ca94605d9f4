"""Columns that sort rows into groups."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.arrays import Ints

from .spelling import MISSING, same_name
from .table import Table, list_names

_MOST_LABELS = 200
_NO_LABEL = set(MISSING) - {"none", "unknown", "nd", "nil"}  # those may well name a group


def group_rows(table: Table, column: str) -> tuple[list[str], Ints]:
    """The labels in order of appearance, regardless of case and padding, and each row's place among them.

    A row with no label gets -1.
    """
    cells = table.columns[column].cast(pa.string()).fill_null("")
    spellings = pc.unique(cells)
    labels: dict[str, tuple[int, str]] = {}
    no_label = _NO_LABEL - {"-"} if "+" in spellings.to_pylist() else _NO_LABEL
    places = [
        -1 if (key := same_name(text)) in no_label else labels.setdefault(key, (len(labels), text))[0]
        for text in spellings.to_pylist()
    ]
    return [text for _, text in labels.values()], np.array(places)[pc.index_in(cells, spellings).to_numpy()]


def labels_of(table: Table, column: str) -> list[str]:
    return group_rows(table, column)[0]


def label_columns(table: Table) -> list[str]:
    """The columns with few different values, fewest first."""
    if len(table.columns) < 2:
        return []
    most = min(_MOST_LABELS, len(table.lines) // 3)
    sizes = {
        name: len(pc.unique(cells)) for name, cells in table.columns.items() if len(pc.unique(cells[:999])) <= most
    }
    return sorted((name for name, size in sizes.items() if 1 < size <= most), key=sizes.__getitem__)


def rows_where(table: Table, column: str, label: str) -> Table:
    column = table.find(column)
    labels, places = group_rows(table, column)
    keys = [same_name(text) for text in labels]
    if same_name(label) not in keys:
        raise InputError(f"{table.name} has no row where {column} is “{label}”. Choose one of: {list_names(labels)}.")
    keep = places == keys.index(same_name(label))
    note = f"Used only the {keep.sum():,} of {len(keep):,} rows where {column} is “{label}”."
    columns = {name: cells.filter(keep) for name, cells in table.columns.items()}
    return replace(table, columns=columns, lines=table.lines[keep], notes=(*table.notes, note))
