"""Values that stand in for a measurement, and so come together in honest rows."""

from collections.abc import Iterator

import numpy as np

from ...cautions.codes import missing_codes
from ...common.wording import count
from ...result import Finding
from ..columns import NEARBY, QUANTITIES, Column, Table, quoted
from .explained import explained

_BASES = (1.0, 100.0)  # to which an index or a control is set
_FEWEST_CELLS = 3  # in a row of one value
_FEWEST_VALUES = 8  # distinct ones, in a column that has a limit


def rows_of_one_value(table: Table) -> Iterator[Finding]:
    """Such as a day on which a shop was closed, or a person who gave one answer throughout."""
    for columns in dict.fromkeys(map(tuple, (table.searched, table.with_role(*QUANTITIES), table.with_role("rating")))):
        if len(columns) < _FEWEST_CELLS:
            continue
        values = np.array([column.values for column in columns])
        lowest, filled = np.fmin.reduce(values), np.count_nonzero(~np.isnan(values), axis=0)
        alike = (lowest == np.fmax.reduce(values)) & (filled >= _FEWEST_CELLS)
        if any(column.is_precise for column in columns):
            # A precise value that fills one row and no other is neither a code nor a limit.
            _, value, times = np.unique(lowest[alike], return_inverse=True, return_counts=True)
            alike[alike] = times[value] > 1
        newly = alike & (np.sum([column.free for column in columns], axis=0) > 1)
        for column, again in zip(columns, _after_the_first(values, alike), strict=True):
            column.free &= ~again
        by_chance = len(table) * np.prod([column.share_of_equal_pairs for column in columns[1:]])
        if newly.sum() > 1 + 3 * by_chance:
            summary = (
                f"{count(int(alike.sum()), 'row')} hold one value throughout {quoted(columns)}, as after a closure or "
                "an outage, or when someone gives the same answer to every question."
            )
            yield explained(summary, columns, alike)


def _after_the_first(values: np.ndarray, alike: np.ndarray) -> Iterator[np.ndarray]:
    """The one value of such a row is still an observation."""
    seen = np.zeros(len(alike), bool)
    for column in values:
        yield alike & seen
        seen |= ~np.isnan(column)


def limits_and_codes(table: Table) -> Iterator[Finding]:
    """Zeros, codes for a missing value, the ends of an instrument's range, and averages put into gaps."""
    columns = [column for column in table.searched if column.role != "rating"]
    filled = np.zeros(len(table), int)
    for place, column in enumerate(columns):
        if len(column.known):
            at = np.isin(column.values, _fillers(column, columns[max(0, place - NEARBY) : place + NEARBY + 1]))
            filled += at & column.free & column.is_precise & (column.values != 0)
            column.free &= ~at
    if np.count_nonzero(filled > 1) > 2:
        summary = (
            f"{count(int((filled > 1).sum()), 'row')} have several cells at a column's lowest or highest value, or at "
            "its average, as when samples reach a detection limit or gaps are filled in."
        )
        yield explained(summary, columns, filled > 1)


def _fillers(column: Column, beside: list[Column]) -> list[float]:
    values, times = np.unique(column.values[column.free], return_counts=True)
    repeated = values[times > 1]
    codes = list(missing_codes(column.known))
    fillers = [0.0, *codes, *(_BASES if column.is_precise else ())]
    x = column.known[~np.isin(column.known, codes)]
    if column.distinct < _FEWEST_VALUES or not len(repeated):
        return fillers
    ends = [x.min(), x.max(), x[x != 0].min()]
    fillers += [end for end in np.intersect1d(ends, repeated).tolist() if not _is_in_a_copy(column, end, beside)]
    if column.is_precise:
        commonest = values[times.argmax()]
        rest = x[x != commonest]
        if times.max() > 2 and min(abs(commonest - average(rest)) for average in (np.mean, np.median)) <= column.step:
            fillers.append(commonest)
    return fillers


def _is_in_a_copy(column: Column, end: float, beside: list[Column]) -> bool:
    """Whether the rows with this lowest or highest value also share a precise value that is at no end."""
    if not column.is_precise:
        return False
    rows = np.flatnonzero(column.values == end)
    for other, down in [(column, -1), (column, 1), *((other, 0) for other in beside if other.is_precise)]:
        values, distinct = other.values[(rows + down) % len(other.values)], other.levels[0][: other.distinct]
        if (values == values[0]).all() and values[0] != 0 and distinct[:2][-1] < values[0] < distinct[-1]:
            return True
    return False
