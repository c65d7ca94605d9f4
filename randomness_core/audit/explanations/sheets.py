"""Tables that hold the same records as another: a filtered or sorted copy, or more about the same subjects."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from ...common.arrays import Ints
from ...common.wording import count
from ...result import Finding
from .. import names
from ..columns import Column, Table, quoted
from .explained import explained

_NEARLY_ALL = 0.9
_MOST_TABLES = 60

Namesakes = list[tuple[Column, Column]]
"""Columns with one name: that of the shorter table, and that of the longer."""


def same_records(tables: Sequence[Table]) -> Iterator[Finding]:
    for pair in combinations(tables[:_MOST_TABLES], 2):
        longer, shorter = sorted(pair, key=lambda table: -len(table))
        by_name = {_plain(column): column for column in longer.columns}
        shared = [(column, by_name[_plain(column)]) for column in shorter.columns if _plain(column) in by_name]
        if any(column.is_searched and column.free.any() for column, _ in shared):
            yield from _filtered_copy(shorter, longer, shared) or _same_subjects(shorter, longer, shared)


def _plain(column: Column) -> str:
    return "".join(filter(str.isalnum, column.name.casefold()))


def _filtered_copy(shorter: Table, longer: Table, shared: Namesakes) -> list[Finding]:
    """Nearly every row of one table is in the other, labels and all. Rows may have been numbered afresh."""
    measured = sum(column.is_searched for column, _ in shared)
    fewest = min(len(shorter.searched), len(longer.searched))
    if measured < fewest and (measured < 2 or 2 * measured < fewest):
        return []
    compared = [(one, other) for one, other in shared if one.labels or one.is_searched or one.role == "label"]
    rows = _rows_in_the_other(compared)
    if np.mean(rows >= 0) < _NEARLY_ALL or not _is_selected(shorter, longer, compared, rows[rows >= 0]):
        return []
    columns = _explain(shared, rows)
    summary = (
        f"{count(int((rows >= 0).sum()), 'row')} of “{shorter.name}” are also in “{longer.name}”, under the same "
        "headings, as in a filtered or sorted copy of a sheet."
    )
    return [explained(summary, columns, rows >= 0)]


def _is_selected(shorter: Table, longer: Table, compared: Namesakes, rows: Ints) -> bool:
    """Whether something was filtered or sorted. A table that was pasted whole is a copy like any other."""
    has_labels = any(not one.is_searched for one, _ in compared)
    steps = np.diff(rows)
    if len(shorter) < len(longer) and (has_labels or (steps > 1).any()):
        return True
    if has_labels and len(shorter.columns) != len(longer.columns):
        return True
    changes = (np.diff(column.known) for pair in compared for column in pair if column.distinct > 1)
    return bool((steps < 0).any()) and any((change >= 0).all() or (change <= 0).all() for change in changes)


def _same_subjects(shorter: Table, longer: Table, shared: Namesakes) -> list[Finding]:
    """The tables agree about the subjects or dates that both list, and one of them has something more to say."""
    labels = [(one, other) for one, other in shared if not one.is_searched or one.role in ("ID", "date")]
    labels = [(one, other) for one, other in labels if one.role != "derived" and not names.names_replicates(one)]
    subjects = [(one, other) for one, other in labels if one.role in ("ID", "date") or one.labels]
    for key in ([pair] for pair in subjects), [labels] if subjects else []:
        for columns in key:
            rows = _rows_in_the_other(columns)
            agreeing = [(one, other) for one, other in shared if one.is_searched and _agree(one, other, rows)]
            if agreeing and len(agreeing) < max(len(shorter.searched), len(longer.searched)):
                same = _explain(agreeing, rows)
                summary = (
                    f"“{shorter.name}” and “{longer.name}” give the same {quoted(same)} for the same "
                    f"{quoted([one for one, _ in columns])}, as two tables about the same subjects do."
                )
                return [explained(summary, same, rows >= 0)]
    return []


def _rows_in_the_other(shared: Namesakes) -> Ints:
    """For each row of the shorter table, a row of the longer that agrees in these columns, or -1."""
    length = len(shared[0][0].values)
    codes = np.zeros(length + len(shared[0][1].values), np.int64)
    for one, other in shared:
        places = np.unique(np.concatenate((one.written(), other.written())), return_inverse=True)[1]
        codes = np.unique(codes * len(codes) + places, return_inverse=True)[1]
    rows = np.full(len(codes), -1)
    rows[codes[length:]] = np.arange(len(codes) - length)
    return rows[codes[:length]]


def _agree(one: Column, other: Column, rows: Ints) -> bool:
    differences = (one.values - other.values[rows])[rows >= 0]
    differences = differences[~np.isnan(differences)]
    return len(differences) >= 3 and np.mean(differences == 0) >= _NEARLY_ALL


def _explain(shared: Namesakes, rows: Ints) -> list[Column]:
    columns = [(one, other) for one, other in shared if one.is_searched]
    for one, other in columns:
        one.free &= ~((rows >= 0) & ((one.values == other.values[rows]) | bool(one.labels)))
    return [one for one, _ in columns]
