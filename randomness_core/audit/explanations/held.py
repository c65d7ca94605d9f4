"""Readings that are held from one row to the next, as when gaps are filled down."""

from collections.abc import Iterator

import numpy as np

from ...common.wording import count
from ...result import Finding
from .. import names
from ..columns import Table, quoted
from .explained import explained


def held_readings(table: Table) -> Iterator[Finding]:
    may_hold = ~_starts_another_subject(table)
    held_in, times = [], np.zeros(len(table), int)
    for column in table.searched:
        if column.role == "rating":  # most equal neighbours are chance
            continue
        held = np.append(False, column.values[1:] == column.values[:-1]) & may_hold & column.free
        column.free &= ~held
        if column.is_precise and held.any():
            held_in.append(column)
            times += held
    by_chance = sum(column.share_of_equal_pairs for column in held_in) * len(table)
    if times.sum() > 2 * by_chance + 1:
        summary = (
            f"In {count(int(np.count_nonzero(times)), 'row')}, a value of {quoted(held_in)} repeats the one above it, "
            "as when a reading is held or a gap is filled down."
        )
        yield explained(summary, held_in, times > 0)


def _starts_another_subject(table: Table) -> np.ndarray:
    """A reading is not held from one patient to the next."""
    starts = np.zeros(len(table), bool)
    for column in table.with_role("ID"):
        if names.names_people(column) and not table.with_role("date"):
            starts[1:] |= np.abs(np.diff(column.values)) > 0
    return starts
