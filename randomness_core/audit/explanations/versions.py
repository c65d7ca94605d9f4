"""Two columns that are often equal in the same row because they are about the same quantity."""

from collections.abc import Iterator

import numpy as np

from ...result import Finding
from .. import names
from ..columns import NEARBY, Column, Table, some
from .explained import explained

_SAMPLE = 1_000
_FEWEST_ROWS = 3
_ONE_SIDE = 0.9
_CLOSE = 0.6  # a correlation


def versions_of_a_column(table: Table) -> Iterator[Finding]:
    columns = table.searched
    sample = np.array([np.where(c.free, c.values, np.nan)[some(len(table), _SAMPLE)] for c in columns])
    for place, column in enumerate(columns):
        start = max(0, place - NEARBY)
        agreeing = np.count_nonzero(sample[start:place] == sample[place], axis=1)
        by_chance = np.count_nonzero(column.free[some(len(table), _SAMPLE)]) * np.mean(column.chances_by_digits)
        for earlier in (columns[start + at] for at in np.flatnonzero(agreeing > 1.3 * by_chance + 1)):
            equal = earlier.values == column.values
            if column.role != "rating" and _lie_close(earlier, column):
                column.free &= ~equal
            elif reason := _why_equal(earlier, column):
                # Several columns may reach one limit, so it is the lower column that repeats the higher.
                lower = earlier if np.nansum(earlier.values - column.values) < 0 else column
                lower.free &= ~equal
                if column.is_precise and equal.sum() >= _FEWEST_ROWS:
                    summary = f"“{column.name}” equals “{earlier.name}” in {equal.sum():,} rows. {reason}"
                    yield explained(summary, [earlier, column], equal)


def _lie_close(one: Column, other: Column) -> bool:
    """Whether they so often miss each other by a digit or two that chance explains their being equal."""
    gaps = np.abs(one.values - other.values)
    gaps = gaps[~np.isnan(gaps)]
    near = np.count_nonzero((gaps > 0) & (gaps < 2.5 * max(one.step, other.step)))
    equal = gaps == 0
    return bool(near >= 2 and (near >= equal.sum() or (4 * near >= equal.sum() and _stretches(equal) > 3)))


def _why_equal(one: Column, other: Column) -> str:
    """The structure that shows in the rows where they differ. It is empty if there is none."""
    both = ~np.isnan(one.values + other.values)
    x, y = one.values[both], other.values[both]
    differ = x != y
    # What was pasted stands together, so equal cells are explained only if they lie in several stretches.
    if not differ.any():
        more, fewer = sorted((one, other), key=lambda column: -len(column.known))
        is_selected = _stretches(np.isnan(fewer.values[~np.isnan(more.values)])) > 1
        return f"“{fewer.name}” is empty elsewhere, as a selection from a column is." if is_selected else ""
    if _stretches(~differ) < 2:
        return ""
    are_replicates = names.stem(one) == names.stem(other)
    above = np.mean(x[differ] > y[differ])
    if differ.sum() >= 2 * _FEWEST_ROWS and max(above, 1 - above) >= _ONE_SIDE and _has_lone_rows(~differ):
        return "It is on one side of it in nearly all the others, as a part is of a whole, or a limit is."
    if are_replicates:
        is_a_series = (names.names_a_time(one) and names.names_a_time(other)) or one.distinct == other.distinct == 2
        return "They are readings at two times, and a reading may be held." if is_a_series else ""
    if names.are_durations(one, other) and _has_lone_rows(~differ):
        return "They are times to two events, which are equal when the follow-up ends before either."
    if differ.sum() < 2 * _FEWEST_ROWS or _correlation(x[differ], y[differ]) > _CLOSE:
        return "The other rows look like corrections or changes, so they seem to be versions of one quantity."
    return ""


def _has_lone_rows(marked: np.ndarray) -> bool:
    """Whether some stretch is of only one or two rows."""
    edges = np.flatnonzero(np.diff(marked.astype(int), prepend=0, append=0))
    return bool((edges[1::2] - edges[::2] <= 2).any())


def _stretches(marked: np.ndarray) -> int:
    return int(np.count_nonzero(np.diff(marked.astype(int), prepend=0) == 1))


def _correlation(x: np.ndarray, y: np.ndarray) -> float:
    return float(np.corrcoef(x.argsort().argsort(), y.argsort().argsort())[0, 1])
